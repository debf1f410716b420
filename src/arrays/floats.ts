import { callOf } from "../codec/call.js";
import { handleOf } from "../codec/coder.js";
import { countTyped } from "../codec/lengths.js";
import { float32, float64 } from "../codec/numbers/codecs.js";
import type { NaNOptions } from "../codec/types.js";
import { linker, workspaceFor } from "../engine/backend.js";
import { CHUNK_BYTES } from "../engine/tuning.js";
import { COLUMN, Pane, ROWS } from "../engine/window.js";
import { firstMismatch } from "../kernels/mismatch.js";
import { wrongType } from "../support/check.js";
import { lengthOf, typeOf } from "../support/typed-array.js";
import { parseNaNOption } from "./reinterpret.js";

const link = /* @__PURE__ */ linker([firstMismatch], (workspace) => ({
  left: new Pane(workspace.buffer, ROWS),
  right: new Pane(workspace.buffer, COLUMN),
  compare: workspace.bind(firstMismatch),
}));

/** How many of the first `count` floats of `size` bytes are equal, up to the first that is not. */
function countEqual(a: ArrayBufferView, b: ArrayBufferView, size: number, count: number): number {
  const { left, right, compare } = link(workspaceFor(count * size));
  for (let start = 0, length = 0; start < count; start += length) {
    length = Math.min(CHUNK_BYTES / size, count - start);
    left.load(a, start * size, length * size);
    right.load(b, start * size, length * size);
    const equal = compare(size, ROWS, COLUMN, length);
    if (equal < length) return start + equal;
  }
  return count;
}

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
  const equal = countEqual(a, b, type === "Float32Array" ? 4 : 8, count);
  return equal === count && lengthOf(a) === lengthOf(b) ? -1 : equal;
}
