import { isShared } from "../kernels/typed-array.js";

/**
 * Whether the first bytes of two views may be the same memory. Distinct SharedArrayBuffer objects can be,
 * even if a `grow` has given them different lengths.
 */
export function overlaps(a: ArrayBufferView, aLength: number, b: ArrayBufferView, bLength: number): boolean {
  const mayShare = a.buffer === b.buffer || (isShared(a.buffer) && isShared(b.buffer));
  return mayShare && a.byteOffset < b.byteOffset + bLength && b.byteOffset < a.byteOffset + aLength;
}
