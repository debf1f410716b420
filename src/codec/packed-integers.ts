import { type Conversion, type Step, sized, step } from "../engine/conversion.js";
import { unzeroed } from "../engine/host.js";
import { convert } from "../engine/run.js";
import * as kernels from "../kernels/packed.js";
import { type TypedArray, typeOf } from "../kernels/typed-array.js";
import { bitsOf, contains, isSigned, rangeOfBits, toInt32s } from "./between.js";
import { type BitOptions, parseBitOrder, requireBits } from "./bits.js";
import { checkFlag, checkInteger, countValues, toView, wrongType } from "./check.js";
import { nativeCall, rejection } from "./coder.js";
import { ELEMENTS } from "./elements.js";
import { type Encodings, encodingIn } from "./number-coder.js";
import { NATIVE_FORMAT } from "./options.js";
import type { Bytes, Values } from "./types.js";

export interface PackingOptions extends BitOptions {
  /** Bits per integer, from 1 to 32. */
  width: number;
  /** Two's complement; false by default. */
  signed?: boolean | undefined;
}

interface Packing {
  readonly width: number;
  readonly signed: boolean;
  readonly msbFirst: number;
}

function parsePacking(where: string, options: PackingOptions): Packing {
  if (options === undefined) throw wrongType(where, "options such as { width: 12 }", options);
  const msbFirst = parseBitOrder(where, options, ["width", "signed", "bitOrder"]);
  return {
    width: checkInteger(where, "width", options.width, 1, 32),
    signed: checkFlag(where, "signed", options.signed),
    msbFirst,
  };
}

const packers: Encodings = [];
const unpackers: Encodings = [];

function conversionFor(
  known: Encodings,
  array: unknown,
  { width, signed, msbFirst }: Packing,
  encoder: () => Step[],
): Conversion {
  return encodingIn(known, 4 * width + 2 * +signed + msbFirst, typeOf(array), { size: 1, encoder });
}

/** Integers of `width` bits with no gaps, as new bytes; unused bits of the last are 0. One out of range is a RangeError. */
export function packIntegers(values: Values, options: PackingOptions): Uint8Array<ArrayBuffer> {
  const where = "packIntegers";
  const count = countValues(where, values);
  const packing = parsePacking(where, options);
  const { width, signed, msbFirst } = packing;
  const range = rangeOfBits(width, signed);
  const conversion = conversionFor(packers, values, packing, () => [
    ...toInt32s(typeOf(values), range),
    sized(step(kernels.packIntegers, width, msbFirst), 4, width / 8),
  ]);
  const bytes = unzeroed(Uint8Array, Math.ceil((count * width) / 8));
  const valid = convert(conversion, values, bytes, count);
  if (valid === count) return bytes;
  throw rejection(nativeCall(where), valid, values[valid], `an integer from ${range.join(" to ")}`);
}

function unpacking(where: string, target: unknown, { width, signed, msbFirst }: Packing): Step[] {
  const kind = typeOf(target) ?? "";
  const element = ELEMENTS[kind];
  const holds =
    /Int|Uint/.test(kind) && contains(rangeOfBits(bitsOf(kind), isSigned(kind)), rangeOfBits(width, signed));
  if (!element || !holds)
    throw wrongType(
      where,
      `an integer array that holds ${signed ? "signed" : "unsigned"} ${width}-bit values`,
      target,
    );
  const kernel = element.size === 2 ? kernels.unpackIntegers16 : kernels.unpackIntegers32;
  const unpack = sized(step(kernel, width, msbFirst, +signed), width / 8, kernel.sizes[1]);
  if (kernel.sizes[1] === element.size) return [unpack];
  return [unpack, ...element.encoder(NATIVE_FORMAT, signed ? "Int32Array" : "Uint32Array")];
}

/**
 * Fills `target` with integers of `width` bits, and returns it. Throws a TypeError if its type cannot hold
 * every such integer, and a RangeError if there are too few bytes.
 */
export function unpackIntegers<Target extends Exclude<TypedArray, Float32Array | Float64Array>>(
  bytes: Bytes,
  target: Target,
  options: PackingOptions,
): Target {
  const where = "unpackIntegers";
  const packing = parsePacking(where, options);
  const conversion = conversionFor(unpackers, target, packing, () => unpacking(where, target, packing));
  const count = countValues(where, target);
  convert(conversion, requireBits(where, toView(where, bytes), count * packing.width), target, count);
  return target;
}
