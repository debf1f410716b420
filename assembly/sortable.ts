import { byteOrder, replaceNaNs } from "./lib/lanes";

/** Flips the sign bit of each lane, and every other bit too where `negative` is set. */
function flip(bits: v128, negative: v128): v128 {
  return v128.xor(bits, v128.or(negative, i64x2.splat(i64.MIN_VALUE)));
}

export function encodeSortable(source: usize, target: usize, count: usize): usize {
  const order = inline.always(byteOrder<u64>(1));
  const end = source + count * 8;
  do {
    const bits = replaceNaNs<f64>(v128.load(source), i64x2.splat(0x7ff8000000000000));
    v128.store(target, i8x16.swizzle(flip(bits, i64x2.lt_s(bits, i64x2.splat(0))), order));
    source += 16;
    target += 16;
  } while (source < end);
  return count;
}

export function decodeSortable(source: usize, target: usize, count: usize): usize {
  const order = inline.always(byteOrder<u64>(1));
  const end = source + count * 8;
  do {
    const keys = i8x16.swizzle(v128.load(source), order);
    v128.store(target, flip(keys, i64x2.ge_s(keys, i64x2.splat(0))));
    source += 16;
    target += 16;
  } while (source < end);
  return count;
}
