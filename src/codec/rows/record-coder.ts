import { checkObject, hasOwn, wrongType } from "../../support/check.js";
import { type Call, callOf } from "../call.js";
import { type Coder, numberTypeOf, present, type Role, sliceOf } from "../coder.js";
import { countTyped } from "../lengths.js";
import { isBig } from "../numbers/kinds.js";
import { CODEC_OPTIONS } from "../options.js";
import { RowCollector } from "../plain/row-collector.js";
import { RowKeys } from "../plain/row-keys.js";
import { type ArrayTest, collectorFor, propertyOf, someColumn } from "./columns.js";
import { type Field, type Layout, nameOf } from "./fields.js";
import { RowObjects, type Rows } from "./row-objects.js";
import { RowReader } from "./row-reader.js";
import { RowWriter } from "./row-writer.js";
import { SingleRow } from "./single-row.js";

type Named = Record<string, unknown>;

/** What a record encodes: a column for each field, or row objects. */
type Source = unknown[] | Rows;

const isColumns = (source: Source): source is unknown[] => Array.isArray(source);

const rowsIn = (list: readonly unknown[]): Rows => ({ list, start: 0, count: list.length });

/** The column of a field whose values are numbers, checked, as a Float64Array. */
function asDoubles(coder: Coder, where: string, column: unknown): Float64Array | undefined {
  const type = numberTypeOf(coder);
  if (!type || type.name === "bool" || isBig(type.Decoded.name)) return undefined;
  countTyped(where, column, type.Decoded.name);
  return new Float64Array(column as Float64Array);
}

/** Rows of named fields. Its column is a list with a column for each, which a caller sees as an object. */
export class RecordCoder implements Coder {
  readonly size: number;
  readonly alignment: number;
  readonly elements = 1;
  readonly options: readonly string[] = CODEC_OPTIONS;
  readonly needsUnbox: boolean;
  readonly get: Coder["get"];
  readonly put: Coder["put"];
  readonly #fields: readonly Field[];
  readonly #keys: RowKeys;
  readonly #objects: RowObjects;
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
    this.needsUnbox = layout.fields.some(({ coder }) => coder.needsUnbox);
    this.#keys = new RowKeys([...this.#names]);
    this.#objects = new RowObjects(this, layout.fields);
    this.#writer = writer;
    const single = new SingleRow(layout, this.#keys);
    this.get = (bytes, at, call) => single.get(bytes, at, call);
    this.put = (bytes, at, row, call) => single.put(bytes, at, row, call);
  }

  capture(where: string, given: unknown, role: Role): Source {
    if (role === "source" && Array.isArray(given)) return rowsIn(given);
    const advice = role === "decoded" && Array.isArray(given) ? "; unbox turns rows into columns" : "";
    const columns = checkObject(
      where,
      role === "source" ? "an object of columns, or an array of rows" : "an object of columns",
      given,
      advice,
    );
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

  collector(capacity: number): RowCollector {
    return new RowCollector(
      this.#keys,
      this.#fields.map(({ coder }) => collectorFor(coder, capacity)),
    );
  }

  count(where: string, columns: Source): number {
    if (!isColumns(columns)) return columns.count;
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

  slice(columns: Source, start: number, end: number): Source {
    if (!isColumns(columns)) return { list: columns.list, start: columns.start + start, count: end - start };
    return this.#fields.map(({ coder }, index) => sliceOf(coder, columns[index], start, end));
  }

  someArray(columns: Source, test: ArrayTest): boolean {
    return isColumns(columns) && someColumn(this.#fields, columns, test);
  }

  mayReject(columns: Source): boolean {
    return !isColumns(columns) || this.#fields.some(({ coder }, index) => coder.mayReject(columns[index]));
  }

  encode(call: Call, columns: Source, target: ArrayBufferView, count: number): void {
    if (isColumns(columns)) {
      this.#writer ??= new RowWriter(this.#fields, this.size, "zeroGaps");
      this.#writer.encode(call, columns, target, count);
    } else this.#objects.encode(call, columns, target);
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

  box(where: string, columns: unknown[]): Named[] {
    const length = this.count(where, columns);
    const { names } = this.#keys;
    // Doubles wait in a typed array. In a plain one, each would be given an object of its own, and then another in its row.
    const doubles = this.#fields.map(({ coder, label }, index) =>
      asDoubles(coder, where + label, columns[index]),
    );
    const boxed = this.#fields.map(({ coder, label }, index) =>
      doubles[index] ? [] : coder.box(where + label, columns[index]),
    );
    const rows: Named[] = new Array(length);
    for (let index = 0; index < length; index++) {
      const row = this.#keys.newRow();
      for (let field = 0; field < names.length; field++) {
        const numbers = doubles[field];
        row[names[field]] = numbers ? numbers[index] : boxed[field][index];
      }
      rows[index] = row;
    }
    return rows;
  }

  unbox(where: string, values: unknown): Named {
    if (!Array.isArray(values)) throw wrongType(where, "an array of rows", values);
    return this.present(this.#objects.unbox(callOf(where), rowsIn(values)));
  }

  /** Columns may be left out of a target, but one that names no field would stay unfilled in silence. */
  #checkNames(where: string, columns: Named): void {
    for (const key in columns) {
      if (!this.#names.has(key) && hasOwn(columns, key))
        throw new TypeError(`${where}: the ${this.name} has no field "${key}"`);
    }
  }

  #map(valueFor: (field: Field, index: number) => unknown): Named {
    const fields = this.#fields;
    const named: Named = {};
    for (let index = 0; index < fields.length; index++)
      named[nameOf(fields[index])] = valueFor(fields[index], index);
    return named;
  }
}
