// Finds a caller's column for each field, or what collects one from row objects, and whether any lies over the rows.

import { overlaps } from "../../engine/overlap.js";
import { byteLengthOf } from "../../support/typed-array.js";
import { type Coder, numberTypeOf } from "../coder.js";
import { isBig, isSigned } from "../numbers/kinds.js";
import { type Collector, DoubleCollector, LongCollector, listCollector } from "../plain/collectors.js";
import type { Field } from "./fields.js";

/** A field named `valueOf` must not find the one that all objects have. */
export function propertyOf(object: unknown, name: string): unknown {
  const property = (object as Record<string, unknown>)[name];
  return typeof property === "function" ? undefined : property;
}

/**
 * The column of each flattened field, if it was given. If none of them is nested, those are the record's own.
 * There is no such list if a record on the way was given row objects.
 */
export function columnsOf(columns: unknown, fields: readonly Field[]): readonly unknown[] | undefined {
  let flat = 0;
  while (flat < fields.length && fields[flat].path.length === 1) flat++;
  if (flat === fields.length && Array.isArray(columns)) return columns;
  const list: unknown[] = new Array(fields.length);
  for (let index = 0; index < fields.length; index++) {
    const { path } = fields[index];
    let column = columns;
    for (let depth = 0; depth < path.length && column !== undefined; depth++) {
      if (!Array.isArray(column)) return undefined;
      column = column[path[depth].index];
    }
    list[index] = column;
  }
  return list;
}

export type ArrayTest = (array: ArrayBufferView) => boolean;

/** Finds the arrays that writing `target` could change. */
export const liesUnder =
  (target: ArrayBufferView): ArrayTest =>
  (source) =>
    overlaps(source, byteLengthOf(source), target, byteLengthOf(target));

/** Finds the arrays that could change `source` if they are written. */
export const liesOver =
  (source: ArrayBufferView): ArrayTest =>
  (target) =>
    overlaps(source, byteLengthOf(source), target, byteLengthOf(target));

/** Whether any typed array of a coder's column, or of its values, passes a test. */
export const someArray = (coder: Coder, column: unknown, test: ArrayTest): boolean =>
  column !== undefined && (coder.someArray?.(column, test) ?? (ArrayBuffer.isView(column) && test(column)));

export function someColumn(fields: readonly Field[], columns: readonly unknown[], test: ArrayTest): boolean {
  for (let index = 0; index < fields.length; index++)
    if (someArray(fields[index].coder, columns[index], test)) return true;
  return false;
}

/** A collector for up to `capacity` values of any coder. */
export function collectorFor(coder: Coder, capacity: number): Collector {
  if (coder.collector) return coder.collector(capacity);
  const type = numberTypeOf(coder);
  if (!type) return listCollector((value) => typeof value === "string");
  const kind = type.Decoded.name;
  return isBig(kind)
    ? new LongCollector(capacity, isSigned(kind))
    : new DoubleCollector(capacity, type.name === "bool");
}
