import { checkObject, hasOwn, wrongType } from "../../support/check.js";
import { copy } from "../../support/typed-array.js";
import { atIndex, type Call, callOf } from "../call.js";
import { type Coder, capture, present, putAny, type Role, sliceOf } from "../coder.js";
import { CODEC_OPTIONS } from "../options.js";
import { type ArrayTest, propertyOf, someColumn } from "./columns.js";
import { bytesIn, type Field, inField, type Layout, nameOf, writtenFields } from "./fields.js";
import { RowReader } from "./row-reader.js";
import { RowWriter } from "./row-writer.js";

type Named = Record<string, unknown>;

function writerOf({ fields, size }: Layout): RowWriter {
  const written = writtenFields(fields);
  return new RowWriter(written, size, bytesIn(written) < size ? "zeroGaps" : "fill");
}

/** Rows of named fields. Its column is a list with a column for each, which a caller sees as an object. */
export class RecordCoder implements Coder {
  readonly size: number;
  readonly alignment: number;
  readonly elements = 1;
  readonly options: readonly string[] = CODEC_OPTIONS;
  readonly #fields: readonly Field[];
  readonly #names: ReadonlySet<string>;
  // These are made at their first use. A nested record seldom needs them, and each has all the fields beneath it.
  #reader: RowReader | undefined;
  #writer: RowWriter | undefined;

  constructor(
    readonly name: string,
    readonly layout: Layout,
    writer?: RowWriter,
  ) {
    this.size = layout.size;
    this.alignment = layout.alignment;
    this.#fields = layout.fields;
    this.#names = new Set(layout.fields.map(nameOf));
    this.#writer = writer;
  }

  capture(where: string, given: unknown, role: Role): unknown[] {
    const advice = role !== "target" && Array.isArray(given) ? "; unbox turns rows into columns" : "";
    const columns = checkObject(where, "an object of columns", given, advice);
    if (role === "target") this.#checkNames(where, columns);
    const fields = this.#fields;
    const list: unknown[] = new Array(fields.length);
    for (let index = 0; index < fields.length; index++) {
      const { coder, label, path } = fields[index];
      const column = propertyOf(columns, path[0].name);
      list[index] =
        coder.capture && column !== undefined ? coder.capture(where + label, column, role) : column;
    }
    return list;
  }

  present(columns: unknown[]): Named {
    return this.#map(({ coder }, index) => present(coder, columns[index]));
  }

  count(where: string, columns: unknown[]): number {
    const fields = this.#fields;
    let rows = 0;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      const column = columns[index];
      if (column === undefined) throw new TypeError(`${where}: column "${nameOf(field)}" is missing`);
      const count = field.coder.count(where + field.label, column);
      if (index > 0 && count !== rows)
        throw new RangeError(
          `${where}: column "${nameOf(field)}" has ${count} values, but "${nameOf(fields[0])}" has ${rows}`,
        );
      rows = count;
    }
    return rows;
  }

  slice(columns: unknown[], start: number, end: number): unknown[] {
    return this.#fields.map(({ coder }, index) => sliceOf(coder, columns[index], start, end));
  }

  someArray(columns: unknown[], test: ArrayTest): boolean {
    return someColumn(this.#fields, columns, test);
  }

  mayReject(columns: unknown[]): boolean {
    return this.#fields.some(({ coder }, index) => coder.mayReject(columns[index]));
  }

  encode(call: Call, columns: unknown[], target: ArrayBufferView, count: number): void {
    this.#writer ??= writerOf(this.layout);
    this.#writer.encode(call, columns, target, count);
  }

  create(count: number): unknown[] {
    return this.#fields.map(({ coder }) => coder.create(count));
  }

  room(where: string, columns: unknown[]): number {
    const fields = this.#fields;
    let least = Number.POSITIVE_INFINITY;
    for (let index = 0; index < fields.length; index++) {
      const column = columns[index];
      if (column !== undefined)
        least = Math.min(least, fields[index].coder.room(where + fields[index].label, column));
    }
    return least;
  }

  decode(call: Call, bytes: ArrayBufferView, columns: unknown[], count: number, start: number): void {
    this.#reader ??= new RowReader(this.#fields, this.size);
    this.#reader.decode(call, bytes, columns, count, start);
  }

  readonly get = (bytes: Uint8Array, at: number, call: Call): Named =>
    this.#map((field) => field.coder.get(bytes, at + field.offset, inField(call, field)));

  readonly put = (bytes: Uint8Array, at: number, value: unknown, call: Call): boolean => {
    const row = this.#checkRow(call, value, 0);
    const whole = new Uint8Array(this.size);
    for (const [index, field] of this.#fields.entries())
      this.putField(whole, field, row[index], inField(call, field));
    copy(whole, bytes, at);
    return true;
  };

  protected putField(row: Uint8Array, { coder, offset }: Field, value: unknown, call: Call): void {
    putAny(coder, row, offset, value, call);
  }

  box(where: string, columns: unknown[]): Named[] {
    const length = this.count(where, columns);
    const boxed = this.#fields.map(({ coder, label }, index) => coder.box(where + label, columns[index]));
    return Array.from({ length }, (_, row) => this.#map((_field, index) => boxed[index][row]));
  }

  unbox(where: string, values: unknown): Named {
    if (!Array.isArray(values)) throw wrongType(where, "an array of rows", values);
    const call = callOf(where);
    const rows = Array.from(values, (row, index) => this.#checkRow(call, row, index));
    return this.#map((field, index) => {
      const inside = where + field.label;
      const given = rows.map((row) => row[index]);
      const column = field.coder.unbox(inside, given);
      // A vector takes a flat array too, which here would mean one number where each row has several.
      if (field.coder.room(inside, capture(field.coder, inside, column, "decoded")) !== rows.length)
        throw wrongType(inside, "an array in each row", given[0]);
      return column;
    });
  }

  /** Columns may be left out of a target, but one that names no field would stay unfilled in silence. */
  #checkNames(where: string, columns: Named): void {
    for (const key in columns) {
      if (!this.#names.has(key) && hasOwn(columns, key))
        throw new TypeError(`${where}: the ${this.name} has no field "${key}"`);
    }
  }

  /** The values of a row, in the order of the fields. */
  #checkRow(call: Call, value: unknown, index: number): unknown[] {
    const object = checkObject(call.where, `an object as the row${atIndex(call, index)}`, value);
    const row = this.#fields.map((field) => propertyOf(object, nameOf(field)));
    const absent = row.indexOf(undefined);
    if (absent >= 0)
      throw new TypeError(
        `${call.where}: field "${nameOf(this.#fields[absent])}" is missing${atIndex(call, index)}`,
      );
    return row;
  }

  #map(valueFor: (field: Field, index: number) => unknown): Named {
    const fields = this.#fields;
    const named: Named = {};
    for (let index = 0; index < fields.length; index++)
      named[nameOf(fields[index])] = valueFor(fields[index], index);
    return named;
  }
}
