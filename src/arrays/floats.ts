import { callOf } from "../codec/call.js";
import { handleOf } from "../codec/coder.js";
import { countTyped } from "../codec/lengths.js";
import { float32, float64 } from "../codec/numbers/codecs.js";
import type { NaNOptions } from "../codec/types.js";
import { Plan } from "../engine/plan.js";
import { dryRun } from "../engine/run.js";
import { firstMismatch } from "../kernels/mismatch.js";
import { wrongType } from "../support/check.js";
import { lengthOf, typeOf } from "../support/typed-array.js";
import { parseNaNOption } from "./reinterpret.js";

/** By size. */
const comparisons: Plan[] = [];

function floatType(where: string, floats: unknown): "Float32Array" | "Float64Array" {
  const type = typeOf(floats);
  if (type === "Float32Array" || type === "Float64Array") return type;
  throw wrongType(where, "Float32Array or Float64Array", floats);
}

/**
 * Gives every NaN the same bits, in place, and returns `floats`.
 *
 * @example
 * const floats = intBitsToFloats([0x7fc01234]);
 * canonicalizeNaNs(floats);
 * console.log(new Uint32Array(floats.buffer)[0].toString(16)); // 7fc00000
 */
export function canonicalizeNaNs<Floats extends Float32Array | Float64Array>(
  floats: Floats,
  options?: NaNOptions,
): Floats {
  const where = "canonicalizeNaNs";
  const type = floatType(where, floats);
  const count = countTyped(where, floats, type);
  const { coder } = handleOf(where, type === "Float32Array" ? float32 : float64);
  coder.encode(callOf(where, parseNaNOption(where, options)), floats, floats, count);
  return floats;
}

/**
 * The first index at which two float arrays of one type differ, or -1. As in Java's `Arrays.mismatch`,
 * NaN equals NaN, -0 is not 0, and an array that is a prefix of the other differs at its length.
 *
 * @example
 * console.log(mismatch(Float64Array.of(1, NaN, 0), Float64Array.of(1, NaN, -0))); // 2
 */
export function mismatch(a: Float64Array, b: Float64Array): number;
export function mismatch(a: Float32Array, b: Float32Array): number;
export function mismatch(a: Float32Array | Float64Array, b: Float32Array | Float64Array): number {
  const type = floatType("mismatch", a);
  const count = Math.min(countTyped("mismatch", a, type), countTyped("mismatch", b, type));
  const size = type === "Float32Array" ? 4 : 8;
  comparisons[size] ??= new Plan([{ offset: 0, kernels: [firstMismatch(size)] }], size, "keepGaps");
  // A dry run of writing `a` over `b` brings both to the window, and changes neither.
  const equal = dryRun(comparisons[size], b, [a], count);
  return equal === count && lengthOf(a) === lengthOf(b) ? -1 : equal;
}
