import { compile } from "numwire:wasm/longs";
import { CAN_FAIL, type Kernel, kernel } from "./kernel.js";

const TWO_32 = 0x100000000;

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
