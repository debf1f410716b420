// The steps from any kind of array to each kind of number, by value. Few kernels serve every pair: some read
// integers of any width, and the rest goes by way of doubles.

import { type Step, sized, step } from "../engine/conversion.js";
import * as flags from "../kernels/flags.js";
import { doubleToOddSingle } from "../kernels/halves.js";
import type { Kernel } from "../kernels/kernel.js";
import { checkSign, encodeSafeInt64 } from "../kernels/longs.js";
import { doubleToInt32, doubleToSingle, integerToSingle, resizeIntegers } from "../kernels/narrow.js";
import { fillDoubles, fillFlags, fillInt32, fillUint32 } from "../kernels/plain.js";
import { halfToDouble, integerToDouble, longToDouble, singleToDouble } from "../kernels/widen.js";
import type { ArrayKind, Range } from "./number-coder.js";
import { type Format, swapOf } from "./options.js";

export const bitsOf = (kind: string): number => Number(/\d+/.exec(kind));
export const isSigned = (kind: string): boolean => !kind.includes("Uint");
const isLong = (kind: string): boolean => kind.startsWith("Big");
const isFloat = (kind: string): boolean => kind.startsWith("Float");

export const rangeOfBits = (bits: number, signed: boolean): Range =>
  signed ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];

/** The range of an array of integers that are numbers. */
export const rangeOf = (kind: ArrayKind): Range | undefined =>
  kind && !isLong(kind) && !isFloat(kind) ? rangeOfBits(bitsOf(kind), isSigned(kind)) : undefined;

export const contains = ([min, max]: Range, [least, most]: Range): boolean => min <= least && most <= max;

/** Whether every value of an array is an int32. */
export const fitsInt32 = (kind: ArrayKind): kind is string => !!rangeOf(kind) && kind !== "Uint32Array";

/** The step of a kernel that reads the integers of any array, and is told their layout first. */
export function integerStep(kernel: Kernel, from: string, ...settings: number[]): Step {
  const sourceSize = bitsOf(from) / 8;
  return sized(step(kernel, 2 * sourceSize + +isSigned(from), ...settings), sourceSize, kernel.sizes[1]);
}

export function toDoubles(from: ArrayKind): Step[] {
  if (!from) return [step(fillDoubles)];
  if (isLong(from)) return [step(longToDouble, +isSigned(from))];
  if (!isFloat(from)) return [integerStep(integerToDouble, from)];
  return bitsOf(from) === 64 ? [] : [step(bitsOf(from) === 32 ? singleToDouble : halfToDouble)];
}

export function toSingles(from: ArrayKind): Step[] {
  if (from === "Float32Array") return [];
  return fitsInt32(from) ? [integerStep(integerToSingle, from)] : [...toDoubles(from), step(doubleToSingle)];
}

/** To float32s that a 16-bit float can be rounded from with no second rounding. */
export function toOddSingles(from: ArrayKind): Step[] {
  const isExact = from === "Float32Array" || (fitsInt32(from) && bitsOf(from) < 32);
  return isExact ? toSingles(from) : [...toDoubles(from), step(doubleToOddSingle)];
}

/** From a typed array to integers of `size` bytes, which must be in `range`. */
export function toIntegers(from: string, size: number, range: Range): Step[] {
  const given = rangeOf(from);
  if (!given) {
    const checked = [...toDoubles(from), step(doubleToInt32, ...range)];
    return size === 4 ? checked : [...checked, ...toIntegers("Int32Array", size, range)];
  }
  if (contains(range, given) && bitsOf(from) === size * 8) return [];
  // To wasm a uint32 beyond the int32s looks negative, and so is outside the range as it should be.
  const resize = integerStep(
    resizeIntegers,
    from,
    size,
    Math.max(range[0], given[0]),
    Math.min(range[1], 0x7fffffff),
  );
  return [sized(resize, resize.sourceSize, size)];
}

/** From any array to 32-bit integers, which must be in a range of a power of two values. */
export function toInt32s(from: ArrayKind, range: Range): Step[] {
  return from
    ? toIntegers(from, 4, range)
    : [step(range[1] > 0x7fffffff ? fillUint32 : fillInt32, 0, ...range)];
}

/** From a typed array. */
export function toLongs(from: string, signed: boolean): Step[] {
  const steps = isLong(from) ? [] : [...toDoubles(from), step(encodeSafeInt64, 0)];
  const mayChangeSign = signed ? from === "BigUint64Array" : isSigned(from);
  return mayChangeSign ? [...steps, step(checkSign)] : steps;
}

/** To bytes of 0 and 1. */
export function toFlags(from: ArrayKind): Step[] {
  if (!from) return [step(fillFlags)];
  if (bitsOf(from) === 8) return [step(flags.normalizeBools)];
  return isLong(from) ? [step(flags.toFlags, 0)] : [...toDoubles(from), step(flags.toFlags, 1)];
}

/** Between the host's byte order and the wire's. Single bytes have no kernel for it. */
export const swapping = (format: Format, swap: Kernel | undefined): Step[] =>
  swap && swapOf(format) ? [step(swap)] : [];
