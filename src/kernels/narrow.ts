// From int32s and doubles to narrower types. The kernels with a range stop at the first value outside it.

import { compile } from "numwire:wasm/narrow";
import { CAN_FAIL, type Kernel, kernel } from "./kernel.js";

export const narrow8: Kernel = kernel(
  compile,
  "narrow8",
  [4, 1],
  (source, target, count, min, max) => {
    for (let index = 0; index < count; index++) {
      const value = source.getInt32(index * 4, true);
      if (value < min || value > max) return index;
      target.setInt8(index, value);
    }
    return count;
  },
  CAN_FAIL,
);

export const narrow16: Kernel = kernel(
  compile,
  "narrow16",
  [4, 2],
  (source, target, count, min, max) => {
    for (let index = 0; index < count; index++) {
      const value = source.getInt32(index * 4, true);
      if (value < min || value > max) return index;
      target.setInt16(index * 2, value, true);
    }
    return count;
  },
  CAN_FAIL,
);

export const narrow32: Kernel = kernel(
  compile,
  "narrow32",
  [4, 4],
  (source, target, count, min, max) => {
    for (let index = 0; index < count; index++) {
      const value = source.getInt32(index * 4, true);
      if (value < min || value > max) return index;
      target.setInt32(index * 4, value, true);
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

export const int32ToSingle: Kernel = kernel(compile, "int32ToSingle", [4, 4], (source, target, count) => {
  for (let index = 0; index < count; index++)
    target.setFloat32(index * 4, source.getInt32(index * 4, true), true);
  return count;
});
