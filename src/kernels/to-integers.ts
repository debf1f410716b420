// To integers. Each kernel stops at the first value outside its range.

import { compile } from "numwire:wasm/to-integers";
import { getInteger, type Range, setInteger } from "./integers.js";
import type { Kernel } from "./kernel.js";

/** From integers of `size` bytes to those of `newSize`. The range must be within that of an int32. */
export const resizeIntegers = (
  size: number,
  signed: boolean,
  newSize: number,
  [min, max]: Range,
): Kernel => ({
  wasm: [compile, "resizeIntegers", size, +signed, newSize, min, max],
  sourceSize: size,
  targetSize: newSize,
  canFail: true,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++) {
      const value = getInteger(memory, source + index * size, size, signed, true);
      if (value < min || value > max) return index;
      setInteger(memory, target + index * newSize, newSize, value, true);
    }
    return count;
  },
});

/** Gives the low 32 bits, so the range may be that of uint32. */
export const doubleToInt32 = ([min, max]: Range): Kernel => ({
  wasm: [compile, "doubleToInt32", min, max],
  sourceSize: 8,
  targetSize: 4,
  canFail: true,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++) {
      const value = memory.getFloat64(source + index * 8, true);
      if (!Number.isInteger(value) || value < min || value > max) return index;
      memory.setInt32(target + index * 4, value, true);
    }
    return count;
  },
});
