// The kernels behind the plain codecs.

import { canonicalize, storeReordered } from "./lib/blocks";
import { nanSign, reverser } from "./lib/lanes";

/** Reverses each `size` bytes. */
export function swap(source: usize, target: usize, count: usize, size: i32): usize {
  const order = inline.always(reverser(size - 1));
  const end = source + count * size;
  do {
    const a = v128.load(source);
    const b = v128.load(source, 16);
    const c = v128.load(source, 32);
    const d = v128.load(source, 48);
    inline.always(storeReordered(target, order, a, b, c, d));
    source += 64;
    target += 64;
  } while (source < end);
  return count;
}

export function canonicalize64(source: usize, target: usize, count: usize, swap: i32, nan: i32): usize {
  return canonicalize<f64>(
    source,
    target,
    count,
    swap,
    i64x2.splat((((nanSign(nan) << 31) | 0x7ff80000) as i64) << 32),
  );
}
