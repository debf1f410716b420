import { byteOrder } from "./lib/lanes";

export function normalizeBools(source: usize, target: usize, count: usize): usize {
  const end = source + count;
  do {
    v128.store(target, i8x16.min_u(v128.load(source), i8x16.splat(1)));
    source += 16;
    target += 16;
  } while (source < end);
  return count;
}

/** For longs and doubles. A double's sign is left out, so that -0 is false. */
export function toFlags(isFloat: i32, source: usize, target: usize, count: usize): usize {
  const none = i64x2.splat(0);
  const end = target + count;
  do {
    const low = i64x2.eq(i64x2.shl(v128.load(source), isFloat), none);
    const high = i64x2.eq(i64x2.shl(v128.load(source, 16), isFloat), none);
    const zeroes = i8x16.swizzle(i16x8.narrow_i32x4_s(low, high), i32x4.splat(0x0c080400));
    v128.store32_lane(target, i8x16.add(zeroes, i8x16.splat(1)), 0);
    source += 32;
    target += 4;
  } while (target < end);
  return count;
}

/** A bit for each of 16 flags that is zero. */
function zeros(flags: v128, order: v128): i32 {
  return i8x16.bitmask(i8x16.eq(i8x16.swizzle(flags, order), i8x16.splat(0)));
}

export function packBits(msbFirst: i32, source: usize, target: usize, count: usize): usize {
  const order = inline.always(byteOrder<u64>(msbFirst));
  const end = source + count;
  do {
    store<u32>(target, ~(zeros(v128.load(source), order) | (zeros(v128.load(source, 16), order) << 16)));
    source += 32;
    target += 4;
  } while (source < end);
  return count;
}

export function unpackBits(msbFirst: i32, source: usize, target: usize, count: usize): usize {
  const bitOfLane = i64x2.splat(msbFirst ? 0x0102040810204080 : 0x8040201008040201);
  const end = target + count;
  do {
    const spread = i8x16.swizzle(v128.load16_splat(source), i64x2(0, 0x0101010101010101));
    v128.store(target, i8x16.min_u(v128.and(spread, bitOfLane), i8x16.splat(1)));
    source += 2;
    target += 16;
  } while (target < end);
  return count;
}
