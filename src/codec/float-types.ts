// The wire types that hold floats.

import { type Step, step } from "../engine/conversion.js";
import {
  decodeBfloat16,
  decodeFloat16,
  encodeBfloat16,
  encodeFloat16,
  narrowToBfloat16,
  narrowToFloat16,
  toOddSingle,
  widenFloat16,
} from "../kernels/halves.js";
import { JAVA_NAN, type Kernel } from "../kernels/kernel.js";
import { canonicalize32 } from "../kernels/narrow.js";
import { fillDoubles, fillSingles } from "../kernels/plain.js";
import { decodeSortable, encodeSortable } from "../kernels/sortable.js";
import { canonicalize64, swap32, swapDoubles } from "../kernels/swap.js";
import {
  bitsOfSingle,
  doubles,
  get16,
  get32,
  holdDouble,
  load64,
  put16,
  put32,
  singleOf,
  store64,
  words,
} from "../kernels/words.js";
import { swapping, toDoubles, toOddSingles, toSingles } from "./between.js";
import { boxFloats } from "./boxes.js";
import type { ArrayKind, NumberType } from "./number-coder.js";
import { type Format, nanOf, swapOf } from "./options.js";

const ANY_NUMBER = "a number, or a bigint that a double holds exactly";

/** The step from floats of the wire's width to the wire, if they need one. Integers have no NaNs to replace. */
function toWire(format: Format, from: ArrayKind, canonicalize: Kernel, swap: Kernel): Step[] {
  if (nanOf(format) && from?.startsWith("Float")) return [step(canonicalize, swapOf(format), nanOf(format))];
  return swapping(format, swap);
}

export const FLOAT32: NumberType = {
  name: "float32",
  size: 4,
  Decoded: Float32Array,
  expected: ANY_NUMBER,
  decoder: (format) => swapping(format, swap32),
  encoder: (format, from) =>
    from
      ? [...toSingles(from), ...toWire(format, from, canonicalize32, swap32)]
      : [step(fillSingles, swapOf(format), nanOf(format))],
  get: (bytes, at, { format }) => singleOf(get32(bytes, at, swapOf(format))),
  put: (bytes, at, value, { format }) =>
    typeof value === "number" && put32(bytes, at, bitsOfSingle(value, nanOf(format)), swapOf(format)),
  box: boxFloats,
};

export const FLOAT64: NumberType = {
  name: "float64",
  size: 8,
  Decoded: Float64Array,
  expected: ANY_NUMBER,
  decoder: (format) => swapping(format, swapDoubles),
  encoder: (format, from) =>
    from
      ? [...toDoubles(from), ...toWire(format, from, canonicalize64, swapDoubles)]
      : [step(fillDoubles, swapOf(format), nanOf(format))],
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
  readonly decode: Kernel;
  readonly encode: Kernel;
}

/* @__NO_SIDE_EFFECTS__ */
function half(name: string, { decode, encode, get, put }: HalfParts): NumberType {
  return {
    name,
    size: 2,
    Decoded: Float32Array,
    expected: ANY_NUMBER,
    decoder: (format) => [step(decode, swapOf(format))],
    encoder: (format, from) => [...toOddSingles(from), step(encode, swapOf(format), nanOf(format))],
    get,
    put,
    box: boxFloats,
  };
}

export const FLOAT16: NumberType = half("float16", {
  decode: decodeFloat16,
  encode: encodeFloat16,
  get: (bytes, at, { format }) => singleOf(widenFloat16(get16(bytes, at, swapOf(format)))),
  put: (bytes, at, value, { format }) =>
    typeof value === "number" &&
    put16(bytes, at, narrowToFloat16(toOddSingle(value), nanOf(format)), swapOf(format)),
});

export const BFLOAT16: NumberType = half("bfloat16", {
  decode: decodeBfloat16,
  encode: encodeBfloat16,
  get: (bytes, at, { format }) => singleOf(get16(bytes, at, swapOf(format)) << 16),
  put: (bytes, at, value, { format }) =>
    typeof value === "number" &&
    put16(bytes, at, narrowToBfloat16(toOddSingle(value), nanOf(format)), swapOf(format)),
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
  options: [],
  decoder: () => [step(decodeSortable)],
  encoder: (_format, from) => [...toDoubles(from), step(encodeSortable)],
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
