// The arithmetic of `cast` for `int64` and `uint64`.

import { TWO_63, toDoubles } from "./lib/longs";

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

/** Rounds to longs, ties to even. Stops at a value that does not fit, or that lands on `missing`. */
export function roundToLongs(
  signed: i32,
  clamp: i32,
  hasMissing: i32,
  missing: i64,
  source: usize,
  target: usize,
  count: usize,
): usize {
  const min = signed ? -TWO_63 : 0;
  for (let index: usize = 0; index < count; index++) {
    const rounded = nearest(load<f64>(source + index * 8));
    let long = signed ? (rounded as i64) : (rounded as u64 as i64);
    const isMissing = hasMissing && long === missing;
    if (rounded >= min && rounded < min + 2 * TWO_63) {
      // At the end of the range, `missing` lies outside it.
      if (isMissing && !(clamp && rounded === min)) return index;
      if (isMissing) long++;
    } else if (F64.isNaN(rounded)) {
      if (!hasMissing) return index;
      long = missing;
    } else {
      // The conversion has saturated it.
      if (!clamp) return index;
      if (isMissing) long += rounded < 0 ? 1 : -1;
    }
    store<i64>(target + index * 8, long);
  }
  return count;
}
