import { compile } from "numwire:wasm/booleans";
import type { Kernel } from "./kernel.js";
import { at32, bounded, int32s, twinOf, uint8s, view } from "./twin-memory.js";

/** Turns each nonzero byte of a word into 1: adding 0x7f carries into the top bit of just those. */
const normalizeWord = (word: number): number => {
  return ((((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) >>> 7) & 0x01010101;
};

/** The four flags of a word as bits, lowest byte first. The product gathers them in bits 24 to 27. */
const packWord = (word: number): number => {
  return Math.imul(normalizeWord(word), 0x01020408) >>> 24;
};

const unpackNibble = (nibble: number): number => {
  return Math.imul(nibble, 0x00204081) & 0x01010101;
};

function normalizeBoolsTwin(source: number, target: number, count: number): number {
  for (let at = 0; at < count; at += 4) int32s[at32(target + at)] = normalizeWord(int32s[at32(source + at)]);
  return count;
}

export const normalizeBools = (): Kernel => ({
  wasm: [compile, "normalizeBools"],
  sourceSize: 1,
  targetSize: 1,
  twin: twinOf(normalizeBoolsTwin),
});

function toFlagsTwin(shift: number, source: number, target: number, count: number): number {
  for (let index = 0, at = source; index < count; index++, at += 8) {
    const bits = int32s[at32(at)] | (int32s[at32(at + 4)] << shift);
    uint8s[bounded(target + index)] = bits && 1;
  }
  return count;
}

/** For longs and doubles. A double's sign is left out, so that -0 is false. */
export const toFlags = (isFloat: boolean): Kernel => ({
  wasm: [compile, "toFlags", +isFloat],
  sourceSize: 8,
  targetSize: 1,
  twin: twinOf(toFlagsTwin, +isFloat),
});

function packBitsTwin(msbFirst: number, source: number, target: number, count: number): number {
  const little = msbFirst === 0;
  const lowAt = source + 4 * msbFirst;
  const highAt = source + 4 - 4 * msbFirst;
  for (let at = 0; at < count; at += 8) {
    const low = packWord(view.getInt32(bounded(lowAt + at), little));
    uint8s[bounded(target + (at >> 3))] = low | (packWord(view.getInt32(bounded(highAt + at), little)) << 4);
  }
  return count;
}

/** It fills up the last byte with whatever follows, so callers clear its unused bits. */
export const packBits = (msbFirst: number): Kernel => ({
  wasm: [compile, "packBits", msbFirst],
  sourceSize: 1,
  targetSize: 1 / 8,
  twin: twinOf(packBitsTwin, msbFirst),
});

function unpackBitsTwin(msbFirst: number, source: number, target: number, count: number): number {
  const little = msbFirst === 0;
  const lowAt = target + 4 * msbFirst;
  const highAt = target + 4 - 4 * msbFirst;
  for (let at = 0; at < count; at += 8) {
    const byte = uint8s[bounded(source + (at >> 3))];
    view.setInt32(bounded(lowAt + at), unpackNibble(byte & 15), little);
    view.setInt32(bounded(highAt + at), unpackNibble(byte >> 4), little);
  }
  return count;
}

export const unpackBits = (msbFirst: number): Kernel => ({
  wasm: [compile, "unpackBits", msbFirst],
  sourceSize: 1 / 8,
  targetSize: 1,
  twin: twinOf(unpackBitsTwin, msbFirst),
});
