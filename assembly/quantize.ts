// Encoding for `cast`: a float goes to `(value - offset) / scale`, rounded, at its place in the row in one pass.
//
// Division is slow, so each value is multiplied twice instead: by a little `less` than `1 / scale`, and by a little
// `more`. The true quotient lies between the products, so if both round to one integer it does too. A block with a
// near tie, a NaN or a value out of range is in doubt. Such values come in company, so a run of blocks is then divided,
// by a loop whose speed does not depend on them. That reads the block again, so these do not work in place.

import { packer, storeRows } from "./lib/integers";
import { lowHalves, ROUNDER } from "./lib/lanes";

/** How many values are divided before the products are tried again. */
const DIVIDED_RUN: usize = 512;

/** The index of the first value that is out of range with no `clamp`, lands on `missing`, or is NaN when that is too. */
function firstRefused(
  floatSize: i32,
  scale: f64,
  offset: f64,
  min: f64,
  max: f64,
  clamp: i32,
  missing: f64,
  source: usize,
  count: usize,
): usize {
  for (let index: usize = 0; index < count; index++, source += floatSize) {
    const whole = nearest(((floatSize === 4 ? (load<f32>(source) as f64) : load<f64>(source)) - offset) / scale);
    const isInRange = whole >= min && whole <= max;
    if (isInRange ? whole === missing : F64.isNaN(whole) ? F64.isNaN(missing) : !clamp) return index;
  }
  return count;
}

/** Adding it rounds, and keeps the order of all values. */
function rounder<Work>(): Work {
  return (sizeof<Work>() === 8 ? ROUNDER : 1.5 * 2.0 ** 23) as Work;
}

/** Vector `index` of a block, less the offset, which is 0 if the work is in float32s. */
function loadValues<Float, Work>(source: usize, index: usize, offset: v128): v128 {
  if (sizeof<Work>() === 4) return v128.load(source + 16 * index);
  if (sizeof<Float>() === 8) return f64x2.sub(v128.load(source + 16 * index), offset);
  return f64x2.sub(f64x2.promote_low_f32x4(v128.load64_zero(source + 8 * index)), offset);
}

function rounded<Work>(values: v128, factor: v128): v128 {
  return v128.add<Work>(v128.mul<Work>(values, factor), v128.splat<Work>(rounder<Work>()));
}

function differs<Work>(whole: v128, values: v128, factor: v128): v128 {
  return v128.ne<Work>(whole, inline.always(rounded<Work>(values, factor)));
}

function clamped<Work>(values: v128, min: v128, max: v128): v128 {
  return v128.pmin<Work>(v128.pmax<Work>(values, min), max);
}

function quotient<Float>(source: usize, index: usize, offset: v128, scale: v128): v128 {
  return f64x2.add(f64x2.div(inline.always(loadValues<Float, f64>(source, index, offset)), scale), f64x2.splat(ROUNDER));
}

/** Divides `count` values, and returns the index of the first that is refused, or else `count`. */
function divide<Float>(
  size: i32,
  swap: i32,
  stride: i32,
  scale: f64,
  offset: f64,
  min: f64,
  max: f64,
  clamp: i32,
  missing: f64,
  source: usize,
  target: usize,
  count: usize,
): usize {
  const pack = inline.always(packer(size, swap, stride));
  const shift = f64x2.splat(offset);
  const divisor = f64x2.splat(scale);
  const lowest = f64x2.splat(min + ROUNDER);
  const highest = f64x2.splat(max + ROUNDER);
  const marks = i32x4.splat(reinterpret<i64>(missing + ROUNDER) as i32);
  // What the whole run has met is judged once, at its end. `pmin` and `pmax` pass over a NaN in their second operand.
  let least = lowest;
  let most = highest;
  let anyNaN = i32x4.splat(0);
  let anyOnMark = i32x4.splat(0);
  let from = source;
  do {
    const a = inline.always(quotient<Float>(from, 0, shift, divisor));
    const b = inline.always(quotient<Float>(from, 1, shift, divisor));
    const c = inline.always(quotient<Float>(from, 2, shift, divisor));
    const d = inline.always(quotient<Float>(from, 3, shift, divisor));
    if (!clamp) {
      least = f64x2.pmin(f64x2.pmin(f64x2.pmin(f64x2.pmin(least, a), b), c), d);
      most = f64x2.pmax(f64x2.pmax(f64x2.pmax(f64x2.pmax(most, a), b), c), d);
    }
    const lowNaNs = inline.always(lowHalves(f64x2.ne(a, a), f64x2.ne(b, b)));
    const highNaNs = inline.always(lowHalves(f64x2.ne(c, c), f64x2.ne(d, d)));
    const low = inline.always(
      lowHalves(inline.always(clamped<f64>(a, lowest, highest)), inline.always(clamped<f64>(b, lowest, highest))),
    );
    const high = inline.always(
      lowHalves(inline.always(clamped<f64>(c, lowest, highest)), inline.always(clamped<f64>(d, lowest, highest))),
    );
    anyNaN = v128.or(anyNaN, v128.or(lowNaNs, highNaNs));
    anyOnMark = v128.or(
      anyOnMark,
      v128.or(v128.andnot(i32x4.eq(low, marks), lowNaNs), v128.andnot(i32x4.eq(high, marks), highNaNs)),
    );
    inline.always(
      storeRows(
        target,
        size,
        stride,
        i8x16.swizzle(v128.bitselect(marks, low, lowNaNs), pack),
        i8x16.swizzle(v128.bitselect(marks, high, highNaNs), pack),
      ),
    );
    from += 8 * sizeof<Float>();
    target += 8 * stride;
  } while (from < source + count * sizeof<Float>());
  const isOutside = v128.any_true(v128.or(f64x2.lt(least, lowest), f64x2.gt(most, highest)));
  if (!isOutside && !v128.any_true(F64.isNaN(missing) ? anyNaN : anyOnMark)) return count;
  return firstRefused(sizeof<Float>() as i32, scale, offset, min, max, clamp, missing, source, count);
}

/** `min` and `max` stop short of `missing`. A block is eight values: two vectors of float32s, or four of doubles. */
function quantizeAs<Float, Work>(
  size: i32,
  swap: i32,
  stride: i32,
  scale: f64,
  offset: f64,
  less: f64,
  more: f64,
  min: f64,
  max: f64,
  clamp: i32,
  missing: f64,
  source: usize,
  target: usize,
  count: usize,
): usize {
  const inDoubles = sizeof<Work>() === 8;
  const pack = inline.always(packer(size, swap, stride));
  const shift = f64x2.splat(offset);
  const lower = v128.splat<Work>(less as Work);
  const upper = v128.splat<Work>(more as Work);
  const lowest = v128.splat<Work>((min + rounder<Work>()) as Work);
  const highest = v128.splat<Work>((max + rounder<Work>()) as Work);
  const marker = v128.splat<Work>((missing + rounder<Work>()) as Work);
  const isExact = less === more;
  const isChecked = !clamp || !F64.isNaN(missing);
  let index: usize = 0;
  // The inner loop has no call in it, so its constants stay in registers.
  do {
    let isInDoubt: bool;
    do {
      const first = inline.always(loadValues<Float, Work>(source, 0, shift));
      const second = inline.always(loadValues<Float, Work>(source, 1, shift));
      const third = inDoubles ? inline.always(loadValues<Float, Work>(source, 2, shift)) : first;
      const fourth = inDoubles ? inline.always(loadValues<Float, Work>(source, 3, shift)) : second;
      const a = inline.always(rounded<Work>(first, lower));
      const b = inline.always(rounded<Work>(second, lower));
      const c = inline.always(rounded<Work>(third, lower));
      const d = inline.always(rounded<Work>(fourth, lower));
      let doubts: v128;
      if (isExact) {
        // A power of two has an exact reciprocal, which leaves only NaNs in doubt. Any NaN makes this sum NaN.
        const sum = inDoubles ? v128.add<Work>(v128.add<Work>(a, b), v128.add<Work>(c, d)) : v128.add<Work>(a, b);
        doubts = v128.ne<Work>(sum, sum);
      } else {
        doubts = v128.or(inline.always(differs<Work>(a, first, upper)), inline.always(differs<Work>(b, second, upper)));
        if (inDoubles)
          doubts = v128.or(
            doubts,
            v128.or(inline.always(differs<Work>(c, third, upper)), inline.always(differs<Work>(d, fourth, upper))),
          );
      }
      if (isChecked) {
        const least = v128.pmin<Work>(v128.pmin<Work>(a, b), v128.pmin<Work>(c, d));
        const most = v128.pmax<Work>(v128.pmax<Work>(a, b), v128.pmax<Work>(c, d));
        doubts = v128.or(doubts, v128.or(v128.lt<Work>(least, lowest), v128.gt<Work>(most, highest)));
        doubts = v128.or(doubts, v128.or(v128.eq<Work>(a, marker), v128.eq<Work>(b, marker)));
        doubts = v128.or(doubts, v128.or(v128.eq<Work>(c, marker), v128.eq<Work>(d, marker)));
      }
      let low = inline.always(clamped<Work>(a, lowest, highest));
      let high = inline.always(clamped<Work>(b, lowest, highest));
      if (inDoubles) {
        low = inline.always(lowHalves(low, high));
        high = inline.always(
          lowHalves(inline.always(clamped<Work>(c, lowest, highest)), inline.always(clamped<Work>(d, lowest, highest))),
        );
      }
      inline.always(storeRows(target, size, stride, i8x16.swizzle(low, pack), i8x16.swizzle(high, pack)));
      isInDoubt = v128.any_true(doubts);
      source += 8 * sizeof<Float>();
      target += 8 * stride;
      index += 8;
    } while (!isInDoubt && index < count);
    if (!isInDoubt) break;
    index -= 8;
    source -= 8 * sizeof<Float>();
    target -= 8 * stride;
    const run = count - index < DIVIDED_RUN ? count - index : DIVIDED_RUN;
    const valid = divide<Float>(size, swap, stride, scale, offset, min, max, clamp, missing, source, target, run);
    if (valid < run) return index + valid;
    index += run;
    source += run * sizeof<Float>();
    target += run * stride;
  } while (index < count);
  return count;
}

/** `workSize` is that of the floats in which it multiplies. 4 is for float32s to up to 16 bits, with no offset. */
export function quantize(
  floatSize: i32,
  workSize: i32,
  size: i32,
  swap: i32,
  stride: i32,
  scale: f64,
  offset: f64,
  less: f64,
  more: f64,
  min: f64,
  max: f64,
  clamp: i32,
  missing: f64,
  source: usize,
  target: usize,
  count: usize,
): usize {
  if (workSize === 4)
    return quantizeAs<f32, f32>(size, swap, stride, scale, offset, less, more, min, max, clamp, missing, source, target, count);
  if (floatSize === 4)
    return quantizeAs<f32, f64>(size, swap, stride, scale, offset, less, more, min, max, clamp, missing, source, target, count);
  return quantizeAs<f64, f64>(size, swap, stride, scale, offset, less, more, min, max, clamp, missing, source, target, count);
}
