// Wasm SIMD cannot convert between i64 and f64. The safe-integer kernels go by 32-bit halves instead, using the
// fact that a double near 2^52 counts ones in its low bits, and a double near 2^84 counts 2^32s.

import { byteOrder } from "./lib/lanes";

const TWO_52: f64 = 2.0 ** 52;
const TWO_53: f64 = 2.0 ** 53;
const TWO_63: f64 = 2.0 ** 63;
const TWO_84: f64 = 2.0 ** 84;

/** A bit for each lane that is within ±(2^53 − 1). */
function inSafeRange(values: v128): i32 {
  return i64x2.bitmask(f64x2.lt(v128.and(values, i64x2.splat(i64.MAX_VALUE)), f64x2.splat(TWO_53)));
}

function toDoubles(longs: v128): v128 {
  const low = v128.or(v128.and(longs, i64x2.splat(0xffffffff)), f64x2.splat(TWO_52));
  // The XOR also flips the sign of the high half, which biases it by 2^63.
  const high = v128.xor(i64x2.shr_u(longs, 32), f64x2.splat(TWO_84 + TWO_63));
  return f64x2.add(f64x2.sub(high, f64x2.splat(TWO_84 + TWO_63 + TWO_52)), low);
}

/** Stops at the first long beyond ±(2^53 − 1). */
export function decodeSafeInt64(source: usize, target: usize, count: usize, swap: i32): usize {
  const order = inline.always(byteOrder<u64>(swap));
  let offset: usize = 0;
  do {
    const a = inline.always(toDoubles(i8x16.swizzle(v128.load(source + offset), order)));
    const b = inline.always(toDoubles(i8x16.swizzle(v128.load(source + offset, 16), order)));
    v128.store(target + offset, a);
    v128.store(target + offset, b, 16);
    const valid = inSafeRange(a) | (inSafeRange(b) << 2);
    if (valid !== 0b1111) return offset / 8 + ctz(~valid);
    offset += 32;
  } while (offset < count * 8);
  return count;
}

/** Stops at the first double that is no safe integer. */
export function encodeSafeInt64(source: usize, target: usize, count: usize, swap: i32): usize {
  const order = inline.always(byteOrder<u64>(swap));
  // The factor 1.5 leaves room for negative values without changing the exponent.
  const highBias = f64x2.splat(1.5 * TWO_84);
  const lowBias = f64x2.splat(1.5 * TWO_52);
  let offset: usize = 0;
  do {
    const values = v128.load(source + offset);
    const high = f64x2.add(values, highBias);
    const rest = f64x2.sub(values, f64x2.sub(high, highBias));
    const low = f64x2.add(rest, lowBias);
    const longs = i64x2.add(i64x2.shl(high, 32), i64x2.sub(low, lowBias));
    v128.store(target + offset, i8x16.swizzle(longs, order));
    const valid = inSafeRange(values) & i64x2.bitmask(f64x2.eq(f64x2.sub(low, lowBias), rest));
    if (valid !== 0b11) return offset / 8 + ctz(~valid);
    offset += 16;
  } while (offset < count * 8);
  return count;
}

function extend<Integer>(source: usize, target: usize, count: usize): usize {
  const end = source + count * 4;
  do {
    v128.store(target, v128.load_ext<Integer>(source));
    v128.store(target, v128.load_ext<Integer>(source, 8), 16);
    source += 16;
    target += 32;
  } while (source < end);
  return count;
}

export function int32ToLong(source: usize, target: usize, count: usize): usize {
  return extend<i32>(source, target, count);
}

export function uint32ToLong(source: usize, target: usize, count: usize): usize {
  return extend<u32>(source, target, count);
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
