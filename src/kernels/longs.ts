import { compile } from "numwire:wasm/longs";
import { CAN_FAIL, type Kernel, kernel } from "./kernel.js";

const TWO_32 = 0x100000000;

export const decodeSafeInt64: Kernel = kernel(
  compile,
  "decodeSafeInt64",
  [8, 8],
  (source, target, count, swap) => {
    const little = !swap;
    const highAt = little ? 4 : 0;
    for (let index = 0; index < count; index++) {
      const at = index * 8;
      const value = source.getInt32(at + highAt, little) * TWO_32 + source.getUint32(at + 4 - highAt, little);
      if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return index;
      target.setFloat64(at, value, true);
    }
    return count;
  },
  CAN_FAIL,
);

export const encodeSafeInt64: Kernel = kernel(
  compile,
  "encodeSafeInt64",
  [8, 8],
  (source, target, count, swap) => {
    const little = !swap;
    const highAt = little ? 4 : 0;
    for (let index = 0; index < count; index++) {
      const at = index * 8;
      const value = source.getFloat64(at, true);
      if (!Number.isSafeInteger(value)) return index;
      target.setInt32(at + highAt, Math.floor(value / TWO_32), little);
      target.setInt32(at + 4 - highAt, value, little);
    }
    return count;
  },
  CAN_FAIL,
);

export const int32ToLong: Kernel = kernel(compile, "int32ToLong", [4, 8], (source, target, count) => {
  for (let index = 0; index < count; index++) {
    const value = source.getInt32(index * 4, true);
    target.setInt32(index * 8, value, true);
    target.setInt32(index * 8 + 4, value >> 31);
  }
  return count;
});

export const uint32ToLong: Kernel = kernel(compile, "uint32ToLong", [4, 8], (source, target, count) => {
  for (let index = 0; index < count; index++) {
    target.setInt32(index * 8, source.getInt32(index * 4, true), true);
    target.setInt32(index * 8 + 4, 0);
  }
  return count;
});

/** Stops at the first long with its top bit set, which is all that parts signed from unsigned. */
export const checkSign: Kernel = kernel(
  compile,
  "checkSign",
  [8, 8],
  (source, target, count) => {
    for (let index = 0; index < count; index++) {
      const high = source.getInt32(index * 8 + 4, true);
      if (high < 0) return index;
      target.setInt32(index * 8, source.getInt32(index * 8, true), true);
      target.setInt32(index * 8 + 4, high, true);
    }
    return count;
  },
  CAN_FAIL,
);
