import { nanSign, replaceNaNs, reverse } from "./lib/lanes";

/** Writes four vectors with the bytes of each lane reversed. */
function storeReversed<Lane>(target: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(target, inline.always(reverse<Lane>(a)));
  v128.store(target, inline.always(reverse<Lane>(b)), 16);
  v128.store(target, inline.always(reverse<Lane>(c)), 32);
  v128.store(target, inline.always(reverse<Lane>(d)), 48);
}

function swap<Lane>(source: usize, target: usize, count: usize): usize {
  const end = source + count * sizeof<Lane>();
  do {
    const a = v128.load(source);
    const b = v128.load(source, 16);
    const c = v128.load(source, 32);
    const d = v128.load(source, 48);
    inline.always(storeReversed<Lane>(target, a, b, c, d));
    source += 64;
    target += 64;
  } while (source < end);
  return count;
}

export function swap16(source: usize, target: usize, count: usize): usize {
  return swap<u16>(source, target, count);
}

export function swap32(source: usize, target: usize, count: usize): usize {
  return swap<u32>(source, target, count);
}

export function swap64(source: usize, target: usize, count: usize): usize {
  return swap<u64>(source, target, count);
}

function canonicalize<Float, Lane>(source: usize, target: usize, count: usize, canonical: v128): usize {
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
    inline.always(storeReversed<Lane>(target, a, b, c, d));
    source += 64;
    target += 64;
  } while (source < end);
  return count;
}

export function canonicalize32(source: usize, target: usize, count: usize, swap: i32, nan: i32): usize {
  const canonical = i32x4.splat((nanSign(nan) << 31) | 0x7fc00000);
  return swap
    ? canonicalize<f32, u32>(source, target, count, canonical)
    : canonicalize<f32, u8>(source, target, count, canonical);
}

export function canonicalize64(source: usize, target: usize, count: usize, swap: i32, nan: i32): usize {
  const canonical = i64x2.splat((((nanSign(nan) << 31) | 0x7ff80000) as i64) << 32);
  return swap
    ? canonicalize<f64, u64>(source, target, count, canonical)
    : canonicalize<f64, u8>(source, target, count, canonical);
}
