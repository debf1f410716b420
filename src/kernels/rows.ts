// Moves a field of `size` bytes out of rows into a column, or back. With `swap`, its 2, 4 or 8 bytes are reversed.

import { compile } from "numwire:wasm/rows";
import type { Kernel } from "./kernel.js";
import { bounded, twinOf, uint8s, view } from "./twin-memory.js";

// Each of these moves `count` units of its size, and up to three more. They lie `fromStride` bytes apart in the
// source, and `toStride` in the target.

function moveBytes(
  fromStride: number,
  toStride: number,
  source: number,
  target: number,
  count: number,
): void {
  const read = bounded(fromStride);
  const written = bounded(toStride);
  for (let index = 0, from = bounded(source), to = bounded(target); index < count; index += 4) {
    uint8s[to] = uint8s[from];
    uint8s[to + written] = uint8s[from + read];
    uint8s[to + 2 * written] = uint8s[from + 2 * read];
    uint8s[to + 3 * written] = uint8s[from + 3 * read];
    from = bounded(from + 4 * read);
    to = bounded(to + 4 * written);
  }
}

function moveShorts(
  swap: number,
  fromStride: number,
  toStride: number,
  source: number,
  target: number,
  count: number,
): void {
  const little = swap === 0;
  const read = bounded(fromStride);
  const written = bounded(toStride);
  for (let index = 0, from = bounded(source), to = bounded(target); index < count; index += 4) {
    view.setInt16(to, view.getInt16(from, little), true);
    view.setInt16(to + written, view.getInt16(from + read, little), true);
    view.setInt16(to + 2 * written, view.getInt16(from + 2 * read, little), true);
    view.setInt16(to + 3 * written, view.getInt16(from + 3 * read, little), true);
    from = bounded(from + 4 * read);
    to = bounded(to + 4 * written);
  }
}

function moveWords(
  swap: number,
  fromStride: number,
  toStride: number,
  source: number,
  target: number,
  count: number,
): void {
  const little = swap === 0;
  const read = bounded(fromStride);
  const written = bounded(toStride);
  for (let index = 0, from = bounded(source), to = bounded(target); index < count; index += 4) {
    view.setInt32(to, view.getInt32(from, little), true);
    view.setInt32(to + written, view.getInt32(from + read, little), true);
    view.setInt32(to + 2 * written, view.getInt32(from + 2 * read, little), true);
    view.setInt32(to + 3 * written, view.getInt32(from + 3 * read, little), true);
    from = bounded(from + 4 * read);
    to = bounded(to + 4 * written);
  }
}

/** Moves values of `size` bytes, a unit of each at a time. With `swap`, the units change places too. */
export function moveValues(
  size: number,
  swap: number,
  fromStride: number,
  toStride: number,
  source: number,
  target: number,
  count: number,
): number {
  for (let at = 0, unit = 4; at < size; at += unit) {
    while (at + unit > size) unit >>= 1;
    const place = target + (swap ? size - unit - at : at);
    if (unit === 4) moveWords(swap, fromStride, toStride, source + at, place, count);
    else if (unit === 2) moveShorts(swap, fromStride, toStride, source + at, place, count);
    else moveBytes(fromStride, toStride, source + at, place, count);
  }
  return count;
}

export const gather = (size: number, stride: number, swap: number): Kernel => ({
  wasm: [compile, "gather", size, stride, swap],
  sourceSize: stride,
  targetSize: size,
  needsPane: true,
  twin: twinOf(moveValues, size, swap, stride, size),
});

export const scatter = (size: number, stride: number, swap: number): Kernel => ({
  wasm: [compile, "scatter", size, stride, swap],
  sourceSize: size,
  targetSize: stride,
  needsPane: true,
  twin: twinOf(moveValues, size, swap, size, stride),
});

/** Where the columns of some adjacent words wait: from `address` on, `spacing` bytes apart. */
export interface Planes {
  readonly address: number;
  readonly spacing: number;
}

function gatherWordsTwin(
  words: number,
  swap: number,
  stride: number,
  planes: Planes,
  source: number,
  target: number,
  count: number,
): number {
  moveWords(swap, stride, 4, source, target, count);
  for (let word = 1; word < words; word++)
    moveWords(swap, stride, 4, source + 4 * word, planes.address + (word - 1) * planes.spacing, count);
  return count;
}

/** Gathers three or four adjacent words of each row: the first to the target, and each of the others to a plane. */
export const gatherWords = (words: number, swap: number, stride: number, planes: Planes): Kernel => ({
  ...gather(4, stride, 0),
  wasm: [compile, "gatherWords", words, swap, stride, planes.address, planes.spacing],
  twin: twinOf(gatherWordsTwin, words, swap, stride, planes),
});

function scatterWordsTwin(
  words: number,
  stride: number,
  planes: Planes,
  source: number,
  target: number,
  count: number,
): number {
  for (let word = 0; word < words; word++)
    moveWords(
      0,
      4,
      stride,
      word < words - 1 ? planes.address + word * planes.spacing : source,
      target + 4 * word,
      count,
    );
  return count;
}

/** Scatters three or four adjacent words to each row: the last from the source, and each of the others from a plane. */
export const scatterWords = (words: number, stride: number, planes: Planes): Kernel => ({
  ...scatter(4, stride, 0),
  wasm: [compile, "scatterWords", words, stride, planes.address, planes.spacing],
  twin: twinOf(scatterWordsTwin, words, stride, planes),
});
