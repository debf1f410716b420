// Wasm SIMD cannot convert between i64 and f64. The kernels go by 32-bit halves instead, using the
// fact that a double near 2^52 counts ones in its low bits, and a double near 2^84 counts 2^32s.

export const TWO_52: f64 = 2.0 ** 52;
export const TWO_53: f64 = 2.0 ** 53;
export const TWO_63: f64 = 2.0 ** 63;
export const TWO_84: f64 = 2.0 ** 84;

/** A bit for each lane that is within ±(2^53 − 1). */
export function inSafeRange(values: v128): i32 {
  return i64x2.bitmask(f64x2.lt(v128.and(values, i64x2.splat(i64.MAX_VALUE)), f64x2.splat(TWO_53)));
}

/** The nearest doubles. `bias` is 2^63 for signed longs, and 0 for unsigned ones. */
export function toDoubles(longs: v128, bias: f64): v128 {
  const low = v128.or(v128.and(longs, i64x2.splat(0xffffffff)), f64x2.splat(TWO_52));
  // With a bias, the XOR also flips the sign of the high half, which adds that bias.
  const high = v128.xor(i64x2.shr_u(longs, 32), f64x2.splat(TWO_84 + bias));
  return f64x2.add(f64x2.sub(high, f64x2.splat(TWO_84 + bias + TWO_52)), low);
}

/** The low 64 bits of the nearest integers, for doubles within ±2^83. */
export function toLongs(doubles: v128): v128 {
  // The factor 1.5 leaves room for negative values without changing the exponent.
  const highBias = f64x2.splat(1.5 * TWO_84);
  const lowBias = f64x2.splat(1.5 * TWO_52);
  const high = f64x2.add(doubles, highBias);
  const low = f64x2.add(f64x2.sub(doubles, f64x2.sub(high, highBias)), lowBias);
  return i64x2.add(i64x2.shl(high, 32), i64x2.sub(low, lowBias));
}
