// To float32s.

import { compile } from "numwire:wasm/to-float32";
import { PRESERVE_NAN, withNaNSign } from "../support/nan.js";
import { bitsOfSingle } from "../support/words.js";
import { convertNaN, mendNaNs } from "./float-nans.js";
import { integerAt, maskFor, shiftFor } from "./integers.js";
import type { Kernel } from "./kernel.js";
import { at32, at64, float32s, float64s, int32s, masked, memory, twinOf } from "./twin-memory.js";

function narrowDoubles(source: number, target: number, count: number): number {
  for (let index = 0; index < count; index += 4) {
    const from = at64(source + 8 * index);
    const to = at32(target + 4 * index);
    const a = float64s[from];
    const b = float64s[from + 1];
    const c = float64s[from + 2];
    const d = float64s[from + 3];
    float32s[to] = a;
    float32s[to + 1] = b;
    float32s[to + 2] = c;
    float32s[to + 3] = d;
    if (Number.isNaN(a + b + c + d)) mendNaNs(from * 8, 8, to * 4, 4);
  }
  return count;
}

export const doubleToSingle = (): Kernel => ({
  wasm: [compile, "doubleToSingle"],
  sourceSize: 8,
  targetSize: 4,
  twin: twinOf(narrowDoubles),
});

function widenIntegers(size: number, signed: boolean, source: number, target: number, count: number): number {
  const step = masked(size);
  const shift = shiftFor(size);
  const mask = maskFor(size, signed);
  for (let index = 0, from = masked(source); index < count; index += 2, from = masked(from + 2 * step)) {
    const to = at32(target + 4 * index);
    float32s[to] = integerAt(from, shift, mask);
    float32s[to + 1] = integerAt(from + step, shift, mask);
  }
  return count;
}

/** Not for uint32s. */
export const integerToSingle = (size: number, signed: boolean): Kernel => ({
  wasm: [compile, "integerToSingle", size, +signed],
  sourceSize: size,
  targetSize: 4,
  twin: twinOf(widenIntegers, size, signed),
});

/**
 * The bits of a float32, rounded to odd: towards zero, with the last bit set if inexact. A later, coarser
 * rounding is then the only real one.
 */
export function toOddSingle(value: number): number {
  const bits = bitsOfSingle(value, PRESERVE_NAN);
  const excess = Math.abs(Math.fround(value)) - Math.abs(value);
  return excess > 0 ? (bits - 1) | 1 : excess < 0 ? bits | 1 : bits;
}

function narrowToOdd(source: number, target: number, count: number): number {
  for (let index = 0; index < count; index++) {
    const value = float64s[at64(source + 8 * index)];
    if (Number.isNaN(value)) convertNaN(memory, source + 8 * index, 8, target + 4 * index, 4);
    else int32s[at32(target + 4 * index)] = toOddSingle(value);
  }
  return count;
}

export const doubleToOddSingle = (): Kernel => ({
  wasm: [compile, "doubleToOddSingle"],
  sourceSize: 8,
  targetSize: 4,
  twin: twinOf(narrowToOdd),
});

const orCanonical = (bits: number, canonical: number): number =>
  (bits & 0x7fffffff) > 0x7f800000 ? canonical : bits;

function canonicalizeSingles(
  swap: number,
  nan: number,
  source: number,
  target: number,
  count: number,
): number {
  const little = swap === 0;
  const canonical = withNaNSign(0x7fc00000, nan);
  for (let at = 0; at < count * 4; at += 16) {
    const from = at32(source + at);
    const to = masked(target + at);
    memory.setInt32(to, orCanonical(int32s[from], canonical), little);
    memory.setInt32(to + 4, orCanonical(int32s[from + 1], canonical), little);
    memory.setInt32(to + 8, orCanonical(int32s[from + 2], canonical), little);
    memory.setInt32(to + 12, orCanonical(int32s[from + 3], canonical), little);
  }
  return count;
}

export const canonicalize32 = (swap: number, nan: number): Kernel => ({
  wasm: [compile, "canonicalize32", swap, nan],
  sourceSize: 4,
  targetSize: 4,
  twin: twinOf(canonicalizeSingles, swap, nan),
});
