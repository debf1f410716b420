import { callOf, rejection } from "../codec/call.js";
import type { NumberType } from "../codec/number-type.js";
import { FLOAT16, FLOAT32, FLOAT64 } from "../codec/numbers/float-types.js";
import { BOOL, INT16, INT32, INT64, UINT16, UINT32, UINT64 } from "../codec/numbers/integer-types.js";
import { DOTNET_FORMAT } from "../codec/options.js";
import type { Bytes } from "../codec/types.js";
import { checkBoolean, checkInt, checkLong, checkNumber, checkRange } from "../io/arguments.js";
import { narrowToFloat16 } from "../kernels/float16.js";
import { toOddFloat32 } from "../kernels/to-float32.js";
import { checkInteger, toBytes } from "../support/check.js";
import { bitsToDouble, doubleToBits } from "../support/double-bits.js";
import { DOTNET_NAN, PRESERVE_NAN } from "../support/nan.js";
import { bytesAt, lengthOf } from "../support/typed-array.js";
import { bitsOfFloat32, float32Of } from "../support/words.js";
import { checkDotnetChar } from "./chars.js";

type NewBytes = Uint8Array<ArrayBuffer>;

/* @__NO_SIDE_EFFECTS__ */
function reader<Value>(where: string, { size, get }: NumberType): (bytes: Bytes, index?: number) => Value {
  const call = callOf(where, DOTNET_FORMAT, Number.NaN);
  return (given, index = 0) => {
    const bytes = toBytes(where, given);
    if (checkInteger(where, "index", index) + size > lengthOf(bytes))
      throw new RangeError(
        `${where}: ${size} bytes at index ${index} are outside the ${lengthOf(bytes)} given`,
      );
    return get(bytes, index, call) as Value;
  };
}

function bytesOf(where: string, { size, put, expected }: NumberType, value: unknown): NewBytes {
  const bytes = new Uint8Array(size);
  const call = callOf(where, DOTNET_FORMAT, Number.NaN);
  if (!put(bytes, 0, value, call)) throw rejection(call, 0, value, expected);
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

const toCharCode = reader<number>("toChar", UINT16);

/**
 * `System.BitConverter`, little-endian. `to…` reads at an index, and `get…Bytes` returns new bytes; an index or
 * a value out of range is a RangeError. JavaScript's `NaN` gives the bits of .NET's, which is negative; any other
 * NaN gives the bits that the engine holds for it.
 */
export const BitConverter = /* @__PURE__ */ Object.freeze({
  isLittleEndian: true as boolean,

  toBoolean: reader<boolean>("toBoolean", BOOL),
  toChar: (bytes: Bytes, index?: number): string => String.fromCharCode(toCharCode(bytes, index)),
  toInt16: reader<number>("toInt16", INT16),
  toUInt16: reader<number>("toUInt16", UINT16),
  toInt32: reader<number>("toInt32", INT32),
  toUInt32: reader<number>("toUInt32", UINT32),
  toInt64: reader<bigint>("toInt64", INT64),
  toUInt64: reader<bigint>("toUInt64", UINT64),
  toHalf: reader<number>("toHalf", FLOAT16),
  toSingle: reader<number>("toSingle", FLOAT32),
  toDouble: reader<number>("toDouble", FLOAT64),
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
  getInt64Bytes: (value: bigint | number): NewBytes => bytesOf("getInt64Bytes", INT64, value),
  getUInt64Bytes: (value: bigint | number): NewBytes => bytesOf("getUInt64Bytes", UINT64, value),
  getHalfBytes: (value: number): NewBytes => bytesOf("getHalfBytes", UINT16, halfBits("getHalfBytes", value)),
  getSingleBytes: (value: number): NewBytes =>
    bytesOf("getSingleBytes", INT32, singleBits("getSingleBytes", value)),
  getDoubleBytes: (value: number): NewBytes =>
    bytesOf("getDoubleBytes", INT64, doubleBits("getDoubleBytes", value)),

  doubleToInt64Bits: (value: number): bigint => doubleBits("doubleToInt64Bits", value),
  int64BitsToDouble: (bits: bigint | number): number => bitsToDouble(checkLong("int64BitsToDouble", bits)),
  singleToInt32Bits: (value: number): number => singleBits("singleToInt32Bits", value),
  int32BitsToSingle: (bits: number): number => float32Of(checkInt("int32BitsToSingle", bits)),
});
