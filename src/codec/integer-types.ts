// The wire types that hold integers, and bool.

import { step } from "../engine/conversion.js";
import { normalizeBools } from "../kernels/flags.js";
import { decodeInt24, encodeInt24 } from "../kernels/int24.js";
import type { Kernel } from "../kernels/kernel.js";
import { encodeSafeInt64 } from "../kernels/longs.js";
import { fillInt8, fillInt16, fillInt32, fillLongs, fillUint32, isLong } from "../kernels/plain.js";
import { decodeSafeInt64 } from "../kernels/safe.js";
import { swap16, swap32, swap64 } from "../kernels/swap.js";
import type { TypedArrayClass } from "../kernels/typed-array.js";
import {
  get16,
  get24,
  get32,
  holdLong,
  holdSafeInteger,
  load64,
  longs,
  put8,
  put16,
  put24,
  put32,
  store64,
  unsignedLongs,
  words,
} from "../kernels/words.js";
import { rangeOfBits, swapping, toDoubles, toFlags, toInt32s, toIntegers, toLongs } from "./between.js";
import { boxBytes, boxFlags, boxFloats, boxInts, boxLongs, boxShorts } from "./boxes.js";
import { rejection } from "./coder.js";
import type { NumberType } from "./number-coder.js";
import { swapOf } from "./options.js";

interface IntegerParts extends Pick<NumberType, "get" | "box"> {
  /** From a plain array to the wire. */
  readonly fill: Kernel;
  readonly swap?: Kernel;
  readonly put: (bytes: Uint8Array, at: number, value: number, swap: number) => true;
}

/* @__NO_SIDE_EFFECTS__ */
function integer(name: string, Decoded: TypedArrayClass, size: number, parts: IntegerParts): NumberType {
  const { fill, swap, get, put, box } = parts;
  const range = rangeOfBits(size * 8, !name.startsWith("u"));
  const [min, max] = range;
  return {
    name,
    size,
    Decoded,
    expected: `an integer from ${min} to ${max}`,
    range,
    decoder: (format) => swapping(format, swap),
    encoder: (format, from) =>
      from
        ? [...toIntegers(from, size, range), ...swapping(format, swap)]
        : [step(fill, swapOf(format), min, max)],
    get,
    put: (bytes, at, value, { format }) =>
      typeof value === "number" &&
      Number.isInteger(value) &&
      value >= min &&
      value <= max &&
      put(bytes, at, value, swapOf(format)),
    box,
  };
}

export const INT8: NumberType = integer("int8", Int8Array, 1, {
  fill: fillInt8,
  get: (bytes, at) => (bytes[at] << 24) >> 24,
  put: put8,
  box: boxBytes,
});

export const UINT8: NumberType = integer("uint8", Uint8Array, 1, {
  fill: fillInt8,
  get: (bytes, at) => bytes[at],
  put: put8,
  box: boxBytes,
});

export const INT16: NumberType = integer("int16", Int16Array, 2, {
  fill: fillInt16,
  swap: swap16,
  get: (bytes, at, { format }) => (get16(bytes, at, swapOf(format)) << 16) >> 16,
  put: put16,
  box: boxShorts,
});

export const UINT16: NumberType = integer("uint16", Uint16Array, 2, {
  fill: fillInt16,
  swap: swap16,
  get: (bytes, at, { format }) => get16(bytes, at, swapOf(format)),
  put: put16,
  box: boxShorts,
});

export const INT32: NumberType = integer("int32", Int32Array, 4, {
  fill: fillInt32,
  swap: swap32,
  get: (bytes, at, { format }) => get32(bytes, at, swapOf(format)),
  put: put32,
  box: boxInts,
});

export const UINT32: NumberType = integer("uint32", Uint32Array, 4, {
  fill: fillUint32,
  swap: swap32,
  get: (bytes, at, { format }) => get32(bytes, at, swapOf(format)) >>> 0,
  put: put32,
  box: boxFloats,
});

/* @__NO_SIDE_EFFECTS__ */
function threeBytes(
  name: string,
  Decoded: TypedArrayClass,
  signed: number,
  get: NumberType["get"],
): NumberType {
  const range = rangeOfBits(24, !!signed);
  return {
    ...integer(name, Decoded, 3, { fill: fillInt32, get, put: put24, box: boxInts }),
    decoder: (format) => [step(decodeInt24, swapOf(format), signed)],
    encoder: (format, from) => [...toInt32s(from, range), step(encodeInt24, swapOf(format))],
  };
}

export const INT24: NumberType = threeBytes(
  "int24",
  Int32Array,
  1,
  (bytes, at, { format }) => (get24(bytes, at, swapOf(format)) << 8) >> 8,
);

export const UINT24: NumberType = threeBytes("uint24", Uint32Array, 0, (bytes, at, { format }) =>
  get24(bytes, at, swapOf(format)),
);

/* @__NO_SIDE_EFFECTS__ */
function long(name: string, Decoded: TypedArrayClass, signed: number, get: NumberType["get"]): NumberType {
  const min = signed ? -(2n ** 63n) : 0n;
  return {
    name,
    size: 8,
    Decoded,
    expected: `a bigint or safe integer from ${min} to ${min + 2n ** 64n - 1n}`,
    decoder: (format) => swapping(format, swap64),
    encoder: (format, from) =>
      from
        ? [...toLongs(from, !!signed), ...swapping(format, swap64)]
        : [step(fillLongs, swapOf(format), signed)],
    get,
    put(bytes, at, value, { format }) {
      if (!isLong(value, signed)) return false;
      holdLong(value);
      return store64(bytes, at, swapOf(format));
    },
    box: boxLongs,
  };
}

export const INT64: NumberType = long("int64", BigInt64Array, 1, (bytes, at, { format }) => {
  load64(bytes, at, swapOf(format));
  return longs[0];
});

export const UINT64: NumberType = long("uint64", BigUint64Array, 0, (bytes, at, { format }) => {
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
  decoder: (format) => [step(decodeSafeInt64, swapOf(format))],
  encoder: (format, from) => [...toDoubles(from), step(encodeSafeInt64, swapOf(format))],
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
  decoder: () => [step(normalizeBools)],
  encoder: (_format, from) => toFlags(from),
  get: (bytes, at) => bytes[at] !== 0,
  put: (bytes, at, value) =>
    typeof value === "number"
      ? put8(bytes, at, +(value !== 0))
      : typeof value === "boolean" && put8(bytes, at, value ? 1 : 0),
  box: boxFlags,
};
