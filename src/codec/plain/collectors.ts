// From the values of row objects, one at a time, to columns that the kernels can read. A collector checks only what
// kind of thing a value is. Its range is checked when the column is encoded.

import { elementsAt } from "../../support/typed-array.js";
import { holdLong, isLong, words } from "../../support/words.js";
import { asNumber } from "./staging.js";

/** Takes values one at a time, and gives them back as values that its coder encodes. */
export interface Collector {
  /** Indices count up from 0. False if the value is the wrong kind of thing. */
  add(value: unknown, index: number): boolean;
  /** The `count` values that were added, until the next is added at index 0 again. Undefined if one turns out wrong. */
  take(count: number): unknown;
}

/** For every type of number but the longs. */
export class DoubleCollector implements Collector {
  readonly doubles: Float64Array;
  readonly takesFlags: boolean;

  constructor(capacity: number, takesFlags: boolean) {
    this.doubles = new Float64Array(capacity);
    this.takesFlags = takesFlags;
  }

  add(value: unknown, index: number): boolean {
    const isFlag = this.takesFlags && (typeof value === "boolean" || typeof value === "bigint");
    const number = isFlag ? (value ? 1 : 0) : asNumber(value);
    if (typeof number !== "number") return false;
    this.doubles[index] = number;
    return true;
  }

  take(count: number): unknown {
    return count < this.doubles.length ? elementsAt(this.doubles, 0, count) : this.doubles;
  }
}

export class LongCollector implements Collector {
  readonly #signed: boolean;
  readonly #longs: BigInt64Array | BigUint64Array;
  /** Two halves spare a number a BigInt. */
  readonly #halves: Int32Array;

  constructor(capacity: number, signed: boolean) {
    this.#signed = signed;
    this.#longs = signed ? new BigInt64Array(capacity) : new BigUint64Array(capacity);
    this.#halves = new Int32Array(this.#longs.buffer);
  }

  add(value: unknown, index: number): boolean {
    if (value !== null && !isLong(value, this.#signed)) return false;
    holdLong(value ?? 0);
    this.#halves[2 * index] = words[0];
    this.#halves[2 * index + 1] = words[1];
    return true;
  }

  take(count: number): unknown {
    return elementsAt(this.#longs, 0, count);
  }
}

/** Keeps values as they are, for a coder that reads them one by one anyway. */
export function listCollector(
  accepts: (value: unknown) => boolean,
  columnOf: (list: unknown[]) => unknown = (list) => list,
): Collector {
  const list: unknown[] = [];
  return {
    add(value, index) {
      list[index] = value;
      return accepts(value);
    },
    take: () => columnOf(list.splice(0)),
  };
}
