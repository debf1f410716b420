import { compile } from "numwire:wasm/int24";
import { type Kernel, kernel } from "./kernel.js";

export const decodeInt24: Kernel = kernel(
  compile,
  "decodeInt24",
  [3, 4],
  (source, target, count, swap, signed) => {
    const [lowAt, highAt] = swap ? [1, 0] : [0, 2];
    const kept = signed ? -1 : 0xffffff;
    for (let index = 0; index < count; index++) {
      const value = (source.getInt8(index * 3 + highAt) << 16) | source.getUint16(index * 3 + lowAt, !swap);
      target.setInt32(index * 4, value & kept, true);
    }
    return count;
  },
);

export const encodeInt24: Kernel = kernel(compile, "encodeInt24", [4, 3], (source, target, count, swap) => {
  const [lowAt, highAt] = swap ? [1, 0] : [0, 2];
  for (let index = 0; index < count; index++) {
    const value = source.getInt32(index * 4, true);
    target.setInt16(index * 3 + lowAt, value, !swap);
    target.setInt8(index * 3 + highAt, value >> 16);
  }
  return count;
});
