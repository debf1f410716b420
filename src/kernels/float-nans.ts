// An engine may change a NaN that is held in a number, as JavaScriptCore and Firefox do. So the twins convert NaNs as
// bits, the way that a CPU does: the sign and the top of the payload stay, and the NaN becomes quiet.

import { at32, at64, float32s, float64s, int32s, view } from "./twin-memory.js";

/** Writes the NaN of `size` bytes at `source` as a little-endian float of `newSize` bytes, which is 4 or 8. */
export function convertNaN(
  view: DataView,
  source: number,
  size: number,
  target: number,
  newSize: number,
  little = true,
): void {
  const top = size === 2 ? view.getInt16(source, true) << 16 : view.getInt32(source + size - 4, little);
  const bottom = size === 8 ? view.getInt32(source, true) : 0;
  const sign = top & (1 << 31);
  // The first 32 bits after the sign and the exponent.
  const payload = (top << (size === 8 ? 12 : size === 4 ? 9 : 6)) | (bottom >>> 20);
  if (newSize === 4) view.setInt32(target, sign | 0x7fc00000 | (payload >>> 9), true);
  else {
    view.setInt32(target, bottom | (payload << 20), true);
    view.setInt32(target + 4, sign | 0x7ff80000 | (payload >>> 12), true);
  }
}

/** Writes the NaN that a missing value decodes to, as a float of `size` bytes. */
export function putMissing(address: number, size: number): void {
  const at = at32(address);
  if (size === 4) int32s[at] = 0x7fc00000;
  else {
    int32s[at] = 0;
    int32s[at + 1] = 0x7ff80000;
  }
}

/** Writes the NaNs among four floats again, by their bits. */
export function mendNaNs(source: number, size: number, target: number, newSize: number): void {
  for (let from = source, to = target; from < source + 4 * size; from += size, to += newSize)
    if (Number.isNaN(size === 4 ? float32s[at32(from)] : float64s[at64(from)]))
      convertNaN(view, from, size, to, newSize);
}
