// The wire types that hold floats.

import { decodeBfloat16, encodeBfloat16, narrowToBfloat16 } from "../../kernels/bfloat16.js";
import { decodeFloat16, encodeFloat16, narrowToFloat16, widenFloat16 } from "../../kernels/float16.js";
import type { Kernel } from "../../kernels/kernel.js";
import { decodeSortable, encodeSortable } from "../../kernels/sortable.js";
import { canonicalize64, swapDoubles } from "../../kernels/swap.js";
import { canonicalize32, toOddFloat32 } from "../../kernels/to-float32.js";
import { JAVA_NAN, PRESERVE_NAN } from "../../support/nan.js";
import {
  bitsOfFloat32,
  doubles,
  float32Of,
  get16,
  get32,
  holdDouble,
  load64,
  put16,
  put32,
  store64,
  words,
} from "../../support/words.js";
import { ANY_NUMBER, type NumberType } from "../number-type.js";
import { type Format, nanOf, swapOf } from "../options.js";
import { boxFloats } from "../plain/boxes.js";
import { putDoubles, putFloat32s } from "../plain/floats.js";
import { AS_DOUBLES } from "../plain/staging.js";
import { swapping, toDoubles, toFloat32s, toOddFloat32s } from "./from-arrays.js";
import { isFloat } from "./kinds.js";

/** A kernel that writes floats in a byte order, with the NaN of a mode. */
type Encode = (swap: number, nan: number) => Kernel;

/** From floats of the wire's size to the wire. Integers have no NaNs to replace. */
function toWire(format: Format, from: string, size: number, canonicalize: Encode): Kernel[] {
  return nanOf(format) !== PRESERVE_NAN && isFloat(from)
    ? [canonicalize(swapOf(format), nanOf(format))]
    : swapping(format, size);
}

export const FLOAT32: NumberType = {
  name: "float32",
  size: 4,
  Decoded: Float32Array,
  isPrimitive: true,
  expected: ANY_NUMBER,
  staging: AS_DOUBLES,
  putPlain: putFloat32s,
  decoder: (format) => swapping(format, 4),
  encoder: (format, from) => [...toFloat32s(from), ...toWire(format, from, 4, canonicalize32)],
  get: (bytes, at, { format }) => float32Of(get32(bytes, at, swapOf(format))),
  put: (bytes, at, value, { format }) =>
    typeof value === "number" && put32(bytes, at, bitsOfFloat32(value, nanOf(format)), swapOf(format)),
  box: boxFloats,
};

export const FLOAT64: NumberType = {
  name: "float64",
  size: 8,
  Decoded: Float64Array,
  expected: ANY_NUMBER,
  staging: AS_DOUBLES,
  putPlain: putDoubles,
  decoder: (format) => (swapOf(format) ? [swapDoubles()] : []),
  encoder: (format, from) => [...toDoubles(from), ...toWire(format, from, 8, canonicalize64)],
  get(bytes, at, { format }) {
    load64(bytes, at, swapOf(format));
    return doubles[0];
  },
  put(bytes, at, value, { format }) {
    if (typeof value !== "number") return false;
    holdDouble(value, nanOf(format));
    return store64(bytes, at, swapOf(format));
  },
  box: boxFloats,
};

interface HalfParts extends Pick<NumberType, "get" | "put"> {
  readonly decode: (swap: number) => Kernel;
  readonly encode: Encode;
}

/* @__NO_SIDE_EFFECTS__ */
function half(name: string, { decode, encode, get, put }: HalfParts): NumberType {
  return {
    name,
    size: 2,
    Decoded: Float32Array,
    expected: ANY_NUMBER,
    staging: AS_DOUBLES,
    decoder: (format) => [decode(swapOf(format))],
    encoder: (format, from) => [...toOddFloat32s(from), encode(swapOf(format), nanOf(format))],
    get,
    put,
    box: boxFloats,
  };
}

export const FLOAT16: NumberType = half("float16", {
  decode: decodeFloat16,
  encode: encodeFloat16,
  get: (bytes, at, { format }) => float32Of(widenFloat16(get16(bytes, at, swapOf(format)))),
  put: (bytes, at, value, { format }) =>
    typeof value === "number" &&
    put16(bytes, at, narrowToFloat16(toOddFloat32(value), nanOf(format)), swapOf(format)),
});

export const BFLOAT16: NumberType = half("bfloat16", {
  decode: decodeBfloat16,
  encode: encodeBfloat16,
  get: (bytes, at, { format }) => float32Of(get16(bytes, at, swapOf(format)) << 16),
  put: (bytes, at, value, { format }) =>
    typeof value === "number" &&
    put16(bytes, at, narrowToBfloat16(toOddFloat32(value), nanOf(format)), swapOf(format)),
});

/** Flips the sign bit in the cell, and every other bit too if `negative` is -1. */
function flip(negative: number): void {
  words[0] ^= negative;
  words[1] ^= negative | (1 << 31);
}

export const SORTABLE_FLOAT64: NumberType = {
  name: "sortableFloat64",
  size: 8,
  Decoded: Float64Array,
  expected: ANY_NUMBER,
  staging: AS_DOUBLES,
  options: [],
  decoder: () => [decodeSortable()],
  encoder: (_format, from) => [...toDoubles(from), encodeSortable()],
  get(bytes, at) {
    load64(bytes, at, 1);
    flip(~words[1] >> 31);
    return doubles[0];
  },
  put(bytes, at, value) {
    if (typeof value !== "number") return false;
    holdDouble(value, JAVA_NAN);
    flip(words[1] >> 31);
    return store64(bytes, at, 1);
  },
  box: boxFloats,
};
