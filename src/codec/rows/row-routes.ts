// A record's fields take one of two routes. Either whole rows are copied to the window, where kernels pick the
// fields out, or the work goes field by field: one field's bytes are copied from a piece of the rows, and its own
// coder converts them. This decides which, and how long a piece is.

import { MAX_ROW_BYTES, PIECE_ROWS, ROW_BYTES_PER_FIELD, SCRATCH_BYTES } from "../../engine/tuning.js";
import type { Field } from "./fields.js";

/** Whether the fields that have kernels, and are `wanted`, use enough of each row to repay its copy to the window. */
export function isWorthCopying(
  fields: readonly Field[],
  wanted: readonly unknown[],
  rowSize: number,
): boolean {
  let repaid = 0;
  for (let index = 0; index < fields.length && repaid < rowSize; index++) {
    const { numbers, size } = fields[index].coder;
    if (numbers && wanted[index]) repaid += ROW_BYTES_PER_FIELD + 8 * size;
  }
  return rowSize <= Math.min(repaid, MAX_ROW_BYTES);
}

/** How many rows are taken at a time field by field: so many that each field's bytes fit the scratch, or one. */
export const rowsPerPiece = (fields: readonly Field[]): number =>
  Math.floor(fields.reduce((rows, { coder }) => Math.min(rows, SCRATCH_BYTES / coder.size), PIECE_ROWS)) || 1;
