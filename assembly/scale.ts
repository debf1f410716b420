// The arithmetic of `cast`, all in doubles. A `missing` of NaN matches nothing.

import { keptBits, loadIntegers, sizeIn, spreader } from "./lib/integers";
import { demote, replaceNaNs } from "./lib/lanes";

function scaled(raw: v128, scale: v128, offset: v128): v128 {
  return f64x2.add(f64x2.mul(raw, scale), offset);
}

export function scaleDoubles(
  source: usize,
  target: usize,
  count: usize,
  scale: f64,
  offset: f64,
  missing: f64,
): usize {
  const end = source + count * 8;
  do {
    const raw = v128.load(source);
    const values = inline.always(scaled(raw, f64x2.splat(scale), f64x2.splat(offset)));
    v128.store(target, v128.bitselect(f64x2.splat(f64.NaN), values, f64x2.eq(raw, f64x2.splat(missing))));
    source += 16;
    target += 16;
  } while (source < end);
  return count;
}

/** `integerToDouble`, `scaleDoubles` and `doubleToSingle` in one: the way of most grids and all audio. Not for uint32s. */
export function scaleIntegers(
  source: usize,
  target: usize,
  count: usize,
  layout: i32,
  scale: f64,
  offset: f64,
  missing: f64,
): usize {
  const spread = inline.always(spreader(layout));
  const kept = inline.always(keptBits(layout));
  const factor = f64x2.splat(scale);
  const addend = f64x2.splat(offset);
  const markers = i32x4.splat(missing as i32);
  const hasMissing = i32x4.splat(F64.isNaN(missing) ? 0 : -1);
  const end = target + count * 4;
  do {
    const raw = inline.always(loadIntegers(source, layout, spread, kept));
    const low = inline.always(scaled(f64x2.convert_low_i32x4_s(raw), factor, addend));
    const high = inline.always(
      scaled(f64x2.convert_low_i32x4_s(v128.shuffle<u64>(raw, raw, 1, 1)), factor, addend),
    );
    const isMissing = v128.and(i32x4.eq(raw, markers), hasMissing);
    v128.store(target, v128.bitselect(f32x4.splat(f32.NaN), inline.always(demote(low, high)), isMissing));
    source += 4 * sizeIn(layout);
    target += 16;
  } while (target < end);
  return count;
}

export function unscale(source: usize, target: usize, count: usize, scale: f64, offset: f64): usize {
  const end = source + count * 8;
  do {
    v128.store(target, f64x2.div(f64x2.sub(v128.load(source), f64x2.splat(offset)), f64x2.splat(scale)));
    source += 16;
    target += 16;
  } while (source < end);
  return count;
}

/** Rounds to an integer, ties to even. One below `min` becomes `low`, and one above `max` becomes `high`. */
export function roundAndClamp(
  source: usize,
  target: usize,
  count: usize,
  min: f64,
  max: f64,
  low: f64,
  high: f64,
): usize {
  const end = source + count * 8;
  do {
    const rounded = f64x2.nearest(v128.load(source));
    const raised = v128.bitselect(f64x2.splat(low), rounded, f64x2.lt(rounded, f64x2.splat(min)));
    v128.store(target, v128.bitselect(f64x2.splat(high), raised, f64x2.gt(rounded, f64x2.splat(max))));
    source += 16;
    target += 16;
  } while (source < end);
  return count;
}

/** Turns each NaN into `missing`, and stops at the first value that is `missing` already. */
export function markMissing(source: usize, target: usize, count: usize, missing: f64): usize {
  const marker = f64x2.splat(missing);
  let offset: usize = 0;
  do {
    const values = v128.load(source + offset);
    v128.store(target + offset, inline.always(replaceNaNs<f64>(values, marker)));
    const clashes = i64x2.bitmask(f64x2.eq(values, marker));
    if (clashes) return offset / 8 + ctz(clashes);
    offset += 16;
  } while (offset < count * 8);
  return count;
}
