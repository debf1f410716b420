import { compile } from "numwire:wasm/int24";
import type { Kernel } from "./kernel.js";
import { at32, bounded, int32s, twinOf, view } from "./twin-memory.js";

/** Each value is read as the top three bytes of a word, so that the shift extends its sign. */
function decodeInt24Twin(swap: number, mask: number, source: number, target: number, count: number): number {
  const little = swap === 0;
  const first = little ? source - 1 : source;
  for (let index = 0; index < count; index += 4) {
    const from = bounded(first + 3 * index);
    const to = at32(target + 4 * index);
    int32s[to] = (view.getInt32(from, little) >> 8) & mask;
    int32s[to + 1] = (view.getInt32(from + 3, little) >> 8) & mask;
    int32s[to + 2] = (view.getInt32(from + 6, little) >> 8) & mask;
    int32s[to + 3] = (view.getInt32(from + 9, little) >> 8) & mask;
  }
  return count;
}

export const decodeInt24 = (swap: number, signed: boolean): Kernel => ({
  wasm: [compile, "decodeInt24", swap, +signed],
  sourceSize: 3,
  targetSize: 4,
  twin: twinOf(decodeInt24Twin, swap, signed ? -1 : 0xffffff),
});

/** Each value is written as a word, whose excess the next overwrites. */
function encodeInt24Twin(swap: number, source: number, target: number, count: number): number {
  const little = swap === 0;
  const shift = little ? 0 : 8;
  for (let index = 0; index < count; index += 4) {
    const from = at32(source + 4 * index);
    const to = bounded(target + 3 * index);
    view.setInt32(to, int32s[from] << shift, little);
    view.setInt32(to + 3, int32s[from + 1] << shift, little);
    view.setInt32(to + 6, int32s[from + 2] << shift, little);
    view.setInt32(to + 9, int32s[from + 3] << shift, little);
  }
  return count;
}

export const encodeInt24 = (swap: number): Kernel => ({
  wasm: [compile, "encodeInt24", swap],
  sourceSize: 4,
  targetSize: 3,
  twin: twinOf(encodeInt24Twin, swap),
});
