import { compile } from "numwire:wasm/bfloat16";
import { withNaNSign } from "../support/nan.js";
import type { Kernel } from "./kernel.js";

export function narrowToBfloat16(bits: number, nan: number): number {
  const top = bits >>> 16;
  if ((bits & 0x7fffffff) <= 0x7f800000) return (bits + 0x7fff + (top & 1)) >>> 16;
  return nan ? withNaNSign(0x7fc00000, nan) >>> 16 : top | (top & 0x7f ? 0 : 0x40);
}

export const encodeBfloat16 = (swap: number, nan: number): Kernel => ({
  wasm: [compile, "encodeBfloat16", swap, nan],
  sourceSize: 4,
  targetSize: 2,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++)
      memory.setUint16(
        target + index * 2,
        narrowToBfloat16(memory.getInt32(source + index * 4, true), nan),
        !swap,
      );
    return count;
  },
});

export const decodeBfloat16 = (swap: number): Kernel => ({
  wasm: [compile, "decodeBfloat16", swap],
  sourceSize: 2,
  targetSize: 4,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++)
      memory.setInt32(target + index * 4, memory.getUint16(source + index * 2, !swap) << 16, true);
    return count;
  },
});
