// It uses no codec, since a codec would bring its kernels into the bundle.

import { callOf, rejection } from "../codec/call.js";
import { aLong, anIntegerIn, isIntegerIn } from "../codec/number-type.js";
import { DOTNET_FORMAT } from "../codec/options.js";
import type { Bytes } from "../codec/types.js";
import { checkBoolean, checkInt, checkLong, checkNumber, checkRange } from "../io/arguments.js";
import { narrowToFloat16, widenFloat16 } from "../kernels/float16.js";
import { rangeOfBits } from "../kernels/integers.js";
import { toOddFloat32 } from "../kernels/to-float32.js";
import { checkInteger, toBytes } from "../support/check.js";
import { bitsToDouble, doubleToBits } from "../support/double-bits.js";
import { DOTNET_NAN, PRESERVE_NAN } from "../support/nan.js";
import { bytesAt, lengthOf } from "../support/typed-array.js";
import {
  bitsOfFloat32,
  doubles,
  float32Of,
  get16,
  get32,
  holdLong,
  isLong,
  load64,
  longs,
  put16,
  put32,
  store64,
  unsignedLongs,
} from "../support/words.js";
import { checkDotnetChar } from "./chars.js";

type NewBytes = Uint8Array<ArrayBuffer>;

type Reader<Value> = (bytes: Bytes, index?: number) => Value;

const NO_SWAP = 0;

/* @__NO_SIDE_EFFECTS__ */
function reader<Value>(
  where: string,
  size: number,
  get: (bytes: Uint8Array, at: number) => Value,
): Reader<Value> {
  return (given, index = 0) => {
    const bytes = toBytes(where, given);
    if (checkInteger(where, "index", index) + size > lengthOf(bytes))
      throw new RangeError(
        `${where}: ${size} bytes at index ${index} are outside the ${lengthOf(bytes)} given`,
      );
    return get(bytes, index);
  };
}

/** Reads eight bytes by way of one of the views of the cell in words.ts. */
/* @__NO_SIDE_EFFECTS__ */
function cellReader<Value>(where: string, cell: ArrayLike<Value>): Reader<Value> {
  return reader(where, 8, (bytes, at) => {
    load64(bytes, at, NO_SWAP);
    return cell[0];
  });
}

const refusal = (where: string, value: unknown, expected: string): Error =>
  rejection(callOf(where, DOTNET_FORMAT, Number.NaN), 0, value, expected);

const INT16 = /* @__PURE__ */ rangeOfBits(16, true);
const UINT16 = /* @__PURE__ */ rangeOfBits(16, false);
const INT32 = /* @__PURE__ */ rangeOfBits(32, true);
const UINT32 = /* @__PURE__ */ rangeOfBits(32, false);

function bytesOf(where: string, range: typeof INT16, value: number): NewBytes {
  if (!isIntegerIn(value, range[0], range[1])) throw refusal(where, value, anIntegerIn(range));
  const bytes = new Uint8Array(range[1] > 0xffff ? 4 : 2);
  (bytes.length === 4 ? put32 : put16)(bytes, 0, value, NO_SWAP);
  return bytes;
}

function longBytes(where: string, signed: boolean, value: unknown): NewBytes {
  if (!isLong(value, signed)) throw refusal(where, value, aLong(signed));
  const bytes = new Uint8Array(8);
  holdLong(value);
  store64(bytes, 0, NO_SWAP);
  return bytes;
}

function doubleBits(where: string, value: number): bigint {
  const bits = doubleToBits(checkNumber(where, value), PRESERVE_NAN);
  return bits === 0x7ff8000000000000n ? doubleToBits(value, DOTNET_NAN) : bits;
}

function singleBits(where: string, value: number): number {
  const bits = bitsOfFloat32(checkNumber(where, value), PRESERVE_NAN);
  return bits === 0x7fc00000 ? bitsOfFloat32(value, DOTNET_NAN) : bits;
}

const halfBits = (where: string, value: number): number =>
  narrowToFloat16(
    Number.isNaN(value) ? singleBits(where, value) : toOddFloat32(checkNumber(where, value)),
    PRESERVE_NAN,
  );

const toCharCode = reader("toChar", 2, (bytes, at) => get16(bytes, at, NO_SWAP));

/**
 * `System.BitConverter`, little-endian. `to…` reads at an index, and `get…Bytes` returns new bytes; an index or
 * a value out of range is a RangeError. JavaScript's `NaN` gives the bits of .NET's, which is negative; any other
 * NaN gives the bits that the engine holds for it.
 */
export const BitConverter = /* @__PURE__ */ Object.freeze({
  isLittleEndian: true as boolean,

  toBoolean: reader("toBoolean", 1, (bytes, at) => bytes[at] !== 0),
  toChar: (bytes: Bytes, index?: number): string => String.fromCharCode(toCharCode(bytes, index)),
  toInt16: reader("toInt16", 2, (bytes, at) => (get16(bytes, at, NO_SWAP) << 16) >> 16),
  toUInt16: reader("toUInt16", 2, (bytes, at) => get16(bytes, at, NO_SWAP)),
  toInt32: reader("toInt32", 4, (bytes, at) => get32(bytes, at, NO_SWAP)),
  toUInt32: reader("toUInt32", 4, (bytes, at) => get32(bytes, at, NO_SWAP) >>> 0),
  toInt64: cellReader("toInt64", longs),
  toUInt64: cellReader("toUInt64", unsignedLongs),
  toHalf: reader("toHalf", 2, (bytes, at) => float32Of(widenFloat16(get16(bytes, at, NO_SWAP)))),
  toSingle: reader("toSingle", 4, (bytes, at) => float32Of(get32(bytes, at, NO_SWAP))),
  toDouble: cellReader("toDouble", doubles),
  /** Hexadecimal pairs with hyphens between, such as "7F-2C". With no bytes it is any object's `toString`. */
  toString(given?: Bytes, index = 0, length?: number): string {
    if (given === undefined) return "[object Object]";
    const bytes = toBytes("toString", given);
    const part = bytesAt(bytes, index, checkRange("toString", lengthOf(bytes), index, length));
    return Array.from(part, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join("-");
  },

  getBooleanBytes: (value: boolean): NewBytes => Uint8Array.of(checkBoolean("getBooleanBytes", value)),
  getCharBytes: (value: string | number): NewBytes =>
    bytesOf("getCharBytes", UINT16, checkDotnetChar("getCharBytes", value)),
  getInt16Bytes: (value: number): NewBytes =>
    bytesOf("getInt16Bytes", INT16, checkNumber("getInt16Bytes", value)),
  getUInt16Bytes: (value: number): NewBytes =>
    bytesOf("getUInt16Bytes", UINT16, checkNumber("getUInt16Bytes", value)),
  getInt32Bytes: (value: number): NewBytes =>
    bytesOf("getInt32Bytes", INT32, checkNumber("getInt32Bytes", value)),
  getUInt32Bytes: (value: number): NewBytes =>
    bytesOf("getUInt32Bytes", UINT32, checkNumber("getUInt32Bytes", value)),
  getInt64Bytes: (value: bigint | number): NewBytes => longBytes("getInt64Bytes", true, value),
  getUInt64Bytes: (value: bigint | number): NewBytes => longBytes("getUInt64Bytes", false, value),
  getHalfBytes: (value: number): NewBytes => bytesOf("getHalfBytes", UINT16, halfBits("getHalfBytes", value)),
  getSingleBytes: (value: number): NewBytes =>
    bytesOf("getSingleBytes", INT32, singleBits("getSingleBytes", value)),
  getDoubleBytes: (value: number): NewBytes =>
    longBytes("getDoubleBytes", true, doubleBits("getDoubleBytes", value)),

  doubleToInt64Bits: (value: number): bigint => doubleBits("doubleToInt64Bits", value),
  int64BitsToDouble: (bits: bigint | number): number => bitsToDouble(checkLong("int64BitsToDouble", bits)),
  singleToInt32Bits: (value: number): number => singleBits("singleToInt32Bits", value),
  int32BitsToSingle: (bits: number): number => float32Of(checkInt("int32BitsToSingle", bits)),
});
