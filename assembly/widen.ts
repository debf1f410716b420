// Integers and float32s to doubles.

import { keptBits, loadIntegers, sizeIn, spreader } from "./lib/integers";

export function integerToDouble(source: usize, target: usize, count: usize, layout: i32): usize {
  const spread = inline.always(spreader(layout));
  const kept = inline.always(keptBits(layout));
  // An unsigned value is converted 2^31 lower, where it is an int32, and then raised again.
  const lowering = i32x4.splat(layout & 1 ? 0 : i32.MIN_VALUE);
  const raising = f64x2.abs(f64x2.convert_low_i32x4_s(lowering));
  const end = target + count * 8;
  do {
    const values = v128.xor(inline.always(loadIntegers(source, layout, spread, kept)), lowering);
    v128.store(target, f64x2.add(f64x2.convert_low_i32x4_s(values), raising));
    v128.store(
      target,
      f64x2.add(f64x2.convert_low_i32x4_s(v128.shuffle<u64>(values, values, 1, 1)), raising),
      16,
    );
    source += 4 * sizeIn(layout);
    target += 32;
  } while (target < end);
  return count;
}

export function singleToDouble(source: usize, target: usize, count: usize): usize {
  const end = target + count * 8;
  do {
    v128.store(target, f64x2.promote_low_f32x4(v128.load64_zero(source)));
    v128.store(target, f64x2.promote_low_f32x4(v128.load64_zero(source, 8)), 16);
    source += 16;
    target += 32;
  } while (target < end);
  return count;
}
