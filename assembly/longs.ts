import { byteOrder } from "./lib/lanes";
import { inSafeRange, TWO_63, toDoubles, toLongs } from "./lib/longs";

/** Stops at the first long beyond ±(2^53 − 1). */
export function decodeSafeInt64(swap: i32, source: usize, target: usize, count: usize): usize {
  const order = inline.always(byteOrder<u64>(swap));
  let offset: usize = 0;
  do {
    const a = inline.always(toDoubles(i8x16.swizzle(v128.load(source + offset), order), TWO_63));
    const b = inline.always(toDoubles(i8x16.swizzle(v128.load(source + offset, 16), order), TWO_63));
    v128.store(target + offset, a);
    v128.store(target + offset, b, 16);
    const valid = inSafeRange(a) | (inSafeRange(b) << 2);
    if (valid !== 0b1111) return offset / 8 + ctz(~valid);
    offset += 32;
  } while (offset < count * 8);
  return count;
}

/** Stops at the first double that is no safe integer. */
export function encodeSafeInt64(swap: i32, source: usize, target: usize, count: usize): usize {
  const order = inline.always(byteOrder<u64>(swap));
  let offset: usize = 0;
  do {
    const values = v128.load(source + offset);
    v128.store(target + offset, i8x16.swizzle(inline.always(toLongs(values)), order));
    const valid = inSafeRange(values) & i64x2.bitmask(f64x2.eq(f64x2.nearest(values), values));
    if (valid !== 0b11) return offset / 8 + ctz(~valid);
    offset += 16;
  } while (offset < count * 8);
  return count;
}

/** Stops at the first long with its top bit set, which is all that parts signed from unsigned. */
export function checkSign(source: usize, target: usize, count: usize): usize {
  let offset: usize = 0;
  do {
    const a = v128.load(source + offset);
    const b = v128.load(source + offset, 16);
    v128.store(target + offset, a);
    v128.store(target + offset, b, 16);
    if (i64x2.bitmask(v128.or(a, b))) return offset / 8 + ctz(i64x2.bitmask(a) | (i64x2.bitmask(b) << 2));
    offset += 32;
  } while (offset < count * 8);
  return count;
}
