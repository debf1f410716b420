import { compile } from "numwire:wasm/safe";
import { CAN_FAIL, type Kernel, kernel } from "./kernel.js";

export const decodeSafeInt64: Kernel = kernel(
  compile,
  "decodeSafeInt64",
  [8, 8],
  (source, target, count, swap) => {
    const little = !swap;
    const highAt = little ? 4 : 0;
    for (let index = 0; index < count; index++) {
      const at = index * 8;
      const value =
        source.getInt32(at + highAt, little) * 0x100000000 + source.getUint32(at + 4 - highAt, little);
      if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return index;
      target.setFloat64(at, value, true);
    }
    return count;
  },
  CAN_FAIL,
);
