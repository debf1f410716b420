// To integers of `width` bits with no gaps. Each row of `rowLength` values is filled up to a whole byte with
// zeros; a `rowLength` of 0 stands for one row. These may write 32 bytes beyond their last value.

import { inOrder, upperHalf } from "./lib/lanes";

/** Joins eight values of up to 16 bits, the first lowest: in pairs, then in fours, then all. */
function joined(shorts: v128, width: i32): v128 {
  const pairs = v128.or(v128.and(shorts, i32x4.splat(0xffff)), i32x4.shl(i32x4.shr_u(shorts, 16), width));
  const fours = v128.or(
    v128.and(pairs, i64x2.splat(0xffffffff)),
    i64x2.shl(i64x2.shr_u(pairs, 32), 2 * width),
  );
  if (width === 16) return fours;
  const upper = i64x2.extract_lane(fours, 1);
  const low = i64x2.extract_lane(fours, 0) | (upper << (4 * width));
  return i64x2.replace_lane(i64x2.splat(low), 1, upper >>> (64 - 4 * width));
}

/** From 16-bit integers or, if `size` is 1, unsigned bytes. Stops at the first that does not fit. */
export function packShorts(
  size: i32,
  width: i32,
  msbFirst: i32,
  signed: i32,
  rowLength: usize,
  source: usize,
  target: usize,
  count: usize,
): usize {
  const mask = i16x8.splat((((1 as i32) << width) - 1) as i16);
  const half = i16x8.splat((signed << (width - 1)) as i16);
  // The first value is highest if the values are joined in reverse, and their bytes are then reversed too.
  const valueOrder = v128.xor(inOrder(), i8x16.splat(msbFirst ? 14 : 0));
  const byteOrder = msbFirst ? i8x16.sub(i8x16.splat((width - 1) as i8), inOrder()) : inOrder();
  const length = rowLength || count;
  let index: usize = 0;
  do {
    const rowEnd = index + length;
    let to = target;
    do {
      let shorts = size === 1 ? v128.load8x8_u(source + index) : v128.load(source + index * 2);
      if (rowEnd - index < 8)
        shorts = v128.and(shorts, i8x16.lt_s(inOrder(), i8x16.splat((2 * (rowEnd - index)) as i8)));
      const excess = v128.andnot(i16x8.add(shorts, half), mask);
      const bits = inline.always(joined(i8x16.swizzle(v128.and(shorts, mask), valueOrder), width));
      v128.store(to, i8x16.swizzle(bits, byteOrder));
      if (v128.any_true(excess)) return index + ctz(i16x8.bitmask(i16x8.ne(excess, i16x8.splat(0))));
      to += width;
      index += 8;
    } while (index < rowEnd);
    target += (length * width + 7) >> 3;
    index = rowEnd;
  } while (index < count);
  return count;
}

/** Joins four values of up to 32 bits, the first lowest. */
function joinedInts(ints: v128, width: i32): v128 {
  const pairs = v128.or(v128.and(ints, i64x2.splat(0xffffffff)), i64x2.shl(i64x2.shr_u(ints, 32), width));
  if (width === 32) return pairs;
  const low = v128.or(pairs, i64x2.shl(inline.always(upperHalf(pairs)), 2 * width));
  return v128.shuffle<u64>(low, i64x2.shr_u(pairs, 64 - 2 * width), 0, 3);
}

/** The whole vector, moved up by four bits. */
function nibbleUp(bits: v128): v128 {
  return v128.or(i64x2.shl(bits, 4), v128.shuffle<u64>(i64x2.splat(0), i64x2.shr_u(bits, 60), 0, 2));
}

/** From 32-bit integers. Stops at the first that does not fit. */
export function packInts(
  width: i32,
  msbFirst: i32,
  signed: i32,
  rowLength: usize,
  source: usize,
  target: usize,
  count: usize,
): usize {
  const mask = i32x4.splat((((1 as u64) << width) - 1) as i32);
  const half = i32x4.splat(width ? signed << (width - 1) : 0);
  const valueOrder = v128.xor(inOrder(), i8x16.splat(msbFirst ? 12 : 0));
  const byteOrder = msbFirst ? i8x16.sub(i8x16.splat(((width - 1) >> 1) as i8), inOrder()) : inOrder();
  // Eight values fill `width` bytes. If that is odd, the first four and the last four share the byte in the middle.
  const middle = width >> 1;
  const sharedByte = i8x16.replace_lane(i8x16.splat(-1), 0, middle as i8);
  const length = rowLength || count;
  let index: usize = 0;
  do {
    const rowEnd = index + length;
    let to = target;
    do {
      let a = v128.load(source + index * 4);
      let b = v128.load(source + index * 4, 16);
      if (rowEnd - index < 8) {
        const left = i32x4.splat((rowEnd - index) as i32);
        a = v128.and(a, i32x4.lt_s(i32x4(0, 1, 2, 3), left));
        b = v128.and(b, i32x4.lt_s(i32x4(4, 5, 6, 7), left));
      }
      const excessA = v128.andnot(i32x4.add(a, half), mask);
      const excessB = v128.andnot(i32x4.add(b, half), mask);
      let first = inline.always(joinedInts(i8x16.swizzle(v128.and(a, mask), valueOrder), width));
      let second = inline.always(joinedInts(i8x16.swizzle(v128.and(b, mask), valueOrder), width));
      if (width & 1) {
        if (msbFirst) first = inline.always(nibbleUp(first));
        else second = inline.always(nibbleUp(second));
      }
      first = i8x16.swizzle(first, byteOrder);
      v128.store(to, first);
      v128.store(to + middle, v128.or(i8x16.swizzle(second, byteOrder), i8x16.swizzle(first, sharedByte)));
      if (v128.any_true(v128.or(excessA, excessB)))
        return index + ctz(i16x8.bitmask(i16x8.ne(i16x8.narrow_i32x4_s(excessA, excessB), i16x8.splat(0))));
      to += width;
      index += 8;
    } while (index < rowEnd);
    target += (length * width + 7) >> 3;
    index = rowEnd;
  } while (index < count);
  return count;
}
