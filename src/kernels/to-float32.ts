// To float32s.

import { compile } from "numwire:wasm/to-float32";
import { PRESERVE_NAN, withNaNSign } from "../support/nan.js";
import { bitsOfSingle } from "../support/words.js";
import { getInteger } from "./integers.js";
import type { Kernel } from "./kernel.js";

export const doubleToSingle = (): Kernel => ({
  wasm: [compile, "doubleToSingle"],
  sourceSize: 8,
  targetSize: 4,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++)
      memory.setFloat32(target + index * 4, memory.getFloat64(source + index * 8, true), true);
    return count;
  },
});

/** Not for uint32s. */
export const integerToSingle = (size: number, signed: boolean): Kernel => ({
  wasm: [compile, "integerToSingle", size, +signed],
  sourceSize: size,
  targetSize: 4,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++)
      memory.setFloat32(
        target + index * 4,
        getInteger(memory, source + index * size, size, signed, true),
        true,
      );
    return count;
  },
});

/**
 * The bits of a float32, rounded to odd: towards zero, with the last bit set if inexact. A later, coarser
 * rounding is then the only real one.
 */
export function toOddSingle(value: number): number {
  const bits = bitsOfSingle(value, PRESERVE_NAN);
  const excess = Math.abs(Math.fround(value)) - Math.abs(value);
  return excess > 0 ? (bits - 1) | 1 : excess < 0 ? bits | 1 : bits;
}

export const doubleToOddSingle = (): Kernel => ({
  wasm: [compile, "doubleToOddSingle"],
  sourceSize: 8,
  targetSize: 4,
  twin(memory, source, target, count) {
    for (let index = 0, at = source; index < count; index++, at += 8) {
      const value = memory.getFloat64(at, true);
      const high = memory.getInt32(at + 4, true);
      // An engine may alter a NaN held in a number. Hardware keeps the top of its payload, and makes it quiet.
      const notNumber =
        (high & (1 << 31)) | 0x7fc00000 | ((high & 0xfffff) << 3) | (memory.getUint8(at + 3) >> 5);
      memory.setInt32(target + index * 4, Number.isNaN(value) ? notNumber : toOddSingle(value), true);
    }
    return count;
  },
});

export const canonicalize32 = (swap: number, nan: number): Kernel => ({
  wasm: [compile, "canonicalize32", swap, nan],
  sourceSize: 4,
  targetSize: 4,
  twin(memory, source, target, count) {
    const canonical = withNaNSign(0x7fc00000, nan);
    for (let at = 0; at < count * 4; at += 4) {
      const bits = memory.getInt32(source + at, true);
      memory.setInt32(target + at, (bits & 0x7fffffff) > 0x7f800000 ? canonical : bits, !swap);
    }
    return count;
  },
});
