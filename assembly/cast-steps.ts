// The arithmetic of `cast` for the wire types that have no fused kernel, one step at a time in doubles.
// A `missing` of NaN matches nothing.

import { replaceNaNs } from "./lib/lanes";

export function scaleDoubles(
  scale: f64,
  offset: f64,
  missing: f64,
  source: usize,
  target: usize,
  count: usize,
): usize {
  const end = source + count * 8;
  do {
    const raw = v128.load(source);
    const values = f64x2.add(f64x2.mul(raw, f64x2.splat(scale)), f64x2.splat(offset));
    v128.store(target, v128.bitselect(f64x2.splat(f64.NaN), values, f64x2.eq(raw, f64x2.splat(missing))));
    source += 16;
    target += 16;
  } while (source < end);
  return count;
}

export function unscale(scale: f64, offset: f64, source: usize, target: usize, count: usize): usize {
  const end = source + count * 8;
  do {
    v128.store(target, f64x2.div(f64x2.sub(v128.load(source), f64x2.splat(offset)), f64x2.splat(scale)));
    source += 16;
    target += 16;
  } while (source < end);
  return count;
}

/** Rounds to an integer from `min` to `max`, ties to even. */
export function roundAndClamp(min: f64, max: f64, source: usize, target: usize, count: usize): usize {
  const end = source + count * 8;
  do {
    const rounded = f64x2.nearest(v128.load(source));
    v128.store(target, f64x2.pmin(f64x2.pmax(rounded, f64x2.splat(min)), f64x2.splat(max)));
    source += 16;
    target += 16;
  } while (source < end);
  return count;
}

/** Turns each NaN into `missing`, and stops at the first value from `low` to `high`, which would come back as it. */
export function nanToMissing(
  missing: f64,
  low: f64,
  high: f64,
  source: usize,
  target: usize,
  count: usize,
): usize {
  const marker = f64x2.splat(missing);
  let offset: usize = 0;
  do {
    const values = v128.load(source + offset);
    v128.store(target + offset, inline.always(replaceNaNs<f64>(values, marker)));
    const clashes = i64x2.bitmask(
      v128.and(f64x2.ge(values, f64x2.splat(low)), f64x2.le(values, f64x2.splat(high))),
    );
    if (clashes) return offset / 8 + ctz(clashes);
    offset += 16;
  } while (offset < count * 8);
  return count;
}
