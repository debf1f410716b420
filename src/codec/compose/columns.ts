// Finds a caller's column for each field, and whether any lies over the rows.

import { overlaps } from "../../engine/overlap.js";
import { byteLengthOf } from "../../support/typed-array.js";
import type { Coder } from "../coder.js";
import type { Field } from "./fields.js";

/** A field's column, if it was given. A field named `valueOf` must not find the one that all objects have. */
export function columnOf(columns: unknown, { path }: Field): unknown {
  let column = columns;
  for (let depth = 0; depth < path.length && column !== undefined; depth++) {
    column = (column as Record<string, unknown>)[path[depth]];
    if (typeof column === "function") return undefined;
  }
  return column;
}

export function columnsOf(columns: unknown, fields: readonly Field[]): unknown[] {
  const list: unknown[] = new Array(fields.length);
  for (let index = 0; index < fields.length; index++) list[index] = columnOf(columns, fields[index]);
  return list;
}

export const isOver = (bytes: ArrayBufferView, array: unknown): boolean =>
  ArrayBuffer.isView(array) && overlaps(bytes, byteLengthOf(bytes), array, byteLengthOf(array));

/** Whether a coder's column, or its values, may share memory with `bytes`. */
export const touches = (bytes: ArrayBufferView, coder: Coder, column: unknown): boolean =>
  column !== undefined && (coder.touches?.(bytes, column) ?? isOver(bytes, column));

export function anyTouches(
  bytes: ArrayBufferView,
  fields: readonly Field[],
  columns: readonly unknown[],
): boolean {
  for (let index = 0; index < fields.length; index++)
    if (touches(bytes, fields[index].coder, columns[index])) return true;
  return false;
}
