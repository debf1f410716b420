// The arithmetic of `cast` for `int64` and `uint64`. The twins work on 32-bit halves, and make a BigInt only for a
// value that is missing or out of range.

import { compile } from "numwire:wasm/cast-longs";
import { putMissing } from "./float-nans.js";
import { nearest, ROUNDER, rangeOfBits } from "./integers.js";
import type { Kernel } from "./kernel.js";
import type { Scaling } from "./scaling.js";
import { at32, at64, bounded, float64s, int32s, twinOf, view } from "./twin-memory.js";

/** `halves` has the halves of the missing long, if there is one, and then those of the refused one. */
function scaleLongsTwin(
  signed: boolean,
  scaling: Scaling,
  halves: Int32Array,
  source: number,
  target: number,
  count: number,
): number {
  // An unsigned high half is converted 2^31 lower, where it is an int32, and then raised again.
  const lowering = signed ? 0 : 1 << 31;
  const raising = Math.abs(lowering * 0x100000000);
  const scale = +scaling.scale;
  const offset = +scaling.offset;
  const hasMissing = halves.length > 0;
  const missingLow = halves[0] | 0;
  const missingHigh = halves[1] | 0;
  for (
    let index = 0, from = at32(source), to = at64(target);
    index < count;
    index++, from = bounded(from + 2)
  ) {
    const low = int32s[from];
    const high = int32s[from + 1];
    float64s[to + index] = ((high ^ lowering) * 0x100000000 + raising + (low >>> 0)) * scale + offset;
    if (!hasMissing) continue;
    if (low === missingLow && high === missingHigh) putMissing(target + 8 * index, 8);
    else if (halves.length > 2 && low === halves[2] && high === halves[3]) return index;
  }
  return count;
}

/** The halves of those of the longs that are given. */
const halvesOf = (...longs: (bigint | undefined)[]): Int32Array =>
  new Int32Array(BigInt64Array.from(longs.filter((long) => long !== undefined)).buffer);

/** Scales the nearest double of each long, and gives NaN for `missing`. If there is one, it also stops at `refused`. */
export const scaleLongs = (
  signed: boolean,
  scaling: Scaling,
  missing: bigint | undefined,
  refused: bigint | undefined,
): Kernel => ({
  wasm: [
    compile,
    "scaleLongs",
    +signed,
    scaling.scale,
    scaling.offset,
    +(missing !== undefined),
    missing ?? 0n,
    refused ?? 0n,
  ],
  sourceSize: 8,
  targetSize: 8,
  canFail: !!refused,
  twin: twinOf(scaleLongsTwin, signed, scaling, halvesOf(missing, refused)),
});

/** The long for any double, or undefined if it is refused. */
function longOf(
  value: number,
  signed: boolean,
  clamp: boolean,
  missing: bigint | undefined,
): bigint | undefined {
  if (Number.isNaN(value)) return missing;
  const rounded = nearest(value);
  // As a double, the largest long is rounded up to one more.
  const [min, beyond] = rangeOfBits(64, signed);
  const isInside = (clamp ? rounded > min : rounded >= min) && rounded < beyond;
  if (isInside) return BigInt(rounded) === missing ? undefined : BigInt(rounded);
  if (!clamp) return undefined;
  const edge = rounded <= min ? BigInt(min) : BigInt(beyond) - 1n;
  return edge !== missing ? edge : edge + (rounded <= min ? 1n : -1n);
}

/** Rounds doubles from index `first` on, up to one that is below `least`, 2^63 or more, NaN or lands on `missingAsDouble`. */
function roundInRange(
  least: number,
  missingAsDouble: number,
  source: number,
  target: number,
  first: number,
  count: number,
): number {
  const min = +least;
  const missing = +missingAsDouble;
  let index = first;
  for (let from = at64(source), to = at32(target + 8 * first); index < count; index++, to = bounded(to + 2)) {
    const value = float64s[from + index];
    const rounded = Math.abs(value) < 0x8000000000000 ? value + ROUNDER - ROUNDER : +nearest(value);
    if (!(rounded >= min && rounded < 0x8000000000000000) || rounded === missing) break;
    int32s[to] = rounded;
    int32s[to + 1] = Math.floor(rounded / 0x100000000);
  }
  return index;
}

function roundToLongsTwin(
  signed: boolean,
  clamp: boolean,
  missing: bigint | undefined,
  source: number,
  target: number,
  count: number,
): number {
  const least = signed ? -0x8000000000000000 : 0;
  const missingAsDouble = Number(missing);
  for (let index = 0; index < count; index++) {
    index = roundInRange(least, missingAsDouble, source, target, index, count);
    if (index === count) break;
    const long = longOf(float64s[at64(source + 8 * index)], signed, clamp, missing);
    if (long === undefined) return index;
    view.setBigInt64(target + 8 * index, long, true);
  }
  return count;
}

/** Rounds to longs, ties to even. Stops at a value that does not fit, or that lands on `missing`. */
export const roundToLongs = (signed: boolean, clamp: boolean, missing: bigint | undefined): Kernel => ({
  wasm: [compile, "roundToLongs", +signed, +clamp, +(missing !== undefined), missing ?? 0n],
  sourceSize: 8,
  targetSize: 8,
  canFail: true,
  twin: twinOf(roundToLongsTwin, signed, clamp, missing),
});
