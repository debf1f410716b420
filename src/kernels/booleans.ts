import { compile } from "numwire:wasm/booleans";
import type { Kernel } from "./kernel.js";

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

export const normalizeBools = (): Kernel => ({
  wasm: [compile, "normalizeBools"],
  sourceSize: 1,
  targetSize: 1,
  twin(memory, source, target, count) {
    for (let at = 0; at < count; at += 4)
      memory.setInt32(target + at, normalizeWord(memory.getInt32(source + at, true)), true);
    return count;
  },
});

/** For longs and doubles. A double's sign is left out, so that -0 is false. */
export const toFlags = (isFloat: boolean): Kernel => ({
  wasm: [compile, "toFlags", +isFloat],
  sourceSize: 8,
  targetSize: 1,
  twin(memory, source, target, count) {
    for (let index = 0, at = source; index < count; index++, at += 8) {
      const bits = memory.getInt32(at) | (memory.getInt32(at + 4, true) << +isFloat);
      memory.setInt8(target + index, bits && 1);
    }
    return count;
  },
});

/** It fills up the last byte with whatever follows, so callers clear its unused bits. */
export const packBits = (msbFirst: number): Kernel => ({
  wasm: [compile, "packBits", msbFirst],
  sourceSize: 1,
  targetSize: 1 / 8,
  twin(memory, source, target, count) {
    const lowAt = source + 4 * msbFirst;
    const highAt = source + 4 - 4 * msbFirst;
    for (let at = 0; at < count; at += 8) {
      const low = packWord(memory.getInt32(lowAt + at, !msbFirst));
      memory.setUint8(target + (at >> 3), low | (packWord(memory.getInt32(highAt + at, !msbFirst)) << 4));
    }
    return count;
  },
});

export const unpackBits = (msbFirst: number): Kernel => ({
  wasm: [compile, "unpackBits", msbFirst],
  sourceSize: 1 / 8,
  targetSize: 1,
  twin(memory, source, target, count) {
    const lowAt = target + 4 * msbFirst;
    const highAt = target + 4 - 4 * msbFirst;
    for (let at = 0; at < count; at += 8) {
      const byte = memory.getUint8(source + (at >> 3));
      memory.setInt32(lowAt + at, unpackNibble(byte & 15), !msbFirst);
      memory.setInt32(highAt + at, unpackNibble(byte >> 4), !msbFirst);
    }
    return count;
  },
});
