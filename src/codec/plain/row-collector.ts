import { type Collector, DoubleCollector } from "./collectors.js";
import { isRow, ROWS_PER_LESSON, type RowKeys } from "./row-keys.js";

/** Hands each field of some rows to the collector of that field. It reads them all in one loop, when they are taken. */
export class RowCollector implements Collector {
  readonly #keys: RowKeys;
  readonly #collectors: readonly Collector[];
  /** For each field, the array that takes a number or a boolean as it is, if it has one. That spares most values a call. */
  readonly #numbers: readonly (Float64Array | undefined)[];
  readonly #flags: readonly (Float64Array | undefined)[];
  readonly #added: unknown[] = [];

  constructor(keys: RowKeys, fields: readonly Collector[]) {
    this.#keys = keys;
    this.#collectors = fields;
    const ofDoubles = fields.map((field) => (field instanceof DoubleCollector ? field : undefined));
    this.#numbers = ofDoubles.map((field) => field?.doubles);
    this.#flags = ofDoubles.map((field) => (field?.takesFlags ? field.doubles : undefined));
  }

  add(row: unknown, index: number): boolean {
    this.#added[index] = row;
    return true;
  }

  take(count: number): unknown[] | undefined {
    return this.columnsOf(this.#added.splice(0), 0, count);
  }

  /** The columns of `count` rows from `start` on, or undefined if one of them has the wrong kind of thing. */
  columnsOf(rows: readonly unknown[], start: number, count: number): unknown[] | undefined {
    if (!this.#read(rows, start, count)) return undefined;
    const columns = this.#collectors.map((field) => field.take(count));
    return columns.includes(undefined) ? undefined : columns;
  }

  /** row-keys.ts explains the three steps. */
  #read(rows: readonly unknown[], start: number, count: number): boolean {
    const sample = rows[start];
    if (!isRow(sample)) return false;
    const { firstName, keys, fieldIndices, walked } =
      count < ROWS_PER_LESSON ? this.#keys.expected(sample) : this.#keys.learn(sample);
    const numbers = this.#numbers;
    for (let index = 0; index < count; index++) {
      const row = index > 0 ? rows[start + index] : sample;
      if (!isRow(row) || !this.#put(0, row[firstName], index)) return false;
      let at = 0;
      // A new kind of field sends V8 back to code that updates layouts. The first row is not walked, so it is met there.
      if (index > 0 && walked > 0) {
        for (const key in row) {
          if (key !== keys[at]) break;
          const field = fieldIndices[at];
          if (field > 0) {
            const value = row[key];
            const column = numbers[field];
            if (typeof value === "number" && column !== undefined) column[index] = value;
            else if (!this.#put(field, value, index)) return false;
          }
          if (++at === walked) break;
        }
      }
      if (index > 0 && at < keys.length) this.#keys.missed(row);
      for (; at < keys.length; at++)
        if (fieldIndices[at] > 0 && !this.#put(fieldIndices[at], row[keys[at]], index)) return false;
    }
    return true;
  }

  #put(field: number, value: unknown, index: number): boolean {
    const column =
      typeof value === "number"
        ? this.#numbers[field]
        : typeof value === "boolean"
          ? this.#flags[field]
          : undefined;
    if (column === undefined) return this.#collectors[field].add(value, index);
    column[index] = typeof value === "number" ? value : value ? 1 : 0;
    return true;
  }
}
