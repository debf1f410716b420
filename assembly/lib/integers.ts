// One loop reads integers of every width, given their `layout`: twice their size in bytes, plus 1 if signed.

export function sizeIn(layout: i32): i32 {
  return layout >> 1;
}

/** The swizzle that brings each of four integers to the top of a 32-bit lane. */
export function spreader(layout: i32): v128 {
  const size = sizeIn(layout);
  const ends = i32x4.mul(i32x4(0x01010101, 0x02020202, 0x03030303, 0x04040404), i32x4.splat(size));
  return i8x16.sub(ends, i32x4.splat(0x01020304));
}

/** The bits of an int32 that `loadIntegers` keeps: an unsigned value drops the sign that the shift gave it. */
export function keptBits(layout: i32): v128 {
  return i32x4.splat(layout & 1 ? -1 : -1 >>> (32 - 8 * sizeIn(layout)));
}

/** Four integers as int32s. A uint32 keeps its bits. */
export function loadIntegers(source: usize, layout: i32, spread: v128, kept: v128): v128 {
  return v128.and(i32x4.shr_s(i8x16.swizzle(v128.load(source), spread), 32 - 8 * sizeIn(layout)), kept);
}
