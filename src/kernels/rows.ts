// Moves a field of `size` bytes out of rows into a column, or back. The step gives the sizes.

import { compile } from "numwire:wasm/rows";
import { type Kernel, kernel } from "./kernel.js";

/** From here on, a copy by the engine repays the view that it takes. */
const LONG_FIELD_BYTES = 128;

/** Values in a DataView: the first at `start`, and each `stride` bytes after the last. */
type Spaced = readonly [view: DataView, start: number, stride: number];

/** Copies the bytes at `at` in each value, as one unit of 4, 2 or 1. */
function copyUnits(
  [source, first, from]: Spaced,
  [target, start, to]: Spaced,
  count: number,
  at: number,
  unit: number,
): void {
  let read = first + at;
  let written = start + at;
  for (let index = 0; index < count; index++, read += from, written += to) {
    if (unit === 4) target.setInt32(written, source.getInt32(read, true), true);
    else if (unit === 2) target.setInt16(written, source.getInt16(read, true), true);
    else target.setInt8(written, source.getInt8(read));
  }
}

function copyStrided(source: Spaced, target: Spaced, count: number, size: number): number {
  if (size >= LONG_FIELD_BYTES) {
    const bytesOf = ([view, start, stride]: Spaced, index: number): Uint8Array =>
      new Uint8Array(view.buffer, view.byteOffset + start + index * stride, size);
    for (let index = 0; index < count; index++) bytesOf(target, index).set(bytesOf(source, index));
    return count;
  }
  for (let at = 0, unit = 4; at < size; at += unit) {
    while (at + unit > size) unit >>= 1;
    copyUnits(source, target, count, at, unit);
  }
  return count;
}

export const gather: Kernel = kernel(
  compile,
  "gather",
  [1, 1],
  (source, target, count, size, stride, offset) =>
    copyStrided([source, offset, stride], [target, 0, size], count, size),
);

export const scatter: Kernel = kernel(
  compile,
  "scatter",
  [1, 1],
  (source, target, count, size, stride, offset) =>
    copyStrided([source, 0, size], [target, offset, stride], count, size),
);
