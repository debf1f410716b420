// From a plain array to a typed one, which the kernels can read. These only check that each value is a number of
// the right kind. Each loop is written out, since one that serves several types runs many times slower, and loads
// four values at a time, so that the engine checks what kind of array it has once for the four.

import { type TypedArray, viewAs } from "../../support/typed-array.js";
import { holdLong, isLong, words } from "../../support/words.js";

/** How plain values are read. */
export interface Staging<Staged extends TypedArray = TypedArray> {
  /** The class name of the typed array that takes them. */
  readonly kind: string;
  /** Bytes per element of it. */
  readonly size: number;
  /** Copies `count` values from `start` on, and returns how many came before the first bad one. */
  fill(values: readonly unknown[], start: number, count: number, staged: Staged): number;
}

/** No engine holds a plain array this long. Masking an index with it spares the engine its overflow checks. */
export const SMALL = 0x3fffffff;

export const isNumber = (value: unknown): value is number => typeof value === "number";
const isInt32 = (value: unknown): value is number => typeof value === "number" && (value | 0) === value;

/** `null` as 0, and a bigint as the number that equals it, if there is one. Comparisons between the two are exact. */
export function asNumber(value: unknown): unknown {
  if (typeof value !== "bigint") return value === null ? 0 : value;
  const rounded = Number(value);
  return rounded <= value && rounded >= value ? rounded : undefined;
}

function copyFourDoubles(
  values: readonly unknown[],
  start: number,
  staged: Float64Array,
  index: number,
): boolean {
  const from = start & SMALL;
  const to = index & SMALL;
  const a = values[from];
  const b = values[from + 1];
  const c = values[from + 2];
  const d = values[from + 3];
  if (!(isNumber(a) && isNumber(b) && isNumber(c) && isNumber(d))) return false;
  staged[to] = a;
  staged[to + 1] = b;
  staged[to + 2] = c;
  staged[to + 3] = d;
  return true;
}

export const AS_DOUBLES: Staging<Float64Array> = {
  kind: "Float64Array",
  size: 8,
  fill(values, start, count, staged) {
    let index = 0;
    while (
      index + 8 <= count &&
      copyFourDoubles(values, start + index, staged, index) &&
      copyFourDoubles(values, start + index + 4, staged, index + 4)
    )
      index += 8;
    for (; index < count; index++) {
      const value = asNumber(values[start + index]);
      if (!isNumber(value)) break;
      staged[index] = value;
    }
    return index;
  },
};

function copyFourInt32s(
  values: readonly unknown[],
  start: number,
  staged: Int32Array,
  index: number,
): boolean {
  const from = start & SMALL;
  const to = index & SMALL;
  const a = values[from];
  const b = values[from + 1];
  const c = values[from + 2];
  const d = values[from + 3];
  if (!(isInt32(a) && isInt32(b) && isInt32(c) && isInt32(d))) return false;
  staged[to] = a;
  staged[to + 1] = b;
  staged[to + 2] = c;
  staged[to + 3] = d;
  return true;
}

export const AS_INT32S: Staging<Int32Array> = {
  kind: "Int32Array",
  size: 4,
  fill(values, start, count, staged) {
    let index = 0;
    while (
      index + 8 <= count &&
      copyFourInt32s(values, start + index, staged, index) &&
      copyFourInt32s(values, start + index + 4, staged, index + 4)
    )
      index += 8;
    for (; index < count; index++) {
      const value = asNumber(values[start + index]);
      if (!isInt32(value)) break;
      staged[index] = value;
    }
    return index;
  },
};

/** Returns how many of the values were bigints in range. It sees only arrays of them, which keeps it fast. */
function fillBigints(
  values: readonly unknown[],
  start: number,
  count: number,
  staged: BigInt64Array,
  signed: boolean,
): number {
  for (let index = 0; index < count; index++) {
    const value = values[start + index];
    if (
      typeof value !== "bigint" ||
      (signed ? BigInt.asIntN(64, value) !== value : BigInt.asUintN(64, value) !== value)
    )
      return index;
    staged[index] = value;
  }
  return count;
}

export const asLongs = (signed: boolean): Staging<BigInt64Array> => ({
  kind: signed ? "BigInt64Array" : "BigUint64Array",
  size: 8,
  fill(values, start, count, staged) {
    let index = typeof values[start] === "bigint" ? fillBigints(values, start, count, staged, signed) : 0;
    // Two halves spare a number a BigInt.
    const halves = viewAs(Int32Array, staged, 0, 2 * count);
    for (; index < count; index++) {
      const value = values[start + index];
      if (value !== null && !isLong(value, signed)) break;
      holdLong(value ?? 0);
      halves[2 * index] = words[0];
      halves[2 * index + 1] = words[1];
    }
    return index;
  },
});

/** Anything but a boolean as 0 or 1, or -1 if it is not a flag at all. */
function flagOf(value: unknown): number {
  if (typeof value === "number") return value === 0 ? 0 : 1;
  return typeof value === "bigint" || value === null ? (value ? 1 : 0) : -1;
}

export const AS_FLAGS: Staging<Uint8Array> = {
  kind: "Uint8Array",
  size: 1,
  fill(values, start, count, staged) {
    for (let index = 0; index < count; index++) {
      const value = values[start + index];
      const flag = value === true ? 1 : value === false ? 0 : flagOf(value);
      if (flag < 0) return index;
      staged[index] = flag;
    }
    return count;
  },
};
