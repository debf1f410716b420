// The kernels from any typed array, given by its class name, to each kind of number, by value. Few kernels serve
// every pair: some read integers of any size, and the rest goes by way of doubles.

import * as booleans from "../../kernels/booleans.js";
import type { Range } from "../../kernels/integers.js";
import type { Kernel } from "../../kernels/kernel.js";
import { checkSign, encodeSafeInt64 } from "../../kernels/longs.js";
import { swapEach } from "../../kernels/swap.js";
import { doubleToFloat32, doubleToOddFloat32, integerToFloat32 } from "../../kernels/to-float32.js";
import { float16ToDouble, float32ToDouble, integerToDouble, longToDouble } from "../../kernels/to-float64.js";
import { doubleToInt32, resizeIntegers } from "../../kernels/to-integers.js";
import { type Format, swapOf } from "../options.js";
import { AS_DOUBLES, AS_INT32S, type Staging } from "../plain/staging.js";
import { contains, isBig, isFloat, isSigned, rangeOf, sizeOf } from "./kinds.js";

/** How plain values are read for integers of a range. */
export const stagingFor = (range: Range): Staging => (range[1] > 0x7fffffff ? AS_DOUBLES : AS_INT32S);

export function toDoubles(from: string): Kernel[] {
  const size = sizeOf(from);
  if (isBig(from)) return [longToDouble(isSigned(from))];
  if (!isFloat(from)) return [integerToDouble(size, isSigned(from))];
  return size === 8 ? [] : [size === 4 ? float32ToDouble() : float16ToDouble()];
}

export function toFloat32s(from: string): Kernel[] {
  if (from === "Float32Array") return [];
  const fitsInt32 = rangeOf(from) && from !== "Uint32Array";
  return fitsInt32
    ? [integerToFloat32(sizeOf(from), isSigned(from))]
    : [...toDoubles(from), doubleToFloat32()];
}

/** To float32s that a smaller float can be rounded from with no second rounding. */
export function toOddFloat32s(from: string): Kernel[] {
  const isExact = from === "Float32Array" || (rangeOf(from) && sizeOf(from) < 4);
  return isExact ? toFloat32s(from) : [...toDoubles(from), doubleToOddFloat32()];
}

/** To integers of `size` bytes, which must be in `range`. */
export function toIntegers(from: string, size: number, range: Range): Kernel[] {
  const given = rangeOf(from);
  if (!given) {
    const checked = [...toDoubles(from), doubleToInt32(range)];
    return size === 4 ? checked : [...checked, ...toIntegers("Int32Array", size, range)];
  }
  if (contains(range, given) && sizeOf(from) === size) return [];
  // To wasm a uint32 beyond the int32s looks negative, and so is outside the range as it should be.
  const held: Range = [Math.max(range[0], given[0]), Math.min(range[1], 0x7fffffff)];
  return [resizeIntegers(sizeOf(from), isSigned(from), size, held)];
}

export function toLongs(from: string, signed: boolean): Kernel[] {
  const kernels = isBig(from) ? [] : [...toDoubles(from), encodeSafeInt64(0)];
  const mayChangeSign = signed ? from === "BigUint64Array" : isSigned(from);
  return mayChangeSign ? [...kernels, checkSign()] : kernels;
}

/** To bytes of 0 and 1. */
export function toFlags(from: string): Kernel[] {
  if (sizeOf(from) === 1) return [booleans.normalizeBools()];
  return isBig(from) ? [booleans.toFlags(false)] : [...toDoubles(from), booleans.toFlags(true)];
}

/** Between the host's byte order and the wire's. */
export const swapping = (format: Format, size: number): Kernel[] =>
  size > 1 && swapOf(format) ? [swapEach(size)] : [];
