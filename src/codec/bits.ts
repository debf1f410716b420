import { type Conversion, conversionOf, step } from "../engine/conversion.js";
import { unzeroed } from "../engine/host.js";
import { convert } from "../engine/run.js";
import * as kernels from "../kernels/flags.js";
import { typeOf, viewAs } from "../kernels/typed-array.js";
import { toFlags } from "./between.js";
import { bulkLength, checkInteger, countValues, toBytes, toView } from "./check.js";
import { nativeCall, rejection } from "./coder.js";
import { BOOL } from "./integer-types.js";
import { type Encodings, encodingIn, type NumberType } from "./number-coder.js";
import { checkChoice, checkOptions } from "./options.js";
import type { Bytes, Values } from "./types.js";

export interface BitOptions {
  /** Which end of a byte holds its first value: `msb` by default; `lsb` for BitSet, BitArray and Arrow. */
  bitOrder?: "msb" | "lsb" | undefined;
}

type Flags = Values<boolean | number | bigint>;

const MSB_FIRST = 1;
const MAX_BIT_FIELD_COUNT = 0x7fff;

/** 1 if the first value is in the top bit. */
export function parseBitOrder(
  where: string,
  options: unknown = {},
  allowed: readonly string[] = ["bitOrder"],
): number {
  const { bitOrder = "msb" } = checkOptions(where, options, allowed);
  return checkChoice(where, "bitOrder", bitOrder, ["lsb", "msb"]);
}

/** By bit order. */
const packers: Encodings = [];
const unpackers: Conversion[] = [];

const PACKING: Pick<NumberType, "size" | "encoder"> = {
  size: 1,
  // The kernel takes any nonzero byte as true, so bytes need no step before it.
  encoder: (msbFirst, from) => [
    ...(from?.includes("8") ? [] : toFlags(from)),
    step(kernels.packBits, msbFirst),
  ],
};

function pack(where: string, values: Flags, count: number, target: Uint8Array, msbFirst: number): void {
  const packed = convert(encodingIn(packers, msbFirst, typeOf(values), PACKING), values, target, count);
  if (packed < count) throw rejection(nativeCall(where), packed, values[packed], BOOL.expected);
  const unusedBits = -count & 7;
  if (unusedBits) target[target.length - 1] &= msbFirst ? 0xff << unusedBits : 0xff >> unusedBits;
}

/** The bytes that hold the first `count` bits. */
export function requireBits(where: string, view: ArrayBufferView, count: number): ArrayBufferView {
  const needed = Math.ceil(count / 8);
  const available = bulkLength(where, view);
  if (needed > available)
    throw new RangeError(`${where}: ${count} bits need ${needed} bytes, got ${available}`);
  return needed === available ? view : viewAs(Uint8Array, view, 0, needed);
}

function unpack(
  where: string,
  view: ArrayBufferView,
  count: number,
  msbFirst: number,
): Uint8Array<ArrayBuffer> {
  const bits = requireBits(where, view, count);
  const values = unzeroed(Uint8Array, count);
  unpackers[msbFirst] ??= conversionOf([step(kernels.unpackBits, msbFirst)]);
  convert(unpackers[msbFirst], bits, values, count);
  return values;
}

/** Packs eight values to a byte; nonzero is true. Unused bits of the last byte are 0. */
export function packBits(values: Flags, options?: BitOptions): Uint8Array<ArrayBuffer> {
  const where = "packBits";
  const count = countValues(where, values);
  const msbFirst = parseBitOrder(where, options);
  const bytes = new Uint8Array(Math.ceil(count / 8));
  pack(where, values, count, bytes, msbFirst);
  return bytes;
}

/** The first `count` bits, as a new array of 0 and 1. Throws a RangeError if there are fewer. */
export function unpackBits(bytes: Bytes, count: number, options?: BitOptions): Uint8Array<ArrayBuffer> {
  const where = "unpackBits";
  const msbFirst = parseBitOrder(where, options);
  return unpack(where, toView(where, bytes), checkInteger(where, "count", count), msbFirst);
}

/** Pend Oreille's bit field: a big-endian int16 count, then msb-first bits. At most 32,767 values. */
export function encodeBitField(values: Flags): Uint8Array<ArrayBuffer> {
  const where = "encodeBitField";
  const count = checkInteger(where, "count", countValues(where, values), 0, MAX_BIT_FIELD_COUNT);
  const bytes = new Uint8Array(2 + Math.ceil(count / 8));
  bytes.set([count >> 8, count]);
  pack(where, values, count, bytes.subarray(2), MSB_FIRST);
  return bytes;
}

/** The values of a bit field, as 0 and 1. Throws a RangeError for a negative count or too few bytes. */
export function decodeBitField(bytes: Bytes): Uint8Array<ArrayBuffer> {
  const where = "decodeBitField";
  const field = toBytes(where, bytes);
  if (field.length < 2) throw new RangeError(`${where}: the count needs 2 bytes, got ${field.length}`);
  const count = checkInteger(where, "count", ((field[0] << 24) >> 16) | field[1], 0, MAX_BIT_FIELD_COUNT);
  return unpack(where, field.subarray(2), count, MSB_FIRST);
}
