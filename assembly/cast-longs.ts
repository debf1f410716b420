// The arithmetic of `cast` for `int64` and `uint64`.

import { byteOrder } from "./lib/lanes";
import { TWO_63, toDoubles, toLongs } from "./lib/longs";

/** Scales the nearest double of each long, and gives NaN for `missing` if `hasMissing` is 1. It then also stops at `refused`, unless that is 0. */
export function scaleLongs(
  signed: i32,
  scale: f64,
  offset: f64,
  hasMissing: i32,
  missing: i64,
  refused: i64,
  source: usize,
  target: usize,
  count: usize,
): usize {
  const bias = signed ? TWO_63 : 0;
  const end = source + count * 8;
  do {
    const longs = v128.load(source);
    let values = f64x2.add(
      f64x2.mul(inline.always(toDoubles(longs, bias)), f64x2.splat(scale)),
      f64x2.splat(offset),
    );
    if (hasMissing) {
      values = v128.bitselect(f64x2.splat(f64.NaN), values, i64x2.eq(longs, i64x2.splat(missing)));
      const stops = refused ? i64x2.bitmask(i64x2.eq(longs, i64x2.splat(refused))) : 0;
      v128.store(target, values);
      if (stops) return count - (end - source) / 8 + ctz(stops);
    } else v128.store(target, values);
    source += 16;
    target += 16;
  } while (source < end);
  return count;
}

function unscaled(source: usize, scale: f64, offset: f64): v128 {
  return f64x2.div(f64x2.sub(v128.load(source), f64x2.splat(offset)), f64x2.splat(scale));
}

function isWithin(values: v128, min: v128, beyond: v128): v128 {
  return v128.and(f64x2.ge(values, min), f64x2.lt(values, beyond));
}

/**
 * Takes `(value - offset) / scale` to longs, ties to even. Stops at a value that is out of range with no `clamp`, that
 * lands on `missing`, or that is NaN with none.
 */
export function quantizeLongs(
  signed: i32,
  swap: i32,
  scale: f64,
  offset: f64,
  clamp: i32,
  hasMissing: i32,
  missing: i64,
  source: usize,
  target: usize,
  count: usize,
): usize {
  const order = inline.always(byteOrder<u64>(swap));
  const min = f64x2.splat(signed ? -TWO_63 : 0);
  const beyond = f64x2.splat(signed ? TWO_63 : 2 * TWO_63);
  // A `missing` at an end of the range lies outside it.
  const least: i64 = signed ? i64.MIN_VALUE : 0;
  const lowest = i64x2.splat(hasMissing && missing === least ? least + 1 : least);
  const highest = i64x2.splat(hasMissing && missing === ~least ? ~least - 1 : ~least);
  const marks = i64x2.splat(missing);
  let at: usize = 0;
  // With no `missing` to look for, values in range need only rounding.
  while (!hasMissing) {
    const a = inline.always(unscaled(source + at, scale, offset));
    const b = inline.always(unscaled(source + at + 16, scale, offset));
    if (
      !i64x2.all_true(
        v128.and(inline.always(isWithin(a, min, beyond)), inline.always(isWithin(b, min, beyond))),
      )
    )
      break;
    v128.store(target + at, i8x16.swizzle(inline.always(toLongs(a)), order));
    v128.store(target + at, i8x16.swizzle(inline.always(toLongs(b)), order), 16);
    at += 32;
    if (at >= count * 8) return count;
  }
  do {
    const raw = f64x2.nearest(inline.always(unscaled(source + at, scale, offset)));
    let longs = inline.always(toLongs(raw));
    let isGood: v128;
    if (clamp) {
      longs = v128.bitselect(
        highest,
        v128.bitselect(lowest, longs, f64x2.le(raw, min)),
        f64x2.ge(raw, beyond),
      );
      isGood = f64x2.eq(raw, raw);
    } else isGood = inline.always(isWithin(raw, min, beyond));
    if (hasMissing) {
      const isNotNumber = f64x2.ne(raw, raw);
      isGood = v128.or(v128.andnot(isGood, i64x2.eq(longs, marks)), isNotNumber);
      longs = v128.bitselect(marks, longs, isNotNumber);
    }
    v128.store(target + at, i8x16.swizzle(longs, order));
    const good = i64x2.bitmask(isGood);
    if (good !== 0b11) return at / 8 + ctz(~good);
    at += 16;
  } while (at < count * 8);
  return count;
}
