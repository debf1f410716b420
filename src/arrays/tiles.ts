// Transposes a matrix through the window, a tile at a time.

import { linker, workspaceFor } from "../engine/backend.js";
import { overlaps } from "../engine/overlap.js";
import { TILE_RUN_BYTES } from "../engine/tuning.js";
import { COLUMN, PANE_BYTES, Pane, ROWS, SPARE } from "../engine/window.js";
import { transposeTile } from "../kernels/transpose.js";
import { bytesAt } from "../support/typed-array.js";

const routine = /* @__PURE__ */ transposeTile(SPARE);

const link = /* @__PURE__ */ linker([routine], (workspace) => ({
  input: new Pane(workspace.buffer, ROWS),
  output: new Pane(workspace.buffer, COLUMN),
  transpose: workspace.bind(routine),
}));

/** A tile's extent along one side: square for a large matrix, and longer if the other side is short. */
function extent(side: number, other: number, size: number): number {
  const edge = size === 8 ? 128 : 256;
  if (other > edge) return Math.min(side, edge);
  const longest = Math.min(TILE_RUN_BYTES, PANE_BYTES / other) / size;
  return Math.min(side, 2 ** (31 - Math.clz32(longest)));
}

/** From `rows` rows of `columns` values of `size` bytes, to `columns` rows. The two arrays may overlap. */
export function transposeMatrix(
  from: ArrayBufferView,
  target: ArrayBufferView,
  rows: number,
  columns: number,
  size: number,
): void {
  const byteLength = rows * columns * size;
  if (byteLength === 0) return;
  const { input, output, transpose } = link(workspaceFor(byteLength));
  const isOneTile = byteLength <= 4 * TILE_RUN_BYTES;
  const tileRows = isOneTile ? rows : extent(rows, columns, size);
  const tileColumns = isOneTile ? columns : extent(columns, rows, size);
  const needsCopy =
    (tileRows < rows || tileColumns < columns) && overlaps(from, byteLength, target, byteLength);
  const source = needsCopy ? bytesAt(from, 0, byteLength).slice() : from;

  for (let top = 0; top < rows; top += tileRows) {
    const height = Math.min(tileRows, rows - top);
    for (let left = 0; left < columns; left += tileColumns) {
      const width = Math.min(tileColumns, columns - left);
      // Whole rows lie together, and so are copied at once.
      const [runsIn, bytesIn] = width === columns ? [1, height * width * size] : [height, width * size];
      for (let run = 0; run < runsIn; run++)
        input.load(source, ((top + run) * columns + left) * size, bytesIn, run * bytesIn);
      transpose(size, width, ROWS, COLUMN, height);
      const [runsOut, bytesOut] = height === rows ? [1, width * height * size] : [width, height * size];
      for (let run = 0; run < runsOut; run++)
        output.store(target, ((left + run) * rows + top) * size, bytesOut, run * bytesOut);
    }
  }
}
