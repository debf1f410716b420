// To integers and float32s. The kernels with a range stop at the first value outside it.

import { canonicalize } from "./lib/blocks";
import { keptBits, loadIntegers, sizeIn, spreader } from "./lib/integers";
import { demote, lowHalves, nanSign } from "./lib/lanes";

/** Adding this to an integer leaves it in the low bits of the double, in two's complement. */
const ROUNDER: f64 = 1.5 * 2.0 ** 52;

/** All ones in each lane that is outside the range. */
function outside(values: v128, min: v128, max: v128): v128 {
  return v128.or(i32x4.lt_s(values, min), i32x4.gt_s(values, max));
}

/** From integers of any layout to those of `size` bytes. */
export function resizeIntegers(
  source: usize,
  target: usize,
  count: usize,
  layout: i32,
  size: i32,
  min: i32,
  max: i32,
): usize {
  const spread = inline.always(spreader(layout));
  const kept = inline.always(keptBits(layout));
  const lowest = i32x4.splat(min);
  const highest = i32x4.splat(max);
  const lowBits = i32x4.splat(size === 1 ? 0xff : 0xffff);
  let index: usize = 0;
  do {
    const a = inline.always(loadIntegers(source, layout, spread, kept));
    const b = inline.always(loadIntegers(source + 4 * sizeIn(layout), layout, spread, kept));
    const badA = inline.always(outside(a, lowest, highest));
    const badB = inline.always(outside(b, lowest, highest));
    const shorts = i16x8.narrow_i32x4_u(v128.and(a, lowBits), v128.and(b, lowBits));
    if (size === 1) {
      v128.store64_lane(target + index, i8x16.narrow_i16x8_u(shorts, shorts), 0);
    } else if (size === 2) {
      v128.store(target + index * 2, shorts);
    } else {
      v128.store(target + index * 4, a);
      v128.store(target + index * 4, b, 16);
    }
    const bad = i16x8.bitmask(i16x8.narrow_i32x4_s(badA, badB));
    if (bad) return index + ctz(bad);
    source += 8 * sizeIn(layout);
    index += 8;
  } while (index < count);
  return count;
}

/** All ones in each lane that is an integer in the range. Clamping leaves a NaN or makes it differ. */
function isHeld(values: v128, rounded: v128, min: v128, max: v128): v128 {
  return f64x2.eq(values, f64x2.pmin(f64x2.pmax(f64x2.sub(rounded, f64x2.splat(ROUNDER)), min), max));
}

/** Gives the low 32 bits, so the range may be that of uint32. */
export function doubleToInt32(source: usize, target: usize, count: usize, min: f64, max: f64): usize {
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

export function doubleToSingle(source: usize, target: usize, count: usize): usize {
  const end = target + count * 4;
  do {
    v128.store(target, inline.always(demote(v128.load(source), v128.load(source, 16))));
    source += 32;
    target += 16;
  } while (target < end);
  return count;
}

/** Not for uint32s. */
export function integerToSingle(source: usize, target: usize, count: usize, layout: i32): usize {
  const spread = inline.always(spreader(layout));
  const kept = inline.always(keptBits(layout));
  const end = target + count * 4;
  do {
    v128.store(target, f32x4.convert_i32x4_s(inline.always(loadIntegers(source, layout, spread, kept))));
    source += 4 * sizeIn(layout);
    target += 16;
  } while (target < end);
  return count;
}

export function canonicalize32(source: usize, target: usize, count: usize, swap: i32, nan: i32): usize {
  const canonical = i32x4.splat((nanSign(nan) << 31) | 0x7fc00000);
  return canonicalize<f32>(source, target, count, swap, canonical);
}
