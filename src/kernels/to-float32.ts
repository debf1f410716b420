// To float32s.

import { compile } from "numwire:wasm/to-float32";
import { PRESERVE_NAN, withNaNSign } from "../support/nan.js";
import { bitsOfFloat32 } from "../support/words.js";
import { convertNaN, mendNaNs } from "./float-nans.js";
import { integerAt, maskFor, shiftFor } from "./integers.js";
import type { Kernel } from "./kernel.js";
import { at32, at64, bounded, float32s, float64s, int32s, twinOf, view } from "./twin-memory.js";

function doubleToFloat32Twin(source: number, target: number, count: number): number {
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

export const doubleToFloat32 = (): Kernel => ({
  wasm: [compile, "doubleToFloat32"],
  sourceSize: 8,
  targetSize: 4,
  twin: twinOf(doubleToFloat32Twin),
});

function integerToFloat32Twin(
  size: number,
  signed: boolean,
  source: number,
  target: number,
  count: number,
): number {
  const step = bounded(size);
  const shift = shiftFor(size);
  const mask = maskFor(size, signed);
  for (let index = 0, from = bounded(source); index < count; index += 2, from = bounded(from + 2 * step)) {
    const to = at32(target + 4 * index);
    float32s[to] = integerAt(from, shift, mask);
    float32s[to + 1] = integerAt(from + step, shift, mask);
  }
  return count;
}

/** Not for uint32s. */
export const integerToFloat32 = (size: number, signed: boolean): Kernel => ({
  wasm: [compile, "integerToFloat32", size, +signed],
  sourceSize: size,
  targetSize: 4,
  twin: twinOf(integerToFloat32Twin, size, signed),
});

/**
 * The bits of a float32, rounded to odd: towards zero, with the last bit set if inexact. A later, coarser
 * rounding is then the only real one.
 */
export function toOddFloat32(value: number): number {
  const bits = bitsOfFloat32(value, PRESERVE_NAN);
  const excess = Math.abs(Math.fround(value)) - Math.abs(value);
  return excess > 0 ? (bits - 1) | 1 : excess < 0 ? bits | 1 : bits;
}

function doubleToOddFloat32Twin(source: number, target: number, count: number): number {
  for (let index = 0; index < count; index++) {
    const value = float64s[at64(source + 8 * index)];
    if (Number.isNaN(value)) convertNaN(view, source + 8 * index, 8, target + 4 * index, 4);
    else int32s[at32(target + 4 * index)] = toOddFloat32(value);
  }
  return count;
}

export const doubleToOddFloat32 = (): Kernel => ({
  wasm: [compile, "doubleToOddFloat32"],
  sourceSize: 8,
  targetSize: 4,
  twin: twinOf(doubleToOddFloat32Twin),
});

const orCanonical = (bits: number, canonical: number): number =>
  (bits & 0x7fffffff) > 0x7f800000 ? canonical : bits;

function canonicalize32Twin(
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
    const to = bounded(target + at);
    view.setInt32(to, orCanonical(int32s[from], canonical), little);
    view.setInt32(to + 4, orCanonical(int32s[from + 1], canonical), little);
    view.setInt32(to + 8, orCanonical(int32s[from + 2], canonical), little);
    view.setInt32(to + 12, orCanonical(int32s[from + 3], canonical), little);
  }
  return count;
}

export const canonicalize32 = (swap: number, nan: number): Kernel => ({
  wasm: [compile, "canonicalize32", swap, nan],
  sourceSize: 4,
  targetSize: 4,
  twin: twinOf(canonicalize32Twin, swap, nan),
});
