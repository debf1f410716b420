// Wasm SIMD cannot convert between i64 and f64. The safe-integer kernels go by 32-bit halves instead, using the
// fact that a double near 2^52 counts ones in its low bits, and a double near 2^84 counts 2^32s.

export const TWO_52: f64 = 2.0 ** 52;
export const TWO_53: f64 = 2.0 ** 53;
export const TWO_63: f64 = 2.0 ** 63;
export const TWO_84: f64 = 2.0 ** 84;

/** A bit for each lane that is within ±(2^53 − 1). */
export function inSafeRange(values: v128): i32 {
  return i64x2.bitmask(f64x2.lt(v128.and(values, i64x2.splat(i64.MAX_VALUE)), f64x2.splat(TWO_53)));
}
