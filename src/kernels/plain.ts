// From a plain array straight to bytes, in one checked pass. Wasm cannot read such arrays, so these have
// only the twin. Each type has a loop of its own, since one that serves several runs many times slower, and
// it loads four values at a time, so that the engine checks what kind of array it has once for the four.

import { CAN_FAIL, type Kernel, twinOnly, withNaNSign } from "./kernel.js";
import { holdDouble, holdLong, longs, putCell } from "./words.js";

/** The values of a plain array from `start` on. */
export interface Slice {
  readonly values: readonly unknown[];
  readonly start: number;
}

/** Writes blocks of four ordinary values from `first` on, and returns the index at which it stopped. */
type Blocks = (
  slice: Slice,
  target: DataView,
  first: number,
  end: number,
  little: boolean,
  a: number,
  b: number,
) => number;

/** Writes one number, and returns false if the type cannot hold it. */
type One = (target: DataView, at: number, value: number, little: boolean, a: number, b: number) => unknown;

/** No chunk comes near this. Masking an index with it spares the engine its overflow checks. */
const SMALL = 0xfffff;

/** A bigint as the number that equals it, if there is one. Comparisons between the two are exact. */
function exactly(long: bigint): number | undefined {
  const rounded = Number(long);
  return rounded <= long && rounded >= long ? rounded : undefined;
}

/** The rare values, such as `null`, bigints and NaN, go one by one, where they cannot slow the blocks down. */
/* @__NO_SIDE_EFFECTS__ */
function fromNumbers(size: number, one: One, blocks: Blocks): Kernel {
  const twin = (
    slice: Slice,
    target: DataView,
    count: number,
    swap: number,
    a: number,
    b: number,
  ): number => {
    for (let index = 0; index < count; ) {
      index = blocks(slice, target, index, count - (count & 3), !swap, a, b);
      for (const stop = Math.min(index + 4, count); index < stop; index++) {
        const given = slice.values[slice.start + index];
        const value = given === null ? 0 : typeof given === "bigint" ? exactly(given) : given;
        if (typeof value !== "number" || one(target, index * size, value, !swap, a, b) === false)
          return index;
      }
    }
    return count;
  };
  return twinOnly([1, size], twin, CAN_FAIL);
}

/* @__NO_SIDE_EFFECTS__ */
function fromIntegers(size: number, blocks: Blocks): Kernel {
  const one: One = (target, at, value, little, min, max) =>
    Number.isInteger(value) &&
    value >= min &&
    value <= max &&
    target[`setInt${(size * 8) as 8 | 16 | 32}`](at, value, little);
  return fromNumbers(size, one, blocks);
}

const isInt32 = (value: unknown): value is number => typeof value === "number" && (value | 0) === value;
const isUint32 = (value: unknown): value is number => typeof value === "number" && value >>> 0 === value;
const isNumber = (value: unknown): value is number => typeof value === "number";

/** Whether four int32s are within a range of a power of two values, given its bounds. */
const areWithin = (a: number, b: number, c: number, d: number, min: number, max: number): boolean =>
  (((a - min) | (b - min) | (c - min) | (d - min)) & ~(max - min)) === 0;

export const fillInt8: Kernel = fromIntegers(
  1,
  ({ values, start }, target, first, end, _little, min, max) => {
    let index = first & SMALL;
    for (const stop = end & SMALL; index < stop; index += 4) {
      const a = values[start + index];
      const b = values[start + index + 1];
      const c = values[start + index + 2];
      const d = values[start + index + 3];
      if (!(isInt32(a) && isInt32(b) && isInt32(c) && isInt32(d) && areWithin(a, b, c, d, min, max))) break;
      target.setInt8(index, a);
      target.setInt8(index + 1, b);
      target.setInt8(index + 2, c);
      target.setInt8(index + 3, d);
    }
    return index;
  },
);

export const fillInt16: Kernel = fromIntegers(
  2,
  ({ values, start }, target, first, end, little, min, max) => {
    let index = first & SMALL;
    for (const stop = end & SMALL; index < stop; index += 4) {
      const a = values[start + index];
      const b = values[start + index + 1];
      const c = values[start + index + 2];
      const d = values[start + index + 3];
      if (!(isInt32(a) && isInt32(b) && isInt32(c) && isInt32(d) && areWithin(a, b, c, d, min, max))) break;
      target.setInt16(index * 2, a, little);
      target.setInt16(index * 2 + 2, b, little);
      target.setInt16(index * 2 + 4, c, little);
      target.setInt16(index * 2 + 6, d, little);
    }
    return index;
  },
);

export const fillInt32: Kernel = fromIntegers(
  4,
  ({ values, start }, target, first, end, little, min, max) => {
    let index = first & SMALL;
    for (const stop = end & SMALL; index < stop; index += 4) {
      const a = values[start + index];
      const b = values[start + index + 1];
      const c = values[start + index + 2];
      const d = values[start + index + 3];
      if (!(isInt32(a) && isInt32(b) && isInt32(c) && isInt32(d) && areWithin(a, b, c, d, min, max))) break;
      target.setInt32(index * 4, a, little);
      target.setInt32(index * 4 + 4, b, little);
      target.setInt32(index * 4 + 8, c, little);
      target.setInt32(index * 4 + 12, d, little);
    }
    return index;
  },
);

export const fillUint32: Kernel = fromIntegers(4, ({ values, start }, target, first, end, little) => {
  let index = first & SMALL;
  for (const stop = end & SMALL; index < stop; index += 4) {
    const a = values[start + index];
    const b = values[start + index + 1];
    const c = values[start + index + 2];
    const d = values[start + index + 3];
    if (!(isUint32(a) && isUint32(b) && isUint32(c) && isUint32(d))) break;
    target.setInt32(index * 4, a, little);
    target.setInt32(index * 4 + 4, b, little);
    target.setInt32(index * 4 + 8, c, little);
    target.setInt32(index * 4 + 12, d, little);
  }
  return index;
});

export const fillSingles: Kernel = fromNumbers(
  4,
  putFloat,
  ({ values, start }, target, first, end, little) => {
    let index = first & SMALL;
    for (const stop = end & SMALL; index < stop; index += 4) {
      const a = values[start + index];
      const b = values[start + index + 1];
      const c = values[start + index + 2];
      const d = values[start + index + 3];
      if (!(isNumber(a) && isNumber(b) && isNumber(c) && isNumber(d) && !Number.isNaN(a + b + c + d))) break;
      target.setFloat32(index * 4, a, little);
      target.setFloat32(index * 4 + 4, b, little);
      target.setFloat32(index * 4 + 8, c, little);
      target.setFloat32(index * 4 + 12, d, little);
    }
    return index;
  },
);

export const fillDoubles: Kernel = fromNumbers(
  8,
  putDouble,
  ({ values, start }, target, first, end, little) => {
    let index = first & SMALL;
    for (const stop = end & SMALL; index < stop; index += 4) {
      const a = values[start + index];
      const b = values[start + index + 1];
      const c = values[start + index + 2];
      const d = values[start + index + 3];
      if (!(isNumber(a) && isNumber(b) && isNumber(c) && isNumber(d) && !Number.isNaN(a + b + c + d))) break;
      target.setFloat64(index * 8, a, little);
      target.setFloat64(index * 8 + 8, b, little);
      target.setFloat64(index * 8 + 16, c, little);
      target.setFloat64(index * 8 + 24, d, little);
    }
    return index;
  },
);

export function putFloat(view: DataView, at: number, value: number, little: boolean, nan: number): void {
  if (Number.isNaN(value) && nan) {
    view.setInt32(at, withNaNSign(0x7fc00000, nan), little);
  } else {
    view.setFloat32(at, value, little);
  }
}

export function putDouble(view: DataView, at: number, value: number, little: boolean, nan: number): void {
  if (Number.isNaN(value) && nan) {
    holdDouble(value, nan);
    putCell(view, at, little);
  } else {
    view.setFloat64(at, value, little);
  }
}

/** Writes a checked long, as two halves: that spares a number a BigInt, and is faster for a bigint too. */
export function putLong(view: DataView, at: number, value: bigint | number, little: boolean): void {
  holdLong(value);
  putCell(view, at, little);
}

export function isLong(value: unknown, signed: number): value is bigint | number {
  if (typeof value !== "bigint")
    return Number.isSafeInteger(value) && (signed !== 0 || (value as number) >= 0);
  return signed ? BigInt.asIntN(64, value) === value : BigInt.asUintN(64, value) === value;
}

/** Returns how many of the values were bigints in range. It sees only arrays of them, which keeps it fast. */
function fillBigints(
  { values, start }: Slice,
  target: DataView,
  count: number,
  little: boolean,
  signed: boolean,
): number {
  for (let index = 0; index < count; index++) {
    const value = values[start + index];
    if (
      typeof value !== "bigint" ||
      (signed ? BigInt.asIntN(64, value) !== value : BigInt.asUintN(64, value) !== value)
    )
      return index;
    longs[0] = value;
    putCell(target, index * 8, little);
  }
  return count;
}

export const fillLongs: Kernel = twinOnly(
  [1, 8],
  (slice: Slice, target, count, swap, signed) => {
    const { values, start } = slice;
    let index =
      typeof values[start] === "bigint" ? fillBigints(slice, target, count, !swap, signed === 1) : 0;
    for (; index < count; index++) {
      const value = values[start + index];
      if (value !== null && !isLong(value, signed)) return index;
      putLong(target, index * 8, value ?? 0, !swap);
    }
    return count;
  },
  CAN_FAIL,
);

/** Anything but a boolean as 0 or 1, or -1 if it is not a flag at all. */
function flagOf(value: unknown): number {
  if (typeof value === "number") return value === 0 ? 0 : 1;
  return typeof value === "bigint" || value === null ? (value ? 1 : 0) : -1;
}

export const fillFlags: Kernel = twinOnly(
  [1, 1],
  ({ values, start }: Slice, target, count) => {
    for (let index = 0; index < count; index++) {
      const value = values[start + index];
      const flag = value === true ? 1 : value === false ? 0 : flagOf(value);
      if (flag < 0) return index;
      target.setInt8(index, flag);
    }
    return count;
  },
  CAN_FAIL,
);
