import { compile } from "numwire:wasm/swap";
import { PRESERVE_NAN, withNaNSign } from "../support/nan.js";
import type { Kernel } from "./kernel.js";
import { at32, at64, bounded, float64s, int32s, twinOf, view } from "./twin-memory.js";

/** The family that every bundle has. */
export const compileSwaps = compile;

/** For values that need no change. Nothing beats the engine's own copy, so it has no wasm. */
export const copyBytes = (size: number): Kernel => ({
  sourceSize: size,
  targetSize: size,
  twin: (buffer) => (source, target, count) => {
    if (target !== source) new Uint8Array(buffer).copyWithin(target, source, source + count * size);
    return count;
  },
});

/** Reversing four bytes swaps two 16-bit values and their places. The rotation puts them back. */
const rotate = (word: number): number => (word << 16) | (word >>> 16);

export function swap16(source: number, target: number, count: number): number {
  for (let at = 0; at < count * 2; at += 16) {
    const from = bounded(source + at);
    const to = at32(target + at);
    int32s[to] = rotate(view.getInt32(from));
    int32s[to + 1] = rotate(view.getInt32(from + 4));
    int32s[to + 2] = rotate(view.getInt32(from + 8));
    int32s[to + 3] = rotate(view.getInt32(from + 12));
  }
  return count;
}

/** Reverses 4 bytes at a time. For a `size` of 8, each two of those change places too. */
function swapWords(size: number, source: number, target: number, count: number): number {
  const exchange = (size >> 3) & 1;
  for (let at = 0, end = count * size; at < end; at += 16) {
    const from = bounded(source + at);
    const even = at32(target + at) ^ exchange;
    const odd = even ^ 1;
    const a = view.getInt32(from);
    const b = view.getInt32(from + 4);
    const c = view.getInt32(from + 8);
    const d = view.getInt32(from + 12);
    int32s[even] = a;
    int32s[odd] = b;
    int32s[even + 2] = c;
    int32s[odd + 2] = d;
  }
  return count;
}

/** Reverses each 2, 4 or 8 bytes. */
export const swapEach = (size: number): Kernel => ({
  wasm: [compile, `swap${8 * size}`],
  sourceSize: size,
  targetSize: size,
  onlySwaps: true,
  twin: size === 2 ? twinOf(swap16) : twinOf(swapWords, size),
});

/** Moves rounds of four doubles up to the first that may hold a NaN, and returns how many bytes that was. */
function moveNumbers(swap: number, source: number, target: number, byteCount: number): number {
  const little = swap === 0;
  let at = 0;
  for (; at < byteCount; at += 32) {
    const from = at64(source + at);
    const to = bounded(target + at);
    const a = float64s[from];
    const b = float64s[from + 1];
    const c = float64s[from + 2];
    const d = float64s[from + 3];
    if (Number.isNaN(a + b + c + d)) break;
    view.setFloat64(to, a, little);
    view.setFloat64(to + 8, b, little);
    view.setFloat64(to + 16, c, little);
    view.setFloat64(to + 24, d, little);
  }
  return at;
}

/** A round with a NaN is moved as words, which keeps its bits unless a mode replaces them. */
function canonicalize64Twin(
  swap: number,
  nan: number,
  source: number,
  target: number,
  count: number,
): number {
  for (let at = 0, end = count * 8; at < end; ) {
    at += moveNumbers(swap, source + at, target + at, end - at);
    for (const stop = Math.min(at + 32, end); at < stop; at += 8) {
      const isReplaced = nan !== PRESERVE_NAN && Number.isNaN(float64s[at64(source + at)]);
      const low = isReplaced ? 0 : int32s[at32(source + at)];
      const high = isReplaced ? withNaNSign(0x7ff80000, nan) : int32s[at32(source + at) + 1];
      view.setInt32(target + at + 4 * swap, low, swap === 0);
      view.setInt32(target + at + 4 - 4 * swap, high, swap === 0);
    }
  }
  return count;
}

/** The same as `swapEach(8)`, with a twin that is quicker unless many values look like NaNs, as negative longs do. */
export const swapDoubles = (): Kernel => ({
  ...swapEach(8),
  twin: twinOf(canonicalize64Twin, 1, PRESERVE_NAN),
});

export const canonicalize64 = (swap: number, nan: number): Kernel => ({
  wasm: [compile, "canonicalize64", swap, nan],
  sourceSize: 8,
  targetSize: 8,
  twin: twinOf(canonicalize64Twin, swap, nan),
});
