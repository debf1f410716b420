// The wire types that hold integers, and bool.

import { normalizeBools } from "../../kernels/booleans.js";
import { decodeInt24, encodeInt24 } from "../../kernels/int24.js";
import { rangeOfBits } from "../../kernels/integers.js";
import { decodeSafeInt64, encodeSafeInt64 } from "../../kernels/longs.js";
import type { TypedArrayClass } from "../../support/typed-array.js";
import {
  get16,
  get24,
  get32,
  holdLong,
  holdSafeInteger,
  isLong,
  load64,
  longs,
  put8,
  put16,
  put24,
  put32,
  store64,
  unsignedLongs,
  words,
} from "../../support/words.js";
import { rejection } from "../call.js";
import { aLong, anIntegerIn, isIntegerIn, type NumberType } from "../number-type.js";
import { swapOf } from "../options.js";
import { boxBytes, boxFlags, boxFloats, boxInts, boxLongs, boxShorts } from "../plain/boxes.js";
import { AS_DOUBLES, AS_FLAGS, asLongs } from "../plain/staging.js";
import { stagingFor, swapping, toDoubles, toFlags, toIntegers, toLongs } from "./from-arrays.js";
import { isSigned } from "./kinds.js";

interface IntegerParts extends Pick<NumberType, "get" | "box"> {
  readonly put: (bytes: Uint8Array, at: number, value: number, swap: number) => true;
}

/* @__NO_SIDE_EFFECTS__ */
function integer(
  name: string,
  Decoded: TypedArrayClass,
  size: number,
  { get, put, box }: IntegerParts,
): NumberType {
  const range = rangeOfBits(size * 8, isSigned(Decoded.name));
  const min = range[0];
  const max = range[1];
  return {
    name,
    size,
    Decoded,
    isPrimitive: true,
    expected: anIntegerIn(range),
    range,
    staging: stagingFor(range),
    decoder: (format) => swapping(format, size),
    encoder: (format, from) => [...toIntegers(from, size, range), ...swapping(format, size)],
    get,
    put: (bytes, at, value, { format }) =>
      isIntegerIn(value, min, max) && put(bytes, at, value, swapOf(format)),
    box,
  };
}

export const INT8: NumberType = integer("int8", Int8Array, 1, {
  get: (bytes, at) => (bytes[at] << 24) >> 24,
  put: put8,
  box: boxBytes,
});

export const UINT8: NumberType = integer("uint8", Uint8Array, 1, {
  get: (bytes, at) => bytes[at],
  put: put8,
  box: boxBytes,
});

export const INT16: NumberType = integer("int16", Int16Array, 2, {
  get: (bytes, at, { format }) => (get16(bytes, at, swapOf(format)) << 16) >> 16,
  put: put16,
  box: boxShorts,
});

export const UINT16: NumberType = integer("uint16", Uint16Array, 2, {
  get: (bytes, at, { format }) => get16(bytes, at, swapOf(format)),
  put: put16,
  box: boxShorts,
});

export const INT32: NumberType = integer("int32", Int32Array, 4, {
  get: (bytes, at, { format }) => get32(bytes, at, swapOf(format)),
  put: put32,
  box: boxInts,
});

export const UINT32: NumberType = integer("uint32", Uint32Array, 4, {
  get: (bytes, at, { format }) => get32(bytes, at, swapOf(format)) >>> 0,
  put: put32,
  box: boxFloats,
});

/* @__NO_SIDE_EFFECTS__ */
function threeBytes(
  name: string,
  Decoded: TypedArrayClass,
  signed: boolean,
  get: NumberType["get"],
): NumberType {
  const range = rangeOfBits(24, signed);
  return {
    ...integer(name, Decoded, 3, { get, put: put24, box: boxInts }),
    decoder: (format) => [decodeInt24(swapOf(format), signed)],
    encoder: (format, from) => [...toIntegers(from, 4, range), encodeInt24(swapOf(format))],
  };
}

export const INT24: NumberType = threeBytes(
  "int24",
  Int32Array,
  true,
  (bytes, at, { format }) => (get24(bytes, at, swapOf(format)) << 8) >> 8,
);

export const UINT24: NumberType = threeBytes("uint24", Uint32Array, false, (bytes, at, { format }) =>
  get24(bytes, at, swapOf(format)),
);

/* @__NO_SIDE_EFFECTS__ */
function long(name: string, Decoded: TypedArrayClass, signed: boolean, get: NumberType["get"]): NumberType {
  return {
    name,
    size: 8,
    Decoded,
    isPrimitive: true,
    expected: aLong(signed),
    staging: asLongs(signed),
    decoder: (format) => swapping(format, 8),
    encoder: (format, from) => [...toLongs(from, signed), ...swapping(format, 8)],
    get,
    put(bytes, at, value, { format }) {
      if (!isLong(value, signed)) return false;
      holdLong(value);
      return store64(bytes, at, swapOf(format));
    },
    box: boxLongs,
  };
}

export const INT64: NumberType = long("int64", BigInt64Array, true, (bytes, at, { format }) => {
  load64(bytes, at, swapOf(format));
  return longs[0];
});

export const UINT64: NumberType = long("uint64", BigUint64Array, false, (bytes, at, { format }) => {
  load64(bytes, at, swapOf(format));
  return unsignedLongs[0];
});

const SAFE_INTEGER = "a safe integer";

export const SAFE_INT64: NumberType = {
  name: "safeInt64",
  size: 8,
  Decoded: Float64Array,
  expected: SAFE_INTEGER,
  range: [-0x1fffffffffffff, 0x1fffffffffffff],
  staging: AS_DOUBLES,
  decoder: (format) => [decodeSafeInt64(swapOf(format))],
  encoder: (format, from) => [...toDoubles(from), encodeSafeInt64(swapOf(format))],
  get(bytes, at, call) {
    load64(bytes, at, swapOf(call.format));
    const value = words[1] * 0x100000000 + (words[0] >>> 0);
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
    throw rejection(call, 0, longs[0], SAFE_INTEGER);
  },
  put(bytes, at, value, { format }) {
    if (!Number.isSafeInteger(value)) return false;
    holdSafeInteger(value as number);
    return store64(bytes, at, swapOf(format));
  },
  box: boxFloats,
};

export const BOOL: NumberType = {
  name: "bool",
  size: 1,
  Decoded: Uint8Array,
  expected: "a boolean or a number",
  staging: AS_FLAGS,
  decoder: () => [normalizeBools()],
  encoder: (_format, from) => toFlags(from),
  get: (bytes, at) => bytes[at] !== 0,
  put: (bytes, at, value) =>
    typeof value === "number"
      ? put8(bytes, at, +(value !== 0))
      : typeof value === "boolean" && put8(bytes, at, value ? 1 : 0),
  box: boxFlags,
};
