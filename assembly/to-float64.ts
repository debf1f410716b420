// Integers and float32s to doubles.

import { loadIntegers, spreader } from "./lib/integers";
import { upperHalf } from "./lib/lanes";

export function integerToDouble(size: i32, signed: i32, source: usize, target: usize, count: usize): usize {
  const spread = inline.always(spreader(size, signed, 0, size));
  // An unsigned value is converted 2^31 lower, where it is an int32, and then raised again.
  const lowering = i32x4.splat(signed ? 0 : i32.MIN_VALUE);
  const raising = f64x2.abs(f64x2.convert_low_i32x4_s(lowering));
  const end = target + count * 8;
  do {
    const values = v128.xor(inline.always(loadIntegers(source, size, signed, spread)), lowering);
    v128.store(target, f64x2.add(f64x2.convert_low_i32x4_s(values), raising));
    v128.store(target, f64x2.add(f64x2.convert_low_i32x4_s(upperHalf(values)), raising), 16);
    source += 4 * size;
    target += 32;
  } while (target < end);
  return count;
}

export function float32ToDouble(source: usize, target: usize, count: usize): usize {
  const end = target + count * 8;
  do {
    v128.store(target, f64x2.promote_low_f32x4(v128.load64_zero(source)));
    v128.store(target, f64x2.promote_low_f32x4(v128.load64_zero(source, 8)), 16);
    source += 16;
    target += 32;
  } while (target < end);
  return count;
}
