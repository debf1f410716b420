import { compile } from "numwire:wasm/transpose";
import type { Routine } from "./kernel.js";
import { moveValues } from "./rows.js";
import { at32, int32s, twinOf } from "./twin-memory.js";

/** For `rows` rows of `columns` values of `size` bytes. The shape differs from tile to tile. */
export type TransposeTile = (
  size: number,
  columns: number,
  source: number,
  target: number,
  rows: number,
) => number;

const EVEN_BYTES = 0x00ff00ff;

/** Transposes `count` squares of 4 by 4 bytes, each held as four words. A square's rows lie `from` bytes apart, and its columns go `to` bytes apart. */
function transposeSquares(
  from: number,
  to: number,
  sourceStep: number,
  targetStep: number,
  source: number,
  target: number,
  count: number,
): void {
  for (let left = count; left > 0; left--, source += sourceStep, target += targetStep) {
    const a = int32s[at32(source)];
    const b = int32s[at32(source + from)];
    const c = int32s[at32(source + 2 * from)];
    const d = int32s[at32(source + 3 * from)];
    // First the bytes of two rows are interleaved, and then those pairs.
    const evenAB = (a & EVEN_BYTES) | ((b & EVEN_BYTES) << 8);
    const oddAB = ((a >> 8) & EVEN_BYTES) | (b & ~EVEN_BYTES);
    const evenCD = (c & EVEN_BYTES) | ((d & EVEN_BYTES) << 8);
    const oddCD = ((c >> 8) & EVEN_BYTES) | (d & ~EVEN_BYTES);
    int32s[at32(target)] = (evenAB & 0xffff) | (evenCD << 16);
    int32s[at32(target + to)] = (oddAB & 0xffff) | (oddCD << 16);
    int32s[at32(target + 2 * to)] = (evenAB >>> 16) | (evenCD & ~0xffff);
    int32s[at32(target + 3 * to)] = (oddAB >>> 16) | (oddCD & ~0xffff);
  }
}

/** For bytes whose sides are multiples of four. */
function transposeBytes(columns: number, source: number, target: number, rows: number): void {
  if (rows > columns)
    for (let column = 0; column < columns; column += 4)
      transposeSquares(columns, rows, 4 * columns, 4, source + column, target + column * rows, rows / 4);
  else
    for (let row = 0; row < rows; row += 4)
      transposeSquares(columns, rows, 4, 4 * rows, source + row * columns, target + row, columns / 4);
}

/** It may overwrite its source, and as many bytes at `spare`. */
export const transposeTile = (spare: number): Routine<TransposeTile> => ({
  wasm: [compile, "transpose", spare],
  twin: twinOf((size, columns, source, target, rows) => {
    if (size === 1 && (rows | columns) % 4 === 0) transposeBytes(columns, source, target, rows);
    // Each line is copied along the longer side. What it writes beyond its end, a later line overwrites.
    else if (rows > columns)
      for (let column = 0; column < columns; column++)
        moveValues(
          size,
          0,
          columns * size,
          size,
          source + column * size,
          target + column * rows * size,
          rows,
        );
    else
      for (let row = 0; row < rows; row++)
        moveValues(size, 0, size, rows * size, source + row * columns * size, target + row * size, columns);
    return rows;
  }),
});
