// To integers. Each kernel stops at the first value outside its range.

import { compile } from "numwire:wasm/to-integers";
import { maskFor, type Range, shiftFor } from "./integers.js";
import type { Kernel } from "./kernel.js";
import { at32, at64, bounded, float64s, int32s, TWIN_SCRATCH, twinOf, view } from "./twin-memory.js";

/** Each is read as the top of a word, and written as a word, whose excess the next overwrites. */
function resizeIntegersTwin(
  size: number,
  signed: boolean,
  newSize: number,
  range: Range,
  source: number,
  target: number,
  count: number,
): number {
  const shift = shiftFor(size);
  const mask = maskFor(size, signed);
  const read = bounded(size);
  const written = bounded(newSize);
  const min = range[0] | 0;
  const max = range[1] | 0;
  // In place, the values are there already, and the excess would overwrite the next to be read.
  let to = bounded(source === target ? TWIN_SCRATCH : target);
  for (let index = 0, from = bounded(source + size - 4); index < count; index += 4) {
    const a = (view.getInt32(from, true) >> shift) & mask;
    const b = (view.getInt32(from + read, true) >> shift) & mask;
    const c = (view.getInt32(from + 2 * read, true) >> shift) & mask;
    const d = (view.getInt32(from + 3 * read, true) >> shift) & mask;
    view.setInt32(to, a, true);
    view.setInt32(to + written, b, true);
    view.setInt32(to + 2 * written, c, true);
    view.setInt32(to + 3 * written, d, true);
    if (a < min || a > max) return index;
    if (b < min || b > max) return index + 1;
    if (c < min || c > max) return index + 2;
    if (d < min || d > max) return index + 3;
    from = bounded(from + 4 * read);
    to = bounded(to + 4 * written);
  }
  return count;
}

/** The same from 32 bits to 32. */
function checkInt32s(range: Range, source: number, target: number, count: number): number {
  const min = range[0] | 0;
  const max = range[1] | 0;
  for (let index = 0; index < count; index += 4) {
    const from = at32(source + 4 * index);
    const to = at32(target + 4 * index);
    const a = int32s[from];
    const b = int32s[from + 1];
    const c = int32s[from + 2];
    const d = int32s[from + 3];
    int32s[to] = a;
    int32s[to + 1] = b;
    int32s[to + 2] = c;
    int32s[to + 3] = d;
    if (a < min || a > max) return index;
    if (b < min || b > max) return index + 1;
    if (c < min || c > max) return index + 2;
    if (d < min || d > max) return index + 3;
  }
  return count;
}

/** From integers of `size` bytes to those of `newSize`. The range must be within that of an int32. */
export const resizeIntegers = (size: number, signed: boolean, newSize: number, range: Range): Kernel => ({
  wasm: [compile, "resizeIntegers", size, +signed, newSize, ...range],
  sourceSize: size,
  targetSize: newSize,
  canFail: true,
  twin:
    size === 4 && newSize === 4
      ? twinOf(checkInt32s, range)
      : twinOf(resizeIntegersTwin, size, signed, newSize, range),
});

function doubleToInt32Twin(range: Range, source: number, target: number, count: number): number {
  const min = +range[0];
  const max = +range[1];
  for (let index = 0, from = at64(source), to = at32(target); index < count; index++) {
    const value = float64s[from + index];
    if (!(value >= min && value <= max && Math.floor(value) === value)) return index;
    int32s[to + index] = value;
  }
  return count;
}

/** Gives the low 32 bits, so the range may be that of uint32. */
export const doubleToInt32 = (range: Range): Kernel => ({
  wasm: [compile, "doubleToInt32", ...range],
  sourceSize: 8,
  targetSize: 4,
  canFail: true,
  twin: twinOf(doubleToInt32Twin, range),
});
