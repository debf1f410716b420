// Integers of `width` bits with no gaps. The packed side's size is given as one bit, for the step to scale.

import { compile } from "numwire:wasm/packed";
import { type Kernel, kernel } from "./kernel.js";

/** The integer that starts `start` bits in, taken a byte at a time so that nothing after it is read. */
function packedAt(source: DataView, start: number, width: number, msbFirst: number, signed: number): number {
  let value = 0;
  for (let done = 0, taken = 0; done < width; done += taken) {
    const within = (start + done) & 7;
    taken = Math.min(8 - within, width - done);
    const bits =
      (source.getUint8((start + done) >>> 3) >> (msbFirst ? 8 - within - taken : within)) &
      ((1 << taken) - 1);
    value = msbFirst ? (value << taken) | bits : value | (bits << done);
  }
  return signed ? (value << (32 - width)) >> (32 - width) : value;
}

/** For widths of up to 16. */
export const unpackIntegers16: Kernel = kernel(
  compile,
  "unpackIntegers16",
  [0.125, 2],
  (source, target, count, width, msbFirst, signed) => {
    for (let index = 0; index < count; index++)
      target.setInt16(index * 2, packedAt(source, index * width, width, msbFirst, signed), true);
    return count;
  },
);

export const unpackIntegers32: Kernel = kernel(
  compile,
  "unpackIntegers32",
  [0.125, 4],
  (source, target, count, width, msbFirst, signed) => {
    for (let index = 0; index < count; index++)
      target.setInt32(index * 4, packedAt(source, index * width, width, msbFirst, signed), true);
    return count;
  },
);

/** Unused bits of the last byte are 0. */
export const packIntegers: Kernel = kernel(
  compile,
  "packIntegers",
  [4, 0.125],
  (source, target, count, width, msbFirst) => {
    let at = 0;
    let byte = 0;
    let filled = 0;
    for (let index = 0; index < count; index++) {
      const value = source.getInt32(index * 4, true);
      for (let done = 0, taken = 0; done < width; done += taken) {
        taken = Math.min(8 - filled, width - done);
        const bits = (value >> (msbFirst ? width - done - taken : done)) & ((1 << taken) - 1);
        byte |= bits << (msbFirst ? 8 - filled - taken : filled);
        filled = (filled + taken) & 7;
        if (filled > 0) continue;
        target.setUint8(at++, byte);
        byte = 0;
      }
    }
    if (filled > 0) target.setUint8(at, byte);
    return count;
  },
);
