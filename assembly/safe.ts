// Apart from longs.ts, so that `int64` does not ship it.

import { byteOrder } from "./lib/lanes";
import { inSafeRange, TWO_52, TWO_63, TWO_84 } from "./lib/longs";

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
