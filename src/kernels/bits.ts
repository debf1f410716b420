import { compile } from "numwire:wasm/bits";
import { lowBits, rangeOfBits } from "./integers.js";
import type { Kernel } from "./kernel.js";
import { swap16 } from "./swap.js";
import { at32, bounded, int32s, twinOf, view } from "./twin-memory.js";

/** `width` bits of a word, from bit `start` up. */
export interface BitField {
  readonly start: number;
  readonly width: number;
  readonly signed: boolean;
}

/** The field of a word of up to 32 bits. */
export function fieldOfWord(word: number, { start, width, signed }: BitField): number {
  const top = word << (32 - start - width);
  return signed ? top >> (32 - width) : top >>> (32 - width);
}

export function fieldOfLong(word: bigint, { start, width, signed }: BitField): bigint {
  return signed ? BigInt.asIntN(width, word >> BigInt(start)) : BigInt.asUintN(width, word >> BigInt(start));
}

/** The word of up to 32 bits that has only this field. */
export const wordOfField = (value: number, { start, width }: BitField): number =>
  ((value << (32 - width)) >>> (32 - width - start)) >>> 0;

export const longOfField = (value: bigint, { start, width }: BitField): bigint =>
  BigInt.asUintN(width, value) << BigInt(start);

/** A field of each lane of a 32-bit word, which lets the twins convert all the lanes at once. */
interface Lanes {
  /** Whether whole words are swapped. 16-bit lanes are swapped by a pass of their own. */
  readonly swap: number;
  readonly start: number;
  /** The bits of each lane that the field has, once it is shifted down. */
  readonly mask: number;
  /** The top one of those, if the field is signed. */
  readonly signs: number;
  /** Multiplies a sign bit into the bits above it. */
  readonly extender: number;
}

function lanesOf(size: number, swap: number, { start, width, signed }: BitField): Lanes {
  const ones = size === 1 ? 0x01010101 : size === 2 ? 0x00010001 : 1;
  return {
    swap: size === 4 ? swap : 0,
    start,
    mask: Math.imul(lowBits(width), ones),
    signs: signed ? ones << (width - 1) : 0,
    extender: lowBits(8 * size - width + 1),
  };
}

/** The fields with their signs extended through their lanes. */
const extended = (fields: number, signs: number, extender: number): number =>
  fields | Math.imul(fields & signs, extender);

function extractFields(lanes: Lanes, source: number, target: number, byteCount: number): void {
  const little = lanes.swap === 0;
  const start = lanes.start | 0;
  const mask = lanes.mask | 0;
  const signs = lanes.signs | 0;
  const extender = lanes.extender | 0;
  for (let at = 0; at < byteCount; at += 16) {
    const from = bounded(source + at);
    const to = at32(target + at);
    int32s[to] = extended((view.getInt32(from, little) >> start) & mask, signs, extender);
    int32s[to + 1] = extended((view.getInt32(from + 4, little) >> start) & mask, signs, extender);
    int32s[to + 2] = extended((view.getInt32(from + 8, little) >> start) & mask, signs, extender);
    int32s[to + 3] = extended((view.getInt32(from + 12, little) >> start) & mask, signs, extender);
  }
}

function extractFromLongs(
  swap: number,
  field: BitField,
  source: number,
  target: number,
  count: number,
): number {
  const little = swap === 0;
  for (let at = 0; at < count * 8; at += 8)
    view.setBigInt64(target + at, fieldOfLong(view.getBigInt64(source + at, little), field), true);
  return count;
}

/** From words of `size` bytes to integers as large. */
export const extractBits = (size: number, swap: number, field: BitField): Kernel => ({
  wasm: [compile, "extractBits", size, swap, field.start, field.width, +field.signed],
  sourceSize: size,
  targetSize: size,
  twin: twinOf((source, target, count) => {
    if (size === 8) return extractFromLongs(swap, field, source, target, count);
    const swapsLanes = swap && size === 2;
    if (swapsLanes) swap16(source, target, count);
    extractFields(lanesOf(size, swap, field), swapsLanes ? target : source, target, count * size);
    return count;
  }),
});

const lowestByteOf = (bits: number): number => (31 - Math.clz32(bits & -bits)) >> 3;

/** Returns how many bytes came before the first that has a bit beyond its field. */
function placeFields(lanes: Lanes, source: number, target: number, byteCount: number): number {
  const little = lanes.swap === 0;
  const start = lanes.start | 0;
  const mask = lanes.mask | 0;
  const signs = lanes.signs | 0;
  const extender = lanes.extender | 0;
  for (let at = 0; at < byteCount; at += 8) {
    const from = at32(source + at);
    const to = bounded(target + at);
    const a = int32s[from];
    const b = int32s[from + 1];
    view.setInt32(to, (a & mask) << start, little);
    view.setInt32(to + 4, (b & mask) << start, little);
    const excessA = a ^ extended(a & mask, signs, extender);
    const excessB = b ^ extended(b & mask, signs, extender);
    if (excessA | excessB) return excessA ? at + lowestByteOf(excessA) : at + 4 + lowestByteOf(excessB);
  }
  return byteCount;
}

function placeInLongs(swap: number, field: BitField, source: number, target: number, count: number): number {
  const little = swap === 0;
  const [min, max] = rangeOfBits(field.width, field.signed);
  for (let index = 0; index < count; index++) {
    const value = view.getBigInt64(source + 8 * index, true);
    if (value < min || value > max) return index;
    view.setBigInt64(target + 8 * index, longOfField(value, field), little);
  }
  return count;
}

/** From integers of `size` bytes to words whose other bits are 0. Stops at the first that does not fit. */
export const placeBits = (size: number, swap: number, field: BitField): Kernel => ({
  wasm: [compile, "placeBits", size, swap, field.start, field.width, +field.signed],
  sourceSize: size,
  targetSize: size,
  canFail: true,
  twin: twinOf((source, target, count) => {
    if (size === 8) return placeInLongs(swap, field, source, target, count);
    const validBytes = placeFields(lanesOf(size, swap, field), source, target, count * size);
    if (swap && size === 2) swap16(target, target, count);
    return Math.floor(validBytes / size);
  }),
});

function mergeBitsTwin(source: number, target: number, count: number): number {
  for (let at = 0; at < count; at += 4) int32s[at32(target + at)] |= int32s[at32(source + at)];
  return count;
}

/** Adds the set bits of each byte to those that the target has. */
export const mergeBits = (): Kernel => ({
  wasm: [compile, "mergeBits"],
  sourceSize: 1,
  targetSize: 1,
  twin: twinOf(mergeBitsTwin),
});
