// The arithmetic of `cast` for `int64` and `uint64`. The twins work on 32-bit halves, and make no BigInt.

import { compile } from "numwire:wasm/cast-longs";
import type { Scaling } from "./cast-settings.js";
import { putMissing } from "./float-nans.js";
import { ROUNDER } from "./integers.js";
import type { Kernel } from "./kernel.js";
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

/** How doubles become longs. `halves` has those of the lowest long, the highest, and the missing one if there is one. */
interface LongRounding extends Scaling {
  readonly signed: boolean;
  readonly swap: number;
  readonly clamp: boolean;
  readonly halves: Int32Array;
}

function quantizeLongsTwin(rounding: LongRounding, source: number, target: number, count: number): number {
  const { halves } = rounding;
  const scale = +rounding.scale;
  const offset = +rounding.offset;
  const clamp = rounding.clamp === true;
  const little = rounding.swap === 0;
  const highAt = little ? 4 : 0;
  const min = rounding.signed ? -0x8000000000000000 : 0;
  const beyond = min + 0x10000000000000000;
  const hasMissing = halves.length > 4;
  for (
    let index = 0, from = at64(source), to = bounded(target);
    index < count;
    index++, to = bounded(to + 8)
  ) {
    const exact = (float64s[from + index] - offset) / scale;
    // The nearest multiple of 2^32 and the rest are each small enough to round. A negative rest borrows from the top.
    const top = exact * (1 / 0x100000000) + ROUNDER - ROUNDER;
    const bottom = exact - top * 0x100000000 + ROUNDER - ROUNDER;
    const raw = top * 0x100000000 + bottom;
    let low = bottom | 0;
    let high = ((top | 0) - +(bottom < 0)) | 0;
    if ((clamp ? raw > min : raw >= min) && raw < beyond) {
      if (hasMissing && low === halves[4] && high === halves[5]) return index;
    } else {
      const isNotNumber = Number.isNaN(exact);
      if (isNotNumber ? !hasMissing : !clamp) return index;
      const which = isNotNumber ? 4 : exact > 1 ? 2 : 0;
      low = halves[which];
      high = halves[which + 1];
    }
    view.setInt32(to + highAt, high, little);
    view.setInt32(to + 4 - highAt, low, little);
  }
  return count;
}

/** Stops at a value that is out of range with no `clamp`, that lands on `missing`, or that is NaN with none. */
export function quantizeLongs(
  signed: boolean,
  swap: number,
  scaling: Scaling,
  clamp: boolean,
  missing: bigint | undefined,
): Kernel {
  const least = signed ? -(1n << 63n) : 0n;
  const most = least + (1n << 64n) - 1n;
  // A `missing` at an end of the range lies outside it.
  const halves = halvesOf(
    missing === least ? least + 1n : least,
    missing === most ? most - 1n : most,
    missing,
  );
  return {
    wasm: [
      compile,
      "quantizeLongs",
      +signed,
      swap,
      scaling.scale,
      scaling.offset,
      +clamp,
      +(missing !== undefined),
      missing ?? 0n,
    ],
    sourceSize: 8,
    targetSize: 8,
    canFail: true,
    twin: twinOf(quantizeLongsTwin, { ...scaling, signed, swap, clamp, halves }),
  };
}
