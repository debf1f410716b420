import { bufferOf, byteOffsetOf, isShared } from "../support/typed-array.js";

/**
 * Whether the first bytes of two views may be the same memory. Distinct SharedArrayBuffer objects can be,
 * even if a `grow` has given them different lengths.
 */
export function overlaps(a: ArrayBufferView, aLength: number, b: ArrayBufferView, bLength: number): boolean {
  const shift = byteOffsetOf(b) - byteOffsetOf(a);
  if (shift >= aLength || -shift >= bLength) return false;
  const aBuffer = bufferOf(a);
  const bBuffer = bufferOf(b);
  return aBuffer === bBuffer || (isShared(aBuffer) && isShared(bBuffer));
}

/** How a target lies over its source: not at all, value for value, or so that this order of chunks is safe. */
export type Overlap = "none" | "exact" | "forward" | "backward" | "tangled";

/** As with memmove, one order keeps the target from overtaking the source, unless they are tangled. */
export function overlapOf(
  source: ArrayBufferView,
  sourceBytes: number,
  target: ArrayBufferView,
  targetBytes: number,
): Overlap {
  if (!overlaps(source, sourceBytes, target, targetBytes)) return "none";
  const shift = byteOffsetOf(target) - byteOffsetOf(source);
  const growth = targetBytes - sourceBytes;
  // Two shared buffers only may be the same memory, so their values must still be copied.
  if (shift === 0 && growth === 0 && bufferOf(source) === bufferOf(target)) return "exact";
  return shift <= 0 && growth <= 0 ? "forward" : shift >= 0 && growth >= 0 ? "backward" : "tangled";
}
