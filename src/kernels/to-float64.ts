// To doubles.

import { compile } from "numwire:wasm/to-float64";
import { getInteger } from "./integers.js";
import type { Kernel } from "./kernel.js";

export const integerToDouble = (size: number, signed: boolean): Kernel => ({
  wasm: [compile, "integerToDouble", size, +signed],
  sourceSize: size,
  targetSize: 8,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++)
      memory.setFloat64(
        target + index * 8,
        getInteger(memory, source + index * size, size, signed, true),
        true,
      );
    return count;
  },
});

export const singleToDouble = (): Kernel => ({
  wasm: [compile, "singleToDouble"],
  sourceSize: 4,
  targetSize: 8,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++)
      memory.setFloat64(target + index * 8, memory.getFloat32(source + index * 4, true), true);
    return count;
  },
});

/** Stops at the first long that a double does not hold exactly. SIMD has no such conversion. */
export const longToDouble = (signed: boolean): Kernel => ({
  sourceSize: 8,
  targetSize: 8,
  canFail: true,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++) {
      const low = memory.getUint32(source + index * 8, true);
      const high = getInteger(memory, source + index * 8 + 4, 4, signed, true) * 0x100000000;
      if (high + low - high !== low) return index;
      memory.setFloat64(target + index * 8, high + low, true);
    }
    return count;
  },
});

type HalfView = DataView & { getFloat16(at: number, little: boolean): number };

/** For a Float16Array. An engine that has those converts them itself, so no bundle needs our float16 for it. */
export const halfToDouble = (): Kernel => ({
  sourceSize: 2,
  targetSize: 8,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++)
      memory.setFloat64(target + index * 8, (memory as HalfView).getFloat16(source + index * 2, true), true);
    return count;
  },
});
