import { byteOrder, replaceNaNs } from "./lanes";

export function storeReordered(target: usize, order: v128, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(target, i8x16.swizzle(a, order));
  v128.store(target, i8x16.swizzle(b, order), 16);
  v128.store(target, i8x16.swizzle(c, order), 32);
  v128.store(target, i8x16.swizzle(d, order), 48);
}

/** Gives each NaN the `canonical` bits, and puts the floats in the wire's byte order. */
export function canonicalize<Float>(
  source: usize,
  target: usize,
  count: usize,
  swap: i32,
  canonical: v128,
): usize {
  const order = inline.always(byteOrder<Float>(swap));
  const end = source + count * sizeof<Float>();
  do {
    let a = v128.load(source);
    let b = v128.load(source, 16);
    let c = v128.load(source, 32);
    let d = v128.load(source, 48);
    // Any NaN makes the sum NaN, so one test covers the block. So does ∞ − ∞: a harmless repair.
    const sum = v128.add<Float>(v128.add<Float>(a, b), v128.add<Float>(c, d));
    if (v128.any_true(v128.ne<Float>(sum, sum))) {
      a = replaceNaNs<Float>(a, canonical);
      b = replaceNaNs<Float>(b, canonical);
      c = replaceNaNs<Float>(c, canonical);
      d = replaceNaNs<Float>(d, canonical);
    }
    inline.always(storeReordered(target, order, a, b, c, d));
    source += 64;
    target += 64;
  } while (source < end);
  return count;
}
