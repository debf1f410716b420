import { checkNotArena } from "../codec/lengths.js";
import { checkInteger, notNumber, show, toBytes, wrongType } from "../support/check.js";
import { bytesAt, lengthOf } from "../support/typed-array.js";

// The checks run once per value written, so each passes with a test or two and builds its error elsewhere.

export function checkNumber(where: string, value: unknown): number {
  if (typeof value !== "number") throw notNumber(where, "a number", value);
  return value;
}

export function checkBoolean(where: string, value: unknown): number {
  if (typeof value !== "boolean") throw wrongType(where, "a boolean", value);
  return value ? 1 : 0;
}

export function checkString(where: string, value: unknown): string {
  if (typeof value !== "string") throw wrongType(where, "a string", value);
  return value;
}

/** A Java `int`. The unsigned range is allowed too, since 0xCAFEBABE is an int literal in Java. */
export function checkInt(where: string, value: unknown): number {
  return checkInteger(where, "value", value, -0x80000000, 0xffffffff);
}

/** The code of a char, given as a one-unit string or as an int, of which the low 16 bits count. */
export function checkChar(where: string, value: unknown): number {
  if (typeof value !== "string") return checkInt(where, value) & 0xffff;
  if (value.length !== 1) throw new RangeError(`${where}: ${show(value)} is not one UTF-16 unit`);
  return value.charCodeAt(0);
}

export const MIN_LONG = -0x8000000000000000n;
export const MAX_LONG = 0x7fffffffffffffffn;
export const MAX_UNSIGNED_LONG = 0xffffffffffffffffn;

/** A bigint or safe integer in a range; by default any 64-bit pattern, as a Java long literal may be. */
export function checkLong(
  where: string,
  value: unknown,
  min = MIN_LONG,
  max = MAX_UNSIGNED_LONG,
): bigint | number {
  if (typeof value === "number") {
    if (Number.isSafeInteger(value) && (value >= 0 || min !== 0n)) return value;
  } else if (typeof value !== "bigint") {
    throw wrongType(where, "a bigint or a number", value);
  } else if (value >= min && value <= max) {
    return value;
  }
  throw new RangeError(`${where}: ${value} is not a bigint or safe integer from ${min} to ${max}`);
}

/** A position or a distance where the original takes a `long`, which may be a bigint if it is safe. */
export function checkOffset(
  where: string,
  what: string,
  value: unknown,
  min = Number.MIN_SAFE_INTEGER,
): number {
  return checkInteger(where, what, typeof value === "bigint" ? Number(value) : value, min);
}

/** How far to skip. Java code says "to the end" with `Long.MAX_VALUE`, so a long beyond the safe integers is clamped. */
export function checkSkip(where: string, count: unknown): number {
  if (typeof count !== "bigint") return checkOffset(where, "count", count);
  const distance = Number(checkLong(where, count, MIN_LONG, MAX_LONG));
  return Math.max(Math.min(distance, Number.MAX_SAFE_INTEGER), Number.MIN_SAFE_INTEGER);
}

/** The length that the originals' `(array, offset, length)` arguments name, in an array of `size`. */
export function checkRange(where: string, size: number, offset = 0, length?: number): number {
  checkInteger(where, "offset", offset, 0, size);
  return length === undefined ? size - offset : checkInteger(where, "length", length, 0, size - offset);
}

/**
 * The part of a byte array that those arguments name. A view costs as much as a short write, so this may be the caller's
 * own array: reach it only through support/typed-array.ts.
 */
export function checkSlice(where: string, array: unknown, offset = 0, length?: number): Uint8Array {
  const bytes = toBytes(where, array);
  const size = lengthOf(bytes);
  const count = checkRange(where, size, offset, length);
  const slice = count === size ? bytes : bytesAt(bytes, offset, count);
  checkNotArena(where, slice, count, 0);
  return slice;
}
