// Differences between integers, and their running sums. Their settings differ from call to call.

import { compile } from "numwire:wasm/deltas";
import type { Routine, Twin } from "./kernel.js";
import { at16, at32, bounded, int16s, int32s, twinOf, uint8s } from "./twin-memory.js";

/**
 * For `count` bytes of integers of `size` bytes, each compared with the one `distance` bytes before it, in rows of
 * `rowBytes`. They do not work in place.
 */
export type Deltas = (
  size: number,
  distance: number,
  rowBytes: number,
  source: number,
  target: number,
  count: number,
) => number;

// Each of these takes one channel of a row, from its first value up to `end`, so that the value before each is at hand. Its results
// lie `shift` bytes on, and are running sums if `sum` is 1. What it writes beyond the row, the next row overwrites.

function overBytes(sum: number, distance: number, shift: number, start: number, end: number): void {
  const isSum = sum === 1;
  const step = bounded(distance);
  for (let at = start, before = 0; at < end; at += 4 * distance) {
    const from = bounded(at);
    const to = bounded(at + shift);
    const a = uint8s[from];
    const b = uint8s[from + step];
    const c = uint8s[from + 2 * step];
    const d = uint8s[from + 3 * step];
    if (isSum) {
      uint8s[to] = before + a;
      uint8s[to + step] = before + a + b;
      uint8s[to + 2 * step] = before + a + b + c;
      uint8s[to + 3 * step] = before = (before + a + b + c + d) & 0xffff;
    } else {
      uint8s[to] = a - before;
      uint8s[to + step] = b - a;
      uint8s[to + 2 * step] = c - b;
      uint8s[to + 3 * step] = d - c;
      before = d;
    }
  }
}

function overShorts(sum: number, distance: number, shift: number, start: number, end: number): void {
  const isSum = sum === 1;
  const step = at16(distance);
  for (let at = start, before = 0; at < end; at += 4 * distance) {
    const from = at16(at);
    const to = at16(at + shift);
    const a = int16s[from];
    const b = int16s[from + step];
    const c = int16s[from + 2 * step];
    const d = int16s[from + 3 * step];
    if (isSum) {
      int16s[to] = before + a;
      int16s[to + step] = before + a + b;
      int16s[to + 2 * step] = before + a + b + c;
      int16s[to + 3 * step] = before = (before + a + b + c + d) & 0xffff;
    } else {
      int16s[to] = a - before;
      int16s[to + step] = b - a;
      int16s[to + 2 * step] = c - b;
      int16s[to + 3 * step] = d - c;
      before = d;
    }
  }
}

/** A word may hold the values of several channels. `tops` has the top bit of each, beyond which no carry may go. */
function overWords(
  sum: number,
  tops: number,
  distance: number,
  shift: number,
  at: number,
  end: number,
): void {
  const isSum = sum === 1;
  const rest = ~tops;
  const step = at32(distance);
  const ahead = shift >> 2;
  for (let from = at32(at), last = at32(end), before = 0; from < last; from = bounded(from + step)) {
    const word = int32s[from];
    const result = isSum
      ? ((word & rest) + (before & rest)) ^ ((word ^ before) & tops)
      : ((word | tops) - (before & rest)) ^ ((word ^ ~before) & tops);
    int32s[from + ahead] = result;
    before = isSum ? result : word;
  }
}

/** By halves, with the carry or the borrow between them. */
function overLongs(sum: number, distance: number, shift: number, at: number, end: number): void {
  const isSum = sum === 1;
  for (let lowBefore = 0, highBefore = 0; at < end; at += distance) {
    const low = int32s[at32(at)];
    const high = int32s[at32(at) + 1];
    const newLow = (isSum ? low + lowBefore : low - lowBefore) | 0;
    const newHigh =
      (isSum
        ? high + highBefore + +(newLow >>> 0 < low >>> 0)
        : high - highBefore - +(newLow >>> 0 > low >>> 0)) | 0;
    int32s[at32(at + shift)] = newLow;
    int32s[at32(at + shift) + 1] = newHigh;
    lowBefore = isSum ? newLow : low;
    highBefore = isSum ? newHigh : high;
  }
}

const deltasTwin = (isSum: boolean): Twin<Deltas> =>
  twinOf((size, distance, rowBytes, source, target, count) => {
    const unit = size < 4 && distance % 4 === 0 ? 4 : size;
    const tops = size === 1 ? 0x80808080 | 0 : size === 2 ? 0x80008000 | 0 : 1 << 31;
    const shift = target - source;
    for (let row = source, end = row + rowBytes; row < source + count; row = end, end += rowBytes) {
      for (let at = row; at < row + distance; at += unit) {
        if (unit === 1) overBytes(+isSum, distance, shift, at, end);
        else if (unit === 2) overShorts(+isSum, distance, shift, at, end);
        else if (unit === 4) overWords(+isSum, tops, distance, shift, at, end);
        else overLongs(+isSum, distance, shift, at, end);
      }
    }
    return count;
  });

export const differences: Routine<Deltas> = {
  wasm: [compile, "differences"],
  twin: /* @__PURE__ */ deltasTwin(false),
};

export const runningSums: Routine<Deltas> = {
  wasm: [compile, "runningSums"],
  twin: /* @__PURE__ */ deltasTwin(true),
};
