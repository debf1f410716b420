// To integers. Each kernel stops at the first value outside its range.

import { loadIntegers, spreader } from "./lib/integers";
import { lowHalves, ROUNDER } from "./lib/lanes";

/** All ones in each lane that is outside the range. */
function outside(values: v128, min: v128, max: v128): v128 {
  return v128.or(i32x4.lt_s(values, min), i32x4.gt_s(values, max));
}

/** From integers of `size` bytes to those of `newSize`. */
export function resizeIntegers(
  size: i32,
  signed: i32,
  newSize: i32,
  min: i32,
  max: i32,
  source: usize,
  target: usize,
  count: usize,
): usize {
  const spread = inline.always(spreader(size, signed, 0, size));
  const lowest = i32x4.splat(min);
  const highest = i32x4.splat(max);
  const lowBits = i32x4.splat(newSize === 1 ? 0xff : 0xffff);
  let index: usize = 0;
  do {
    const a = inline.always(loadIntegers(source, size, signed, spread));
    const b = inline.always(loadIntegers(source + 4 * size, size, signed, spread));
    const badA = inline.always(outside(a, lowest, highest));
    const badB = inline.always(outside(b, lowest, highest));
    const shorts = i16x8.narrow_i32x4_u(v128.and(a, lowBits), v128.and(b, lowBits));
    if (newSize === 1) {
      v128.store64_lane(target + index, i8x16.narrow_i16x8_u(shorts, shorts), 0);
    } else if (newSize === 2) {
      v128.store(target + index * 2, shorts);
    } else {
      v128.store(target + index * 4, a);
      v128.store(target + index * 4, b, 16);
    }
    const bad = i16x8.bitmask(i16x8.narrow_i32x4_s(badA, badB));
    if (bad) return index + ctz(bad);
    source += 8 * size;
    index += 8;
  } while (index < count);
  return count;
}

/** All ones in each lane that is an integer in the range. Clamping leaves a NaN or makes it differ. */
function isHeld(values: v128, rounded: v128, min: v128, max: v128): v128 {
  return f64x2.eq(values, f64x2.pmin(f64x2.pmax(f64x2.sub(rounded, f64x2.splat(ROUNDER)), min), max));
}

/** Gives the low 32 bits, so the range may be that of uint32. */
export function doubleToInt32(min: f64, max: f64, source: usize, target: usize, count: usize): usize {
  const lowest = f64x2.splat(min);
  const highest = f64x2.splat(max);
  let index: usize = 0;
  do {
    const a = v128.load(source + index * 8);
    const b = v128.load(source + index * 8, 16);
    const roundedA = f64x2.add(a, f64x2.splat(ROUNDER));
    const roundedB = f64x2.add(b, f64x2.splat(ROUNDER));
    v128.store(target + index * 4, inline.always(lowHalves(roundedA, roundedB)));
    const heldA = inline.always(isHeld(a, roundedA, lowest, highest));
    const heldB = inline.always(isHeld(b, roundedB, lowest, highest));
    const valid = i64x2.bitmask(heldA) | (i64x2.bitmask(heldB) << 2);
    if (valid !== 0b1111) return index + ctz(~valid);
    index += 4;
  } while (index < count);
  return count;
}
