import { compile } from "numwire:wasm/flags";
import { type Kernel, kernel } from "./kernel.js";

/** Turns each nonzero byte of a word into 1: adding 0x7f carries into the top bit of just those. */
function normalizeWord(word: number): number {
  return ((((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) >>> 7) & 0x01010101;
}

/** The four flags of a word as bits, lowest byte first. The product gathers them in bits 24 to 27. */
function packWord(word: number): number {
  return Math.imul(normalizeWord(word), 0x01020408) >>> 24;
}

function unpackNibble(nibble: number): number {
  return Math.imul(nibble, 0x00204081) & 0x01010101;
}

export const normalizeBools: Kernel = kernel(compile, "normalizeBools", [1, 1], (source, target, count) => {
  let at = 0;
  for (; at + 4 <= count; at += 4) target.setInt32(at, normalizeWord(source.getInt32(at, true)), true);
  for (; at < count; at++) target.setUint8(at, normalizeWord(source.getUint8(at)));
  return count;
});

/** For longs and doubles. A double's sign is left out, so that -0 is false. */
export const toFlags: Kernel = kernel(compile, "toFlags", [8, 1], (source, target, count, isFloat) => {
  for (let index = 0; index < count; index++) {
    const bits = source.getInt32(index * 8) | (source.getInt32(index * 8 + 4, true) << isFloat);
    target.setInt8(index, bits && 1);
  }
  return count;
});

/** The wasm kernel fills up the last byte with whatever follows, so callers clear its unused bits. */
export const packBits: Kernel = kernel(compile, "packBits", [1, 0.125], (source, target, count, msbFirst) => {
  const lowAt = msbFirst ? 4 : 0;
  let at = 0;
  for (; at + 8 <= count; at += 8) {
    const low = packWord(source.getInt32(at + lowAt, !msbFirst));
    target.setUint8(at >> 3, low | (packWord(source.getInt32(at + 4 - lowAt, !msbFirst)) << 4));
  }
  if (at < count) {
    let byte = 0;
    for (let bit = 0; at + bit < count; bit++) {
      if (source.getUint8(at + bit)) byte |= msbFirst ? 0x80 >> bit : 1 << bit;
    }
    target.setUint8(at >> 3, byte);
  }
  return count;
});

export const unpackBits: Kernel = kernel(
  compile,
  "unpackBits",
  [0.125, 1],
  (source, target, count, msbFirst) => {
    const lowAt = msbFirst ? 4 : 0;
    let at = 0;
    for (; at + 8 <= count; at += 8) {
      const byte = source.getUint8(at >> 3);
      target.setInt32(at + lowAt, unpackNibble(byte & 15), !msbFirst);
      target.setInt32(at + 4 - lowAt, unpackNibble(byte >> 4), !msbFirst);
    }
    for (; at < count; at++) {
      target.setUint8(at, (source.getUint8(at >> 3) >> (msbFirst ? ~at & 7 : at & 7)) & 1);
    }
    return count;
  },
);
