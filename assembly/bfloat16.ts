// bfloat16, which is the top half of a float32.

import { byteOrder, nanSign } from "./lib/lanes";

function narrowToBfloat16(floats: v128, nan: i32): v128 {
  const top = i32x4.shr_u(floats, 16);
  const rounding = i32x4.add(v128.and(top, i32x4.splat(1)), i32x4.splat(0x7fff));
  let halves = i32x4.shr_u(i32x4.add(floats, rounding), 16);
  const isNotNumber = f32x4.ne(floats, floats);
  if (v128.any_true(isNotNumber)) {
    const quiet = v128.and(i32x4.eq(v128.and(top, i32x4.splat(0x7f)), i32x4.splat(0)), i32x4.splat(0x40));
    const notNumber = nan ? i32x4.splat((nanSign(nan) << 15) | 0x7fc0) : v128.or(top, quiet);
    halves = v128.bitselect(notNumber, halves, isNotNumber);
  }
  return halves;
}

export function encodeBfloat16(swap: i32, nan: i32, source: usize, target: usize, count: usize): usize {
  const order = inline.always(byteOrder<u16>(swap));
  const end = target + count * 2;
  do {
    const low = inline.always(narrowToBfloat16(v128.load(source), nan));
    const high = inline.always(narrowToBfloat16(v128.load(source, 16), nan));
    v128.store(target, i8x16.swizzle(i16x8.narrow_i32x4_u(low, high), order));
    source += 32;
    target += 16;
  } while (target < end);
  return count;
}

export function decodeBfloat16(swap: i32, source: usize, target: usize, count: usize): usize {
  const order = inline.always(byteOrder<u16>(swap));
  const end = source + count * 2;
  do {
    const halves = i8x16.swizzle(v128.load(source), order);
    v128.store(target, v128.shuffle<u16>(i16x8.splat(0), halves, 0, 8, 1, 9, 2, 10, 3, 11));
    v128.store(target, v128.shuffle<u16>(i16x8.splat(0), halves, 4, 12, 5, 13, 6, 14, 7, 15), 16);
    source += 16;
    target += 32;
  } while (source < end);
  return count;
}
