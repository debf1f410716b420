import { compile } from "numwire:wasm/unpack";
import { lowBits } from "./integers.js";
import type { Kernel } from "./kernel.js";
import { bounded, twinOf, uint8s, view } from "./twin-memory.js";

/** Integers of `width` bits with no gaps. */
export interface Packing {
  readonly width: number;
  readonly signed: boolean;
  /** 1 if the first value is in the top bits. */
  readonly msbFirst: number;
  /** Each row of this many values starts on a whole byte. With 0, a row is one value, and they run on. */
  readonly rowLength: number;
}

export const packedRowSize = ({ width, rowLength }: Packing): number =>
  rowLength ? Math.ceil((rowLength * width) / 8) : width / 8;

/** The widest value of which two lie within four bytes, wherever they start. */
export const MAX_PAIRED_WIDTH = 12;

/** One row, a pair of values from each load. Each is written as a word, whose excess the next overwrites. */
function unpackPairs(
  { width, signed, msbFirst }: Packing,
  size: number,
  source: number,
  target: number,
  count: number,
): void {
  const little = msbFirst === 0;
  const right = 32 - width;
  const mask = signed ? -1 : lowBits(width);
  const step = bounded(size);
  const pairBits = bounded(2 * width);
  // A pair is shifted to the top of its word by `base + (skipped ^ flip)`, in either order, and then each value is.
  const flip = little ? 7 : 0;
  const base = little ? 25 - pairBits : 0;
  const firstShift = little ? width : 0;
  const secondShift = width - firstShift;
  for (let index = 0, bit = 0, to = bounded(target); index < count; index += 4, to = bounded(to + 4 * step)) {
    const pair = view.getInt32(bounded(source + (bit >> 3)), little) << (base + ((bit & 7) ^ flip));
    bit = (bit + pairBits) | 0;
    const next = view.getInt32(bounded(source + (bit >> 3)), little) << (base + ((bit & 7) ^ flip));
    bit = (bit + pairBits) | 0;
    view.setInt32(to, ((pair << firstShift) >> right) & mask, true);
    view.setInt32(to + step, ((pair << secondShift) >> right) & mask, true);
    view.setInt32(to + 2 * step, ((next << firstShift) >> right) & mask, true);
    view.setInt32(to + 3 * step, ((next << secondShift) >> right) & mask, true);
  }
}

/** One row of any width. A value lies within five bytes. */
function unpackEach(
  { width, signed, msbFirst }: Packing,
  size: number,
  source: number,
  target: number,
  count: number,
): void {
  const little = msbFirst === 0;
  const mask = signed ? -1 : lowBits(width);
  for (let index = 0, bit = 0; index < count; index++, bit += width) {
    const at = bounded(source + (bit >> 3));
    const skipped = bit & 7;
    const word = view.getInt32(at, little);
    const fifth = uint8s[at + 4];
    const top = little
      ? ((word >>> skipped) | ((fifth << 24) << (8 - skipped))) << (32 - width)
      : (word << skipped) | (fifth >> (8 - skipped));
    const to = bounded(target + index * size);
    view.setInt32(to, (top >> (32 - width)) & mask, true);
    if (size === 8) view.setInt32(to + 4, signed ? top >> 31 : 0);
  }
}

/** To integers of `size` bytes. */
export function unpackIntegers(packing: Packing, size: number): Kernel {
  const { width, signed, msbFirst, rowLength } = packing;
  const rowSize = packedRowSize(packing);
  const unpackRow = width > MAX_PAIRED_WIDTH || size === 8 ? unpackEach : unpackPairs;
  return {
    wasm: [compile, "unpackIntegers", width, msbFirst, +signed, size, rowLength],
    sourceSize: rowSize,
    targetSize: size * (rowLength || 1),
    repeat: rowLength || 1,
    // The twin writes whole words, so it cannot work in place.
    needsPane: rowLength > 0 || width === 8 * size,
    twin: twinOf((source, target, count) => {
      const length = rowLength || count;
      for (let row = 0; row * length < count; row++)
        unpackRow(packing, size, source + row * Math.ceil(rowSize), target + row * length * size, length);
      return count;
    }),
  };
}
