// How the fields of a row object are read. A look-up by a computed name, at a place that all records share, goes through
// the engine's slowest cache. Inside `for…in` the engine knows where each value lies. So a row is read in three steps,
// which give the same values for any object, and read each once:
//
// 1. The first field is looked up by name. That has V8 update the object's layout, as it must once a later row has a
//    fraction where this one has an integer.
// 2. The row is walked by `for…in`, for as long as its keys are the ones expected.
// 3. The fields that are left are looked up by name.
//
// V8 gives up its short cut, for all rows, once a walk has met a hash table, a getter or an outdated layout.

export type Row = Readonly<Record<string, unknown>>;

/** A row is any object but an array or a view of bytes. */
export const isRow = (value: unknown): value is Row =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

/** The keys that rows are expected to have, in their order. */
export interface KeyOrder {
  readonly firstName: string;
  /** The name of every other field is among them, once. */
  readonly keys: readonly string[];
  /** For each key, the index of its field, or 0 if it is stepped over, as the first field is too. */
  readonly fieldIndices: readonly number[];
  /** How many of them are walked. The others, such as a class's getters, are looked up. */
  readonly walked: number;
}

/** Learning an order costs as much as twenty rows, so it is done only once in this many. */
export const ROWS_PER_LESSON = 256;

/** With more keys than this for each field, stepping over the extra ones costs more than it saves. */
const MOST_KEYS_PER_FIELD = 4;

/** An object with no prototype is a hash table. */
function walkableKeys(row: Row, fieldCount: number): string[] {
  const keys = Object.getPrototypeOf(row) ? Object.keys(row) : [];
  const isPlain = (key: string): boolean => !Object.getOwnPropertyDescriptor(row, key)?.get;
  return keys.length <= MOST_KEYS_PER_FIELD * fieldCount && keys.every(isPlain) ? keys : [];
}

/** The names of a record's fields, and the order of keys that its rows have had lately. */
export class RowKeys {
  /**
   * V8 turns an object that is given many keys one by one into a hash table, which is slow to fill and to read. It
   * does not if it knows the layout from an object that is still alive.
   */
  #model: Row | undefined;
  /** It is replaced and never changed, since a getter may read other rows in the middle of this one. */
  #order: KeyOrder | undefined;
  #misses = 0;

  constructor(readonly names: readonly string[]) {}

  /** An empty object, which is to be given the names in their order. */
  newRow(): Record<string, unknown> {
    this.#model ??= Object.fromEntries(this.names.map((name) => [name, null]));
    return {};
  }

  /** The order to expect. Only the first row of all teaches it. */
  expected(row: Row): KeyOrder {
    return this.#order ?? this.learn(row);
  }

  /** Notes a row that needed the third step. */
  missed(row: Row): void {
    if (++this.#misses % ROWS_PER_LESSON === 0) this.learn(row);
  }

  /** Expects the next rows to be like this one. It reads no value. */
  learn(row: Row): KeyOrder {
    const [firstName, ...others] = this.names;
    const unseen = new Map(others.map((name, index) => [name, index + 1]));
    const keys = walkableKeys(row, this.names.length);
    const fields = keys.map((key) => unseen.get(key) ?? 0);
    for (const key of keys) unseen.delete(key);
    let walked = keys.length;
    while (walked > 0 && fields[walked - 1] === 0) walked--;
    this.#order = {
      firstName,
      keys: [...keys.slice(0, walked), ...unseen.keys()],
      fieldIndices: [...fields.slice(0, walked), ...unseen.values()],
      walked,
    };
    return this.#order;
  }
}
