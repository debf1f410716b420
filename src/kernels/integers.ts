// Integers of 1 to 4 bytes, for the twins that serve every size.

import { view } from "./twin-memory.js";

/** How integers are stored. `swap` is 1 if they are big-endian. */
export interface IntegerLayout {
  readonly size: number;
  readonly signed: boolean;
  readonly swap: number;
}

export type Range = readonly [min: number, max: number];

export const rangeOfBits = (bits: number, signed: boolean): Range =>
  signed ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];

/** The mask of the lowest `width` bits, for 1 to 32. */
export const lowBits = (width: number): number => (-1 >>> (32 - width)) | 0;

/**
 * Reads any little-endian integer with no branch, given the shift that brings it to the top of a word and the mask that
 * drops its sign. A uint32 comes out as the int32 of its bits.
 */
export const integerAt = (address: number, shift: number, mask: number): number =>
  ((view.getInt32(address, true) << shift) >> shift) & mask;

/** The shift between the bottom and the top of a word, for an integer of `size` bytes. */
export const shiftFor = (size: number): number => 32 - 8 * size;

/** The mask that undoes the sign extension of an integer that is not signed. */
export const maskFor = (size: number, signed: boolean): number => (signed ? -1 : lowBits(8 * size));

/** Adding it and taking it away rounds a double to an integer, ties to even, if the double is within ±2^51. */
export const ROUNDER = 0x18000000000000;

/** The same for any double. From 2^52 on, each is an integer. */
export function nearest(value: number): number {
  const magnitude = Math.abs(value);
  return magnitude < 0x10000000000000
    ? Math.sign(value) * (magnitude + 0x10000000000000 - 0x10000000000000)
    : value;
}
