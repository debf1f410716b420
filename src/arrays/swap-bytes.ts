import { countWhole } from "../codec/lengths.js";
import type { Bytes } from "../codec/types.js";
import { Conversion } from "../engine/conversion.js";
import { convert } from "../engine/convert.js";
import { swapEach } from "../kernels/swap.js";
import { show, toView, wrongType } from "../support/check.js";
import { elementSizeOf } from "../support/typed-array.js";

/** By size. */
const swaps: Conversion[] = [];

/**
 * Reverses each group of `size` bytes in place, and returns `view`. The size defaults to that of the
 * elements, so bytes, which have none to swap, must be given one.
 *
 * @example
 * console.log(swapBytes(Uint16Array.of(1, 256))); // Uint16Array(2) [ 256, 1 ]
 * console.log(swapBytes(Uint8Array.of(1, 2, 3, 4), 4)); // Uint8Array(4) [ 4, 3, 2, 1 ]
 */
export function swapBytes<View extends Bytes>(view: View, size?: 2 | 4 | 8): View {
  const where = "swapBytes";
  const bytes = toView(where, view);
  const groupSize: unknown = size === undefined ? elementSizeOf(bytes) : size;
  if (typeof groupSize !== "number") throw wrongType(where, "a number as size", groupSize);
  if (groupSize !== 2 && groupSize !== 4 && groupSize !== 8) {
    const given = size === undefined ? `none for ${show(view)}` : groupSize;
    throw new RangeError(`${where}: size must be 2, 4 or 8, got ${given}`);
  }
  swaps[groupSize] ??= new Conversion([swapEach(groupSize)]);
  convert(swaps[groupSize], bytes, bytes, countWhole(where, bytes, groupSize));
  return view;
}
