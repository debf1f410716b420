// IEEE binary16.

import { byteOrder, nanSign } from "./lib/lanes";

/** What separates the exponent biases of float32 (127) and float16 (15), in a float32's position. */
const REBIAS: i32 = 112 << 23;
const INFINITY: i32 = 0x7c00;

/** Four float32s to four float16s, ties to even, each still in a 32-bit lane. */
function narrow(floats: v128, nan: i32): v128 {
  const magnitude = v128.and(floats, i32x4.splat(i32.MAX_VALUE));
  const truncated = i32x4.shr_u(magnitude, 13);
  const rounding = i32x4.add(v128.and(truncated, i32x4.splat(1)), i32x4.splat(0xfff - REBIAS));
  const normal = i32x4.min_s(i32x4.shr_u(i32x4.add(magnitude, rounding), 13), i32x4.splat(INFINITY));
  // One unit in the last place of 0.5 is the smallest float16, so the addition does the rounding.
  const subnormal = i32x4.sub(f32x4.add(magnitude, f32x4.splat(0.5)), f32x4.splat(0.5));
  const sign = i32x4.shr_u(v128.xor(floats, magnitude), 16);
  const isSubnormal = i32x4.lt_s(magnitude, i32x4.splat(113 << 23));
  let halves = v128.or(sign, v128.bitselect(subnormal, normal, isSubnormal));

  const isNotNumber = f32x4.ne(floats, floats);
  if (v128.any_true(isNotNumber)) {
    // A payload that lies wholly in the dropped bits must not turn into an infinity.
    const payload = v128.and(truncated, i32x4.splat(0x3ff));
    const quiet = v128.and(i32x4.eq(payload, i32x4.splat(0)), i32x4.splat(0x200));
    const notNumber = nan
      ? i32x4.splat((nanSign(nan) << 15) | 0x7e00)
      : v128.or(halves, v128.or(payload, quiet));
    halves = v128.bitselect(notNumber, halves, isNotNumber);
  }
  return halves;
}

export function encodeFloat16(swap: i32, nan: i32, source: usize, target: usize, count: usize): usize {
  const order = inline.always(byteOrder<u16>(swap));
  const end = target + count * 2;
  do {
    const low = inline.always(narrow(v128.load(source), nan));
    const high = inline.always(narrow(v128.load(source, 16), nan));
    v128.store(target, i8x16.swizzle(i16x8.narrow_i32x4_u(low, high), order));
    source += 32;
    target += 16;
  } while (target < end);
  return count;
}

export function decodeFloat16(swap: i32, source: usize, target: usize, count: usize): usize {
  const order = inline.always(byteOrder<u16>(swap));
  const end = source + count * 2;
  do {
    const halves = i32x4.extend_low_i16x8_u(i8x16.swizzle(v128.load64_zero(source), order));
    const magnitude = v128.and(halves, i32x4.splat(0x7fff));
    // Infinities and NaNs take the bias twice, which fills the exponent.
    const special = v128.and(i32x4.gt_s(magnitude, i32x4.splat(INFINITY - 1)), i32x4.splat(REBIAS));
    const normal = i32x4.add(i32x4.add(i32x4.shl(magnitude, 13), i32x4.splat(REBIAS)), special);
    const subnormal = f32x4.mul(f32x4.convert_i32x4_s(magnitude), f32x4.splat(1.0 / 0x1000000));
    const floats = v128.bitselect(subnormal, normal, i32x4.lt_s(magnitude, i32x4.splat(0x400)));
    v128.store(target, v128.or(floats, i32x4.shl(v128.xor(halves, magnitude), 16)));
    source += 8;
    target += 16;
  } while (source < end);
  return count;
}
