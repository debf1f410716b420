import { checkInteger, countBytes, toView } from "../support/check.js";
import { bufferOf, byteOffsetOf, bytesAt } from "../support/typed-array.js";
import { checkNotArena } from "./lengths.js";
import type { RangeOptions } from "./types.js";

export const OFFSET_OPTION: readonly string[] = ["byteOffset"];
export const RANGE_OPTIONS: readonly string[] = ["byteOffset", "count"];

/** The bytes that `count` values span, if they start `stride` bytes apart. */
export const spanOf = (count: number, size: number, stride: number): number =>
  count && (count - 1) * stride + size;

/** The part of `bytes` that `byteOffset` and `count` name, among options that are otherwise checked. */
export function selectBytes(
  where: string,
  bytes: unknown,
  options: unknown,
  size: number,
  stride = size,
): ArrayBufferView {
  const view = toView(where, bytes);
  if (options === undefined) return view;
  const { byteOffset = 0, count } = options as RangeOptions;
  if (byteOffset === 0 && count === undefined) return view;
  const byteLength = countBytes(where, view);
  const left = byteLength - checkInteger(where, "byteOffset", byteOffset, 0, byteLength);
  checkNotArena(where, view, byteLength, byteOffset);
  const length = count === undefined ? left : spanOf(checkInteger(where, "count", count), size, stride);
  if (length > left)
    throw new RangeError(
      `${where}: ${count} values need ${length} bytes at offset ${byteOffset}, but ${left} left`,
    );
  // Only a DataView can span every buffer, but it is slower to make and to copy.
  return length < 2 ** 31
    ? bytesAt(view, byteOffset, length)
    : new DataView(bufferOf(view), byteOffsetOf(view) + byteOffset, length);
}
