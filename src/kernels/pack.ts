import { compile } from "numwire:wasm/pack";
import { integerAt, lowBits, maskFor, shiftFor } from "./integers.js";
import type { Kernel } from "./kernel.js";
import { bounded, twinOf, uint8s, view } from "./twin-memory.js";
import { MAX_PAIRED_WIDTH, type Packing, packedRowSize } from "./unpack.js";

/** The size of the integers that a type of array is packed from. */
export const unpackedSize = ({ width }: Packing, from: string): number =>
  width === 0 || width > 16 ? 4 : from === "Uint8Array" ? 1 : 2;

/** Packs pairs of values of up to 12 bits, and returns how many it took. It leaves an odd one, or a pair with a bad one. */
function packPairs(
  { width, signed, msbFirst }: Packing,
  size: number,
  source: number,
  target: number,
  count: number,
): number {
  const shift = shiftFor(size);
  const mask = maskFor(size, signed && size > 1);
  const kept = lowBits(width);
  const half = signed ? 1 << (width - 1) : 0;
  // The bits of the byte at `to` that are already filled, and their number.
  let pending = 0;
  let filled = 0;
  let index = 0;
  for (let to = target; index + 1 < count; index += 2) {
    const word = view.getInt32(bounded(source + Math.imul(index, size)), true);
    const a = ((word << shift) >> shift) & mask;
    const b = ((word << (shift - 8 * size)) >> shift) & mask;
    if (((a + half) | (b + half)) & ~kept) break;
    const bits = filled + 2 * width;
    if (msbFirst) {
      pending = (((pending << width) | (a & kept)) << width) | (b & kept);
      view.setInt32(to, pending << (32 - bits));
    } else {
      pending |= ((a & kept) | ((b & kept) << width)) << filled;
      view.setInt32(to, pending, true);
      pending >>>= bits & 24;
    }
    to = bounded(to + (bits >> 3));
    filled = bits & 7;
  }
  return index;
}

/** Each value is written as the five bytes that it may reach into, after the bits that its first byte has already. */
function packRow(packing: Packing, size: number, source: number, target: number, count: number): number {
  const { width, signed, msbFirst } = packing;
  const shift = shiftFor(size);
  const mask = maskFor(size, signed && size > 1);
  const kept = width && lowBits(width);
  // Adding this to a value that fits leaves no bits beyond its width.
  const half = signed && width ? 1 << (width - 1) : 0;
  uint8s[target] = 0;
  const first = size < 4 && width <= MAX_PAIRED_WIDTH ? packPairs(packing, size, source, target, count) : 0;
  for (let index = first, bit = first * width; index < count; index++, bit += width) {
    const value = integerAt(bounded(source + index * size), shift, mask);
    if ((value + half) & ~kept) return index;
    const at = bounded(target + (bit >> 3));
    const skipped = bit & 7;
    if (msbFirst) {
      const top = value << (32 - width);
      view.setInt32(at, (uint8s[at] << 24) | (top >>> skipped));
      uint8s[at + 4] = top << (8 - skipped);
    } else {
      view.setInt32(at, uint8s[at] | ((value & kept) << skipped), true);
      uint8s[at + 4] = ((value & kept) >>> 24) >>> (8 - skipped);
    }
  }
  return count;
}

/** Unused bits at the end of a row are 0. It stops at the first integer that does not fit. */
export function packIntegers(packing: Packing, size: number): Kernel {
  const { width, signed, msbFirst, rowLength } = packing;
  const rowSize = packedRowSize(packing);
  return {
    wasm:
      size < 4
        ? [compile, "packShorts", size, width, msbFirst, +signed, rowLength]
        : [compile, "packInts", width, msbFirst, +signed, rowLength],
    sourceSize: size * (rowLength || 1),
    targetSize: rowSize,
    repeat: rowLength || 1,
    canFail: true,
    needsPane: true,
    twin: twinOf((source, target, count) => {
      const length = rowLength || count;
      for (let row = 0; row * length < count; row++) {
        const valid = packRow(
          packing,
          size,
          source + row * length * size,
          target + row * Math.ceil(rowSize),
          length,
        );
        if (valid < length) return row * length + valid;
      }
      return count;
    }),
  };
}
