// The one loop.

import { byteLengthOf } from "../support/typed-array.js";
import { workspaceFor } from "./backend.js";
import type { Plan } from "./plan.js";

/**
 * Takes the rows from `first` up to `end` through the window, a chunk at a time, to or from a column for each
 * field. A field with no column is skipped. Returns the index of the first bad row, or `end`.
 */
export function run(
  plan: Plan,
  rows: ArrayBufferView,
  columns: readonly unknown[],
  first: number,
  end: number,
  isDryRun = false,
): number {
  const { rowSize, rowsPerChunk, use } = plan;
  const { pane: rowsPane, fields } = plan.on(workspaceFor((end - first) * plan.widest));
  for (let start = first; start < end; start += rowsPerChunk) {
    const length = Math.min(rowsPerChunk, end - start);
    const rowBytes = Math.ceil(length * rowSize);
    if (use === "zeroGaps") rowsPane.clear(rowBytes);
    else if (use !== "fill") rowsPane.load(rows, start * rowSize, rowBytes);

    let valid = length;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      const column = columns[index] as ArrayBufferView | undefined;
      if (!field || !column) continue;
      const { address, convert, pane, columnSize } = field;
      const columnBytes = Math.ceil(length * columnSize);
      if (use === "read") {
        valid = Math.min(valid, convert(address, pane.address, length));
        if (valid === length && !isDryRun) pane.store(column, start * columnSize, columnBytes);
      } else {
        pane.load(column, start * columnSize, columnBytes);
        valid = Math.min(valid, convert(pane.address, address, length));
      }
    }

    if (valid < length) return start + valid;
    if (use === "read" || isDryRun) continue;
    // The last row needs no gap after it.
    rowsPane.store(rows, start * rowSize, Math.min(rowBytes, byteLengthOf(rows) - start * rowSize));
  }
  return end;
}

/** Only looks for the first bad row, and writes nothing. */
export const dryRun = (
  plan: Plan,
  rows: ArrayBufferView,
  columns: readonly unknown[],
  count: number,
): number => run(plan, rows, columns, 0, count, true);
