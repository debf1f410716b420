import { callOf } from "../codec/call.js";
import { handleOf } from "../codec/coder.js";
import { countValues } from "../codec/lengths.js";
import { float32, float64, int32, int64 } from "../codec/numbers/codecs.js";
import {
  type Format,
  formatOf,
  LITTLE_ENDIAN,
  NAN_OPTION,
  NATIVE_FORMAT,
  parseFormat,
} from "../codec/options.js";
import type { NaNOptions, Values } from "../codec/types.js";
import { unzeroed } from "../engine/host.js";
import { wrongType } from "../support/check.js";
import { JAVA_NAN } from "../support/nan.js";
import { type TypedArray, type TypedArrayClass, typeOf, viewAs } from "../support/typed-array.js";

/** Parses `{ nan }` for an operation that stays in the host's byte order. */
export function parseNaNOption(where: string, options: unknown): Format {
  return parseFormat(where, options, NAN_OPTION, formatOf(LITTLE_ENDIAN, JAVA_NAN));
}

/** Encodes values in the host's byte order, straight into an array of another type. */
function reinterpret<Result extends TypedArray>(
  where: string,
  codec: unknown,
  values: ArrayLike<unknown>,
  Type: TypedArrayClass<Result>,
  format: Format,
): Result {
  const count = countValues(where, values);
  const result = unzeroed(Type, count);
  handleOf(where, codec).coder.encode(callOf(where, format), values, result, count);
  return result;
}

/** An unsigned array holds bit patterns as well as a signed one; any other typed array does not. */
function asBits(where: string, bits: Values, Signed: TypedArrayClass): ArrayLike<unknown> {
  const type = typeOf(bits);
  if (!type) return bits;
  if (type.replace("Uint", "Int") !== Signed.name) throw wrongType(where, Signed.name, bits);
  const count = countValues(where, bits);
  return viewAs(Signed, bits as TypedArray, 0, count);
}

/**
 * Java's `Double.doubleToLongBits` for each value, in a new array. `nan: "preserve"` gives the raw bits.
 *
 * @example
 * console.log(doublesToLongBits([1])[0].toString(16)); // 3ff0000000000000
 */
export function doublesToLongBits(values: Values, options?: NaNOptions): BigInt64Array<ArrayBuffer> {
  const where = "doublesToLongBits";
  return reinterpret(where, float64, values, BigInt64Array, parseNaNOption(where, options));
}

/**
 * The doubles with these bits, NaN payloads included, in a new array.
 *
 * @example
 * console.log(longBitsToDoubles([0x3ff0000000000000n])); // Float64Array(1) [ 1 ]
 */
export function longBitsToDoubles(
  bits: BigInt64Array | BigUint64Array | readonly (bigint | number | null)[],
): Float64Array<ArrayBuffer> {
  const where = "longBitsToDoubles";
  return reinterpret(where, int64, asBits(where, bits, BigInt64Array), Float64Array, NATIVE_FORMAT);
}

/**
 * Java's `Float.floatToIntBits` for each value, in a new array. `nan: "preserve"` gives the raw bits.
 *
 * @example
 * console.log(floatsToIntBits([1])[0].toString(16)); // 3f800000
 */
export function floatsToIntBits(values: Values, options?: NaNOptions): Int32Array<ArrayBuffer> {
  const where = "floatsToIntBits";
  return reinterpret(where, float32, values, Int32Array, parseNaNOption(where, options));
}

/**
 * The floats with these bits, NaN payloads included, in a new array.
 *
 * @example
 * console.log(intBitsToFloats([0x3f800000])); // Float32Array(1) [ 1 ]
 */
export function intBitsToFloats(
  bits: Int32Array | Uint32Array | readonly (number | null)[],
): Float32Array<ArrayBuffer> {
  const where = "intBitsToFloats";
  return reinterpret(where, int32, asBits(where, bits, Int32Array), Float32Array, NATIVE_FORMAT);
}
