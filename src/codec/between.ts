// The steps from any kind of array to each kind of number, by value. Few kernels serve every pair, as all
// go by way of int32s or doubles.

import { type Step, step } from "../engine/conversion.js";
import { normalizeBools, toFlags16, toFlags32, toFlags64 } from "../kernels/flags.js";
import { doubleToOddSingle } from "../kernels/halves.js";
import type { Kernel } from "../kernels/kernel.js";
import { checkSign, encodeSafeInt64, int32ToLong, uint32ToLong } from "../kernels/longs.js";
import {
  doubleToInt32,
  doubleToSingle,
  int32ToSingle,
  narrow8,
  narrow16,
  narrow32,
} from "../kernels/narrow.js";
import { fillDoubles, fillFlags, fillInt32, fillUint32 } from "../kernels/plain.js";
import {
  halfToDouble,
  int8ToInt32,
  int16ToInt32,
  int32ToDouble,
  longToDouble,
  singleToDouble,
  uint8ToInt32,
  uint16ToInt32,
  uint32ToDouble,
} from "../kernels/widen.js";
import type { ArrayKind, Range } from "./number-coder.js";

const MAX_INT32 = 0x7fffffff;

export const bitsOf = (kind: string): number => Number(/\d+/.exec(kind));
const isSigned = (kind: string): boolean => !kind.includes("Uint");
const isLong = (kind: string): boolean => kind.startsWith("Big");

export const rangeOfBits = (bits: number, signed: boolean): Range =>
  signed ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];

/** The range of an array of integers that are numbers. */
export const rangeOf = (kind: ArrayKind): Range | undefined =>
  kind && /^(Int|Uint)/.test(kind) ? rangeOfBits(bitsOf(kind), isSigned(kind)) : undefined;

export const contains = ([min, max]: Range, [least, most]: Range): boolean => min <= least && most <= max;

/** Whether every value of an array is an int32. */
export const fitsInt32 = (kind: ArrayKind): kind is string => !!rangeOf(kind) && kind !== "Uint32Array";

/** From an array of integers. A uint32 keeps its bits. */
export function toInt32s(from: string): Step[] {
  if (bitsOf(from) === 32) return [];
  const [signed, unsigned] = bitsOf(from) === 8 ? [int8ToInt32, uint8ToInt32] : [int16ToInt32, uint16ToInt32];
  return [step(isSigned(from) ? signed : unsigned)];
}

export function toDoubles(from: ArrayKind): Step[] {
  if (!from) return [step(fillDoubles)];
  if (isLong(from)) return [step(longToDouble, +isSigned(from))];
  if (rangeOf(from)) return [...toInt32s(from), step(fitsInt32(from) ? int32ToDouble : uint32ToDouble)];
  return from === "Float64Array" ? [] : [step(from === "Float32Array" ? singleToDouble : halfToDouble)];
}

export function toSingles(from: ArrayKind): Step[] {
  if (from === "Float32Array") return [];
  return fitsInt32(from)
    ? [...toInt32s(from), step(int32ToSingle)]
    : [...toDoubles(from), step(doubleToSingle)];
}

/** To float32s that a 16-bit float can be rounded from with no second rounding. */
export function toOddSingles(from: ArrayKind): Step[] {
  const isExact = from === "Float32Array" || (fitsInt32(from) && bitsOf(from) < 32);
  return isExact ? toSingles(from) : [...toDoubles(from), step(doubleToOddSingle)];
}

/** To integers of `size` bytes, which must be in `range`. */
export function toIntegers(from: ArrayKind, size: number, range: Range): Step[] {
  const [min, max] = range;
  const narrow = size === 1 ? narrow8 : size === 2 ? narrow16 : narrow32;
  const given = rangeOf(from);
  if (!from || !given) {
    const checked = from
      ? [...toDoubles(from), step(doubleToInt32, min, max)]
      : [step(max > MAX_INT32 ? fillUint32 : fillInt32, 0, min, max)];
    return size === 4 ? checked : [...checked, step(narrow, min, max)];
  }
  if (contains(range, given) && bitsOf(from) === size * 8) return [];
  if (contains(range, given) && size === 4) return toInt32s(from);
  // A uint32 beyond the int32s looks negative here, and is outside the range either way.
  return [...toInt32s(from), step(narrow, Math.max(min, given[0]), Math.min(max, MAX_INT32))];
}

/** From a typed array. */
export function toLongs(from: string, signed: boolean): Step[] {
  const extend: Kernel = fitsInt32(from) ? int32ToLong : uint32ToLong;
  const steps = isLong(from)
    ? []
    : rangeOf(from)
      ? [...toInt32s(from), step(extend)]
      : [...toDoubles(from), step(encodeSafeInt64)];
  const mayChangeSign = signed ? from === "BigUint64Array" : isSigned(from);
  return mayChangeSign ? [...steps, step(checkSign)] : steps;
}

/** To bytes of 0 and 1. */
export function toFlags(from: ArrayKind): Step[] {
  if (!from) return [step(fillFlags)];
  if (from === "Float16Array") return [...toDoubles(from), step(toFlags64, 1)];
  const bits = bitsOf(from);
  const kernel = bits === 8 ? normalizeBools : bits === 16 ? toFlags16 : bits === 32 ? toFlags32 : toFlags64;
  return [step(kernel, +from.startsWith("Float"))];
}
