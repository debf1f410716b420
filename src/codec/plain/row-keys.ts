// Reads the fields of row objects. A look-up by a computed name, at a place that all records share, goes through the
// engine's slowest cache. Inside `for…in` the engine knows where each value lies, so a row is walked that way for as
// long as its keys are the ones expected. What is left is looked up by name, so any object gives the same values.

import { isNamedThings } from "../../support/check.js";

/** The keys that rows are expected to have, in their order. */
interface KeyOrder {
  /** Every field's name is among them, once. */
  readonly keys: readonly string[];
  /** For each key, the index of its field, or -1 for an extra key. */
  readonly fields: readonly number[];
  /** How many of them `for…in` gives. A class's getters come after those. */
  readonly walked: number;
}

/** Learning an order costs as much as several rows, so rows that keep changing theirs teach one only this often. */
const MISSES_PER_LESSON = 64;

/** With more extra keys than this for each field, stepping over them costs more than it saves. */
const MOST_KEYS_PER_FIELD = 4;

export class RowKeys {
  readonly #names: readonly string[];
  /** It is replaced and never changed, since a getter may read other rows in the middle of this one. */
  #order: KeyOrder;
  #misses = 0;

  constructor(names: readonly string[]) {
    this.#names = names;
    this.#order = { keys: names, fields: names.map((_, index) => index), walked: names.length };
  }

  /** Puts the value of each field at its index in `values`, reading each once. False if `row` cannot be a row. */
  read(row: unknown, values: unknown[]): boolean {
    if (!isNamedThings(row)) return false;
    const { keys, fields, walked } = this.#order;
    let at = 0;
    if (walked > 0) {
      for (const key in row) {
        if (key !== keys[at]) break;
        if (fields[at] >= 0) values[fields[at]] = row[key];
        if (++at === walked) break;
      }
    }
    if (at === keys.length) return true;
    for (; at < keys.length; at++) if (fields[at] >= 0) values[fields[at]] = row[keys[at]];
    if (this.#misses++ % MISSES_PER_LESSON === 0) this.#order = this.#orderOf(row);
    return true;
  }

  #orderOf(row: object): KeyOrder {
    const unseen = new Map(this.#names.map((name, index) => [name, index]));
    const own = Object.keys(row);
    const keys: string[] = [];
    const fields: number[] = [];
    // An object with no prototype is a hash table, where `for…in` is the slower way.
    if (Object.getPrototypeOf(row) && own.length <= MOST_KEYS_PER_FIELD * unseen.size) {
      for (const key of own) {
        keys.push(key);
        fields.push(unseen.get(key) ?? -1);
        unseen.delete(key);
      }
    }
    let walked = keys.length;
    while (walked > 0 && fields[walked - 1] < 0) walked--;
    return {
      keys: [...keys.slice(0, walked), ...unseen.keys()],
      fields: [...fields.slice(0, walked), ...unseen.values()],
      walked,
    };
  }
}
