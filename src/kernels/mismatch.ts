import { compile } from "numwire:wasm/mismatch";
import type { Kernel } from "./kernel.js";

/** Reads its target too, and stops at the first float that differs there. */
export const firstMismatch = (size: number): Kernel => ({
  wasm: [compile, `mismatch${8 * size}`],
  sourceSize: size,
  targetSize: size,
  canFail: true,
  twin(memory, left, right, count) {
    const floatAt = (at: number): number =>
      size === 4 ? memory.getFloat32(at, true) : memory.getFloat64(at, true);
    let index = 0;
    while (index < count && Object.is(floatAt(left + index * size), floatAt(right + index * size))) index++;
    return index;
  },
});
