// Codecs at their places in a row. Nesting only adds up offsets, which gives one flat list of fields.

import { type Call, callOf } from "../call.js";
import type { Coder, Handle } from "../coder.js";
import { applyTo, merge } from "../options.js";

/** A field's name, and its place among the fields of its record. */
export interface Key {
  readonly name: string;
  readonly index: number;
}

export interface Field extends Handle {
  /** The keys that lead to its column. The one field of `strided` has none. */
  readonly path: readonly Key[];
  /** What an error adds to the name of the call. */
  readonly label: string;
  readonly offset: number;
}

export interface Layout {
  readonly fields: readonly Field[];
  readonly size: number;
  readonly alignment: number;
  /** Its fields share one word. */
  readonly isOverlay?: boolean;
}

/** A part of a row: a named codec, or a number of bytes of padding. */
export type Part = (Handle & { readonly name: string }) | number;

export const fieldAt = (offset: number, { coder, own }: Handle, key?: Key): Field =>
  key === undefined
    ? { coder, own, path: [], label: "", offset }
    : { coder, own, path: [key], label: `, field "${key.name}"`, offset };

export const nameOf = ({ path }: Field): string => path[0].name;

const roundUp = (offset: number, alignment: number): number => Math.ceil(offset / alignment) * alignment;

/** One part after another. With `align`, fields and the row are padded as a C compiler does on x86-64. */
export function layOut(parts: readonly Part[], align: boolean): Layout {
  const fields: Field[] = [];
  let offset = 0;
  let alignment = 1;
  for (const part of parts) {
    if (typeof part === "number") {
      offset += part;
      continue;
    }
    if (align) {
      offset = roundUp(offset, part.coder.alignment);
      alignment = Math.max(alignment, part.coder.alignment);
    }
    fields.push(fieldAt(offset, part, { name: part.name, index: fields.length }));
    offset += part.coder.size;
  }
  if (fields.length === 0) throw new TypeError("record: expected at least one field that is not padding");
  return { fields, size: roundUp(offset, alignment), alignment };
}

/** The layout of a record or an overlay. It is found by name, since classes differ between copies of the package. */
export const layoutOf = (coder: Coder): Layout | undefined => (coder as { layout?: Layout }).layout;

export const bytesIn = (fields: readonly Field[]): number =>
  fields.reduce((sum, { coder }) => sum + coder.size, 0);

/** A field of a nested row, as the row around that one sees it. */
const within = (outer: Field, { coder, own, path, label, offset }: Field): Field => ({
  coder,
  own: merge(outer.own, own),
  path: [...outer.path, ...path],
  label: outer.label + label,
  offset: outer.offset + offset,
});

/** Puts the fields of each nested row in its place, if `opens` says so. */
export function flatten(fields: readonly Field[], opens: (layout: Layout) => boolean): Field[] {
  const flat: Field[] = [];
  function add(field: Field): void {
    const layout = layoutOf(field.coder);
    if (layout && opens(layout)) for (const inner of layout.fields) add(within(field, inner));
    else flat.push(field);
  }
  fields.forEach(add);
  return flat;
}

/** The fields that a writer sees. Those of an overlay share their bytes, so it stays one field. */
export const writtenFields = (fields: readonly Field[]): Field[] =>
  flatten(fields, ({ isOverlay }) => !isOverlay);

/** The call as a field sees it, from a row on: its own options win. */
export const inField = ({ where, format, first, vectorLength }: Call, { label, own }: Field, row = 0): Call =>
  callOf(where + label, applyTo(format, own), first + row, vectorLength);
