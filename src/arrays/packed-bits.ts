import { callOf, rejection } from "../codec/call.js";
import { bulkLength, countValues } from "../codec/lengths.js";
import { ArrayEncoder } from "../codec/numbers/encoder.js";
import { toFlags } from "../codec/numbers/from-arrays.js";
import { BOOL } from "../codec/numbers/integer-types.js";
import { sizeOf } from "../codec/numbers/kinds.js";
import { checkOptions } from "../codec/options.js";
import { AS_FLAGS } from "../codec/plain/staging.js";
import type { Bytes, Values } from "../codec/types.js";
import { Conversion } from "../engine/conversion.js";
import { convert } from "../engine/convert.js";
import { unzeroed } from "../engine/host.js";
import * as kernels from "../kernels/booleans.js";
import { checkInteger, toView } from "../support/check.js";
import { bytesAt } from "../support/typed-array.js";
import { type BitOptions, checkBitOrder, requireBits } from "./bit-order.js";

type Flags = Values<boolean | number | bigint>;

const MSB_FIRST = 1;
const MAX_BIT_FIELD_COUNT = 0x7fff;

const parseBitOrder = (where: string, options: unknown = {}): number =>
  checkBitOrder(where, checkOptions(where, options, ["bitOrder"]).bitOrder);

/** The bit order is its format. */
const packer = /* @__PURE__ */ new ArrayEncoder({
  size: 1,
  staging: AS_FLAGS,
  // The kernel takes any nonzero byte as true, so bytes need no pass before it.
  encoder: (msbFirst, from) => [...(sizeOf(from) === 1 ? [] : toFlags(from)), kernels.packBits(msbFirst)],
});
/** By bit order. */
const unpackers: Conversion[] = [];

function pack(where: string, values: Flags, count: number, target: Uint8Array, msbFirst: number): void {
  const packed = packer.encode(msbFirst, values, target, count);
  if (packed < count) throw rejection(callOf(where), packed, values[packed], BOOL.expected);
  const unusedBits = -count & 7;
  if (unusedBits) target[target.length - 1] &= msbFirst ? 0xff << unusedBits : 0xff >> unusedBits;
}

function unpack(
  where: string,
  bits: ArrayBufferView,
  count: number,
  msbFirst: number,
): Uint8Array<ArrayBuffer> {
  requireBits(where, bits, count);
  const values = unzeroed(Uint8Array, count);
  unpackers[msbFirst] ??= new Conversion([kernels.unpackBits(msbFirst)]);
  convert(unpackers[msbFirst], bits, values, count);
  return values;
}

/**
 * Packs eight values to a byte; nonzero is true. Unused bits of the last byte are 0.
 *
 * @example
 * console.log(packBits([true, false, true])[0].toString(2)); // 10100000
 * console.log(packBits([true, false, true], { bitOrder: "lsb" })[0].toString(2)); // 101
 */
export function packBits(values: Flags, options?: BitOptions): Uint8Array<ArrayBuffer> {
  const where = "packBits";
  const count = countValues(where, values);
  const msbFirst = parseBitOrder(where, options);
  const bytes = new Uint8Array(Math.ceil(count / 8));
  pack(where, values, count, bytes, msbFirst);
  return bytes;
}

/**
 * The first `count` bits, as a new array of 0 and 1. Throws a RangeError if there are fewer.
 *
 * @example
 * console.log(unpackBits(Uint8Array.of(0b1100_0000), 3)); // Uint8Array(3) [ 1, 1, 0 ]
 */
export function unpackBits(bytes: Bytes, count: number, options?: BitOptions): Uint8Array<ArrayBuffer> {
  const where = "unpackBits";
  const msbFirst = parseBitOrder(where, options);
  return unpack(where, toView(where, bytes), checkInteger(where, "count", count), msbFirst);
}

/**
 * Pend Oreille's bit field: a big-endian int16 count, then msb-first bits. At most 32,767 values.
 *
 * @example
 * console.log(encodeBitField([true, false, true])); // Uint8Array(3) [ 0, 3, 160 ]
 */
export function encodeBitField(values: Flags): Uint8Array<ArrayBuffer> {
  const where = "encodeBitField";
  const count = checkInteger(where, "count", countValues(where, values), 0, MAX_BIT_FIELD_COUNT);
  const bytes = new Uint8Array(2 + Math.ceil(count / 8));
  bytes.set([count >> 8, count]);
  pack(where, values, count, bytes.subarray(2), MSB_FIRST);
  return bytes;
}

/**
 * The values of a bit field, as 0 and 1. Throws a RangeError for a negative count or too few bytes.
 *
 * @example
 * console.log(decodeBitField(Uint8Array.of(0, 3, 0b1010_0000))); // Uint8Array(3) [ 1, 0, 1 ]
 */
export function decodeBitField(bytes: Bytes): Uint8Array<ArrayBuffer> {
  const where = "decodeBitField";
  const view = toView(where, bytes);
  const field = bytesAt(view, 0, bulkLength(where, view));
  if (field.length < 2) throw new RangeError(`${where}: the count needs 2 bytes, got ${field.length}`);
  const count = checkInteger(where, "count", ((field[0] << 24) >> 16) | field[1], 0, MAX_BIT_FIELD_COUNT);
  return unpack(where, field.subarray(2), count, MSB_FIRST);
}
