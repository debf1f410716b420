// To integers and float32s. The kernels with a range stop at the first value outside it.

import { compile } from "numwire:wasm/narrow";
import { CAN_FAIL, type Kernel, kernel, withNaNSign } from "./kernel.js";
import { integerAt } from "./widen.js";

/** From integers of any layout to those of `size` bytes, which the step gives as the target size too. */
export const resizeIntegers: Kernel = kernel(
  compile,
  "resizeIntegers",
  [1, 1],
  (source, target, count, layout, size, min, max) => {
    for (let index = 0; index < count; index++) {
      const value = integerAt(source, index, layout);
      if (value < min || value > max) return index;
      if (size === 1) target.setInt8(index, value);
      else if (size === 2) target.setInt16(index * 2, value, true);
      else target.setInt32(index * 4, value, true);
    }
    return count;
  },
  CAN_FAIL,
);

/** Gives the low 32 bits, so the range may be that of uint32. */
export const doubleToInt32: Kernel = kernel(
  compile,
  "doubleToInt32",
  [8, 4],
  (source, target, count, min, max) => {
    for (let index = 0; index < count; index++) {
      const value = source.getFloat64(index * 8, true);
      if (!Number.isInteger(value) || value < min || value > max) return index;
      target.setInt32(index * 4, value, true);
    }
    return count;
  },
  CAN_FAIL,
);

export const doubleToSingle: Kernel = kernel(compile, "doubleToSingle", [8, 4], (source, target, count) => {
  for (let index = 0; index < count; index++)
    target.setFloat32(index * 4, source.getFloat64(index * 8, true), true);
  return count;
});

/** Not for uint32s. */
export const integerToSingle: Kernel = kernel(
  compile,
  "integerToSingle",
  [1, 4],
  (source, target, count, layout) => {
    for (let index = 0; index < count; index++)
      target.setFloat32(index * 4, integerAt(source, index, layout), true);
    return count;
  },
);

export const canonicalize32: Kernel = kernel(
  compile,
  "canonicalize32",
  [4, 4],
  (source, target, count, swap, nan) => {
    const canonical = withNaNSign(0x7fc00000, nan);
    const little = !swap;
    for (let at = 0; at < count * 4; at += 4) {
      const bits = source.getInt32(at, true);
      target.setInt32(at, (bits & 0x7fffffff) > 0x7f800000 ? canonical : bits, little);
    }
    return count;
  },
);
