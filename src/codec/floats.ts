import { type Conversion, conversionOf, step } from "../engine/conversion.js";
import { rowsJob } from "../engine/rows.js";
import { run } from "../engine/run.js";
import { mismatch32, mismatch64 } from "../kernels/compare.js";
import { typeOf } from "../kernels/typed-array.js";
import { countTyped, wrongType } from "./check.js";
import { float32, float64 } from "./codecs.js";
import { handleOf } from "./coder.js";
import { parseNaNOption } from "./reinterpret.js";
import type { NaNOptions } from "./types.js";

const SINGLES_COMPARED: Conversion = /* @__PURE__ */ conversionOf([/* @__PURE__ */ step(mismatch32)]);
const DOUBLES_COMPARED: Conversion = /* @__PURE__ */ conversionOf([/* @__PURE__ */ step(mismatch64)]);

function floatType(where: string, floats: unknown): "Float32Array" | "Float64Array" {
  const type = typeOf(floats);
  if (type === "Float32Array" || type === "Float64Array") return type;
  throw wrongType(where, "Float32Array or Float64Array", floats);
}

/** Gives every NaN the same bits, in place, and returns `floats`. */
export function canonicalizeNaNs<Floats extends Float32Array | Float64Array>(
  floats: Floats,
  options?: NaNOptions,
): Floats {
  const where = "canonicalizeNaNs";
  const type = floatType(where, floats);
  const count = countTyped(where, floats, type);
  const { coder } = handleOf(where, type === "Float32Array" ? float32 : float64);
  coder.encode({ where, format: parseNaNOption(where, options), first: 0 }, floats, floats, count);
  return floats;
}

/**
 * The first index at which two float arrays of one type differ, or -1. As in Java's `Arrays.mismatch`,
 * NaN equals NaN, -0 is not 0, and an array that is a prefix of the other differs at its length.
 */
export function mismatch(a: Float64Array, b: Float64Array): number;
export function mismatch(a: Float32Array, b: Float32Array): number;
export function mismatch(a: Float32Array | Float64Array, b: Float32Array | Float64Array): number {
  const type = floatType("mismatch", a);
  const count = Math.min(countTyped("mismatch", a, type), countTyped("mismatch", b, type));
  const conversion = type === "Float32Array" ? SINGLES_COMPARED : DOUBLES_COMPARED;
  // A comparing kernel reads its target too, so `b` is the rows of the job.
  const rows = { bytes: b, size: conversion.sourceSize, use: "read" } as const;
  const equal = run(rowsJob([{ conversion, source: a, target: undefined }], rows, count));
  return equal === count && a.length === b.length ? -1 : equal;
}
