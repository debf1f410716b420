import type { Codec, InPlaceCodec } from "../types.js";
import { ALAW, FLOAT8_E4M3, FLOAT8_E5M2, MULAW } from "./byte-types.js";
import { BFLOAT16, FLOAT16, FLOAT32, FLOAT64, SORTABLE_FLOAT64 } from "./float-types.js";
import {
  BOOL,
  INT8,
  INT16,
  INT24,
  INT32,
  INT64,
  SAFE_INT64,
  UINT8,
  UINT16,
  UINT24,
  UINT32,
  UINT64,
} from "./integer-types.js";
import { defineCodec } from "./number-coder.js";

/**
 * Java's `byte`, .NET's `sbyte`.
 *
 * @example
 * console.log(int8.decode(Uint8Array.of(1, 255))); // Int8Array(2) [ 1, -1 ]
 */
export const int8: InPlaceCodec<Int8Array<ArrayBuffer>, number> = defineCodec(INT8);

/**
 * .NET's `byte`.
 *
 * @example
 * console.log(uint8.encode([1, 255])); // Uint8Array(2) [ 1, 255 ]
 */
export const uint8: InPlaceCodec<Uint8Array<ArrayBuffer>, number> = defineCodec(UINT8);

/**
 * `short`.
 *
 * @example
 * console.log(int16.encode([1, -2])); // Uint8Array(4) [ 0, 1, 255, 254 ]
 * console.log(int16.encode([1, -2], { endian: "little" })); // Uint8Array(4) [ 1, 0, 254, 255 ]
 */
export const int16: InPlaceCodec<Int16Array<ArrayBuffer>, number> = defineCodec(INT16);

/**
 * Java's `char`, .NET's `ushort`.
 *
 * @example
 * console.log(uint16.decode(Uint8Array.of(1, 0, 255, 255))); // Uint16Array(2) [ 256, 65535 ]
 */
export const uint16: InPlaceCodec<Uint16Array<ArrayBuffer>, number> = defineCodec(UINT16);

/**
 * Three bytes, as in 24-bit audio.
 *
 * @example
 * console.log(int24.decode(Uint8Array.of(0, 1, 0, 255, 255, 255))); // Int32Array(2) [ 256, -1 ]
 */
export const int24: Codec<Int32Array<ArrayBuffer>, number> = defineCodec(INT24);

/** Three bytes, unsigned. */
export const uint24: Codec<Uint32Array<ArrayBuffer>, number> = defineCodec(UINT24);

/**
 * `int`.
 *
 * @example
 * const file = Uint8Array.of(0xca, 0xfe, 0, 0, 1, 0, 0xff);
 * console.log(int32.decode(file, { byteOffset: 2, count: 1 })); // Int32Array(1) [ 256 ]
 */
export const int32: InPlaceCodec<Int32Array<ArrayBuffer>, number> = defineCodec(INT32);

/** .NET's `uint`. */
export const uint32: InPlaceCodec<Uint32Array<ArrayBuffer>, number> = defineCodec(UINT32);

/**
 * `long`, as bigints. Encodes safe-integer numbers too.
 *
 * @example
 * console.log(int64.decode(int64.encode([9007199254740993n, -1]))); // BigInt64Array(2) [ 9007199254740993n, -1n ]
 */
export const int64: InPlaceCodec<BigInt64Array<ArrayBuffer>, bigint> = defineCodec(INT64);

/** .NET's `ulong`, as bigints. Encodes safe-integer numbers too. */
export const uint64: InPlaceCodec<BigUint64Array<ArrayBuffer>, bigint> = defineCodec(UINT64);

/**
 * `long`, as numbers. A value beyond ±(2^53 − 1) is a RangeError in either direction.
 *
 * @example
 * const timestamps = int64.encode([1700000000000n]);
 * console.log(safeInt64.decode(timestamps)); // Float64Array(1) [ 1700000000000 ]
 */
export const safeInt64: InPlaceCodec<Float64Array<ArrayBuffer>, number> = defineCodec(SAFE_INT64);

/**
 * IEEE binary16, .NET's `Half`. Rounds once, ties to even, and decodes to a Float32Array.
 *
 * @example
 * console.log(float16.decode(float16.encode([0.1, 70000]))); // Float32Array(2) [ 0.0999755859375, Infinity ]
 */
export const float16: Codec<Float32Array<ArrayBuffer>, number> = defineCodec(FLOAT16);

/**
 * The top half of a float32. Rounds once, ties to even, and decodes to a Float32Array.
 *
 * @example
 * console.log(bfloat16.decode(bfloat16.encode([3.14159, 70000]))); // Float32Array(2) [ 3.140625, 70144 ]
 */
export const bfloat16: Codec<Float32Array<ArrayBuffer>, number> = defineCodec(BFLOAT16);

/**
 * OCP's E4M3. Rounds once, ties to even. It has no infinity, so a value too large for it is a RangeError.
 *
 * @example
 * console.log(float8e4m3.decode(Uint8Array.of(0x38, 0x7e, 0x7f))); // Float32Array(3) [ 1, 448, NaN ]
 */
export const float8e4m3: Codec<Float32Array<ArrayBuffer>, number> = defineCodec(FLOAT8_E4M3);

/**
 * OCP's E5M2. Rounds once, ties to even, and decodes to a Float32Array.
 *
 * @example
 * console.log(float8e5m2.decode(Uint8Array.of(0x3c, 0x7b, 0x7c))); // Float32Array(3) [ 1, 57344, Infinity ]
 */
export const float8e5m2: Codec<Float32Array<ArrayBuffer>, number> = defineCodec(FLOAT8_E5M2);

/**
 * G.711 mu-law: a byte for each 16-bit sample.
 *
 * @example
 * console.log(mulaw.decode(Uint8Array.of(0xff, 0x80, 0x00))); // Int16Array(3) [ 0, 32124, -32124 ]
 */
export const mulaw: Codec<Int16Array<ArrayBuffer>, number> = defineCodec(MULAW);

/**
 * G.711 A-law: a byte for each 16-bit sample.
 *
 * @example
 * console.log(alaw.decode(Uint8Array.of(0xd5, 0xaa, 0x2a))); // Int16Array(3) [ 8, 32256, -32256 ]
 */
export const alaw: Codec<Int16Array<ArrayBuffer>, number> = defineCodec(ALAW);

/**
 * `float`.
 *
 * @example
 * console.log(float32.encode([NaN])); // Uint8Array(4) [ 127, 192, 0, 0 ]
 * console.log(float32.encode([NaN], { endian: "little", nan: "dotnet" })); // Uint8Array(4) [ 0, 0, 192, 255 ]
 */
export const float32: InPlaceCodec<Float32Array<ArrayBuffer>, number> = defineCodec(FLOAT32);

/**
 * `double`.
 *
 * @example
 * const bytes = float64.encode([3.14159, -1]);
 * console.log(bytes.length); // 16
 * console.log(float64.decode(bytes)); // Float64Array(2) [ 3.14159, -1 ]
 */
export const float64: InPlaceCodec<Float64Array<ArrayBuffer>, number> = defineCodec(FLOAT64);

/**
 * One byte, 0 or 1. Any nonzero byte or value counts as true.
 *
 * @example
 * const flags = bool.decode(Uint8Array.of(0, 7));
 * console.log(flags); // Uint8Array(2) [ 0, 1 ]
 * console.log(bool.box(flags)); // [ false, true ]
 */
export const bool: InPlaceCodec<Uint8Array<ArrayBuffer>, boolean, boolean | number | bigint> = defineCodec(
  BOOL,
);

/**
 * Doubles as keys whose unsigned byte order is that of Java's `Double.compare`. Takes no options.
 *
 * @example
 * const keys = [2.5, -1, 0].map((value) => sortableFloat64.encode([value]));
 * keys.sort(Buffer.compare);
 * console.log(keys.map((key) => sortableFloat64.read(key, 0))); // [ -1, 0, 2.5 ]
 */
export const sortableFloat64: InPlaceCodec<
  Float64Array<ArrayBuffer>,
  number,
  number | bigint,
  never
> = defineCodec(SORTABLE_FLOAT64);
