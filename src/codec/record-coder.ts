import { checkObject, wrongType } from "./check.js";
import { atIndex, type Call, type Coder, type Handle, nativeCall, putAny, sliceOf } from "./coder.js";
import { callOf, type Field, inField, Layout } from "./layout.js";
import { CODEC_OPTIONS } from "./options.js";

type Named = Record<string, unknown>;
type NamedField = Field & { readonly name: string };

/** A part of a row: a named codec, or a number of bytes of padding. */
export type Part = (Handle & { readonly name: string }) | number;

const roundUp = (offset: number, alignment: number): number => Math.ceil(offset / alignment) * alignment;

/** Rows of named fields. Its column is an object with a column for each. */
export class RecordCoder implements Coder {
  readonly name = "record";
  readonly size: number;
  readonly alignment: number;
  readonly options: readonly string[] = CODEC_OPTIONS;
  readonly width = 1;
  readonly #fields: NamedField[] = [];
  readonly #layout: Layout;

  /** With `align`, fields and the row are padded as a C compiler does on x86-64. */
  constructor(parts: readonly Part[], align: boolean) {
    let offset = 0;
    let alignment = 1;
    let valueBytes = 0;
    for (const part of parts) {
      if (typeof part === "number") {
        offset += part;
        continue;
      }
      if (align) {
        offset = roundUp(offset, part.coder.alignment);
        alignment = Math.max(alignment, part.coder.alignment);
      }
      this.#fields.push({ ...part, offset });
      offset += part.coder.size;
      valueBytes += part.coder.size;
    }
    if (valueBytes === 0) throw new TypeError("record: expected at least one field that is not padding");
    this.alignment = alignment;
    this.size = roundUp(offset, alignment);
    this.#layout = new Layout(this.#fields, this.size, valueBytes < this.size ? "clear" : "write");
  }

  count(where: string, values: unknown): number {
    const columns = checkObject(
      where,
      "an object of columns",
      values,
      Array.isArray(values) ? "; unbox turns rows into columns" : "",
    );
    const counts = this.#fields.map((field) => {
      if (columns[field.name] === undefined)
        throw new TypeError(`${where}: column "${field.name}" is missing`);
      return field.coder.count(inField(where, field), columns[field.name]);
    });
    const odd = counts.findIndex((count) => count !== counts[0]);
    if (odd < 0) return counts[0];
    const [first, other] = [0, odd].map((index) => `"${this.#fields[index].name}" has ${counts[index]}`);
    throw new RangeError(`${where}: column ${other} values, but ${first}`);
  }

  slice(columns: Named, start: number, end: number): Named {
    return this.#map(({ name, coder }) => sliceOf(coder, columns[name], start, end));
  }

  mayReject(columns: Named): boolean {
    return this.#fields.some(({ name, coder }) => coder.mayReject(columns[name]));
  }

  encodingOf(): undefined {}

  decodingOf(): undefined {}

  encode(call: Call, columns: Named, target: ArrayBufferView, count: number): void {
    this.#layout.encode(
      call,
      this.#fields.map(({ name }) => columns[name]),
      target,
      count,
    );
  }

  create(count: number): Named {
    return this.#map(({ coder }) => coder.create(count));
  }

  /** Columns may be left out, but one that names no field would stay unfilled in silence. */
  room(where: string, target: unknown): number {
    const columns = checkObject(where, "an object of columns", target);
    const stray = Object.keys(columns).find((key) => !this.#fields.some(({ name }) => name === key));
    if (stray !== undefined) throw new TypeError(`${where}: the record has no field "${stray}"`);
    return this.#given(columns).reduce<number>((least, column, index) => {
      const field = this.#fields[index];
      return column === undefined ? least : Math.min(least, field.coder.room(inField(where, field), column));
    }, Number.POSITIVE_INFINITY);
  }

  decode(call: Call, bytes: ArrayBufferView, columns: Named, count: number, start: number): void {
    this.#layout.decode(call, bytes, this.#given(columns), count, start);
  }

  readonly get = (bytes: Uint8Array, at: number, call: Call): Named =>
    this.#map((field) => field.coder.get(bytes, at + field.offset, callOf(call, field)));

  readonly put = (bytes: Uint8Array, at: number, value: unknown, call: Call): boolean => {
    const row = this.#checkRow(call, value, 0);
    const whole = new Uint8Array(this.size);
    for (const field of this.#fields)
      putAny(field.coder, whole, field.offset, row[field.name], callOf(call, field));
    bytes.set(whole, at);
    return true;
  };

  box(where: string, columns: Named): Named[] {
    const length = this.count(where, columns);
    const boxed = this.#fields.map((field) => field.coder.box(inField(where, field), columns[field.name]));
    return Array.from({ length }, (_, row) => this.#map((_field, index) => boxed[index][row]));
  }

  unbox(where: string, values: unknown): Named {
    if (!Array.isArray(values)) throw wrongType(where, "an array of rows", values);
    const call = nativeCall(where);
    const rows = Array.from(values, (row, index) => this.#checkRow(call, row, index));
    return this.#map((field) => {
      const inside = inField(where, field);
      const column = field.coder.unbox(
        inside,
        rows.map((row) => row[field.name]),
      );
      // A vector takes a flat array too, which here would mean one number where each row has several.
      if (field.coder.room(inside, column) !== rows.length)
        throw wrongType(inside, "an array in each row", rows[0][field.name]);
      return column;
    });
  }

  #checkRow(call: Call, value: unknown, index: number): Named {
    const row = checkObject(call.where, `an object as the row${atIndex(call, index)}`, value);
    const absent = this.#fields.find(({ name }) => row[name] === undefined);
    if (absent)
      throw new TypeError(`${call.where}: field "${absent.name}" is missing${atIndex(call, index)}`);
    return row;
  }

  /** The caller's column for each field. A field named `valueOf` must not find the one that all objects have. */
  #given(columns: Named): unknown[] {
    return this.#fields.map(({ name }) => (typeof columns[name] === "function" ? undefined : columns[name]));
  }

  #map(valueFor: (field: NamedField, index: number) => unknown): Named {
    const fields = this.#fields;
    const named: Named = {};
    for (let index = 0; index < fields.length; index++)
      named[fields[index].name] = valueFor(fields[index], index);
    return named;
  }
}
