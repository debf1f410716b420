import { compile } from "numwire:wasm/bfloat16";
import { withNaNSign } from "../support/nan.js";
import type { Kernel } from "./kernel.js";
import { at32, bounded, int32s, twinOf, view } from "./twin-memory.js";

/** A payload that lies wholly in the dropped bits must not turn into an infinity. */
const narrowNaN = (top: number, nan: number): number =>
  nan ? withNaNSign(0x7fc00000, nan) >>> 16 : top | (top & 0x7f ? 0 : 0x40);

/** The bits of a float32 to those of the nearest bfloat16, ties to even. */
export const narrowToBfloat16 = (bits: number, nan: number): number =>
  (bits & 0x7fffffff) > 0x7f800000
    ? narrowNaN(bits >>> 16, nan)
    : (bits + 0x7fff + ((bits >> 16) & 1)) >>> 16;

function encodeBfloat16Twin(
  swap: number,
  nan: number,
  source: number,
  target: number,
  count: number,
): number {
  const little = swap === 0;
  for (let index = 0; index < count; index += 4) {
    const from = at32(source + 4 * index);
    const to = bounded(target + 2 * index);
    view.setUint16(to, narrowToBfloat16(int32s[from], nan), little);
    view.setUint16(to + 2, narrowToBfloat16(int32s[from + 1], nan), little);
    view.setUint16(to + 4, narrowToBfloat16(int32s[from + 2], nan), little);
    view.setUint16(to + 6, narrowToBfloat16(int32s[from + 3], nan), little);
  }
  return count;
}

export const encodeBfloat16 = (swap: number, nan: number): Kernel => ({
  wasm: [compile, "encodeBfloat16", swap, nan],
  sourceSize: 4,
  targetSize: 2,
  twin: twinOf(encodeBfloat16Twin, swap, nan),
});

function decodeBfloat16Twin(swap: number, source: number, target: number, count: number): number {
  const little = swap === 0;
  for (let index = 0; index < count; index += 4) {
    const from = bounded(source + 2 * index);
    const to = at32(target + 4 * index);
    int32s[to] = view.getUint16(from, little) << 16;
    int32s[to + 1] = view.getUint16(from + 2, little) << 16;
    int32s[to + 2] = view.getUint16(from + 4, little) << 16;
    int32s[to + 3] = view.getUint16(from + 6, little) << 16;
  }
  return count;
}

export const decodeBfloat16 = (swap: number): Kernel => ({
  wasm: [compile, "decodeBfloat16", swap],
  sourceSize: 2,
  targetSize: 4,
  twin: twinOf(decodeBfloat16Twin, swap),
});
