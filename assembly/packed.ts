// Integers of `width` bits with no gaps. Eight of them always take `width` whole bytes.

/** The widest value that lies within four bytes wherever it starts. */
const MAX_LANE_WIDTH: i32 = 25;

/** Where each of four values starts, in bits, if the first starts at `first`. */
function starts(first: i32, width: i32): v128 {
  return i32x4.add(i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(width)), i32x4.splat(first));
}

/** The swizzle that brings the four bytes around each value into its lane, in order of significance. */
function gatherer(bits: v128, msbFirst: i32): v128 {
  const firstBytes = i32x4.mul(i32x4.shr_u(bits, 3), i32x4.splat(0x01010101));
  return i32x4.add(firstBytes, i32x4.splat(msbFirst ? 0x00010203 : 0x03020100));
}

/** The factors that shift each value to the top of its lane: SIMD has no shift by a count per lane. */
function lifter(bits: v128, width: i32, msbFirst: i32): v128 {
  const within = v128.and(bits, i32x4.splat(7));
  const shifts = msbFirst ? within : i32x4.sub(i32x4.splat(32 - width), within);
  // A float32 with only an exponent is a power of two.
  return i32x4.trunc_sat_f32x4_u(i32x4.shl(i32x4.add(shifts, i32x4.splat(127)), 23));
}

function unpackLanes<To>(
  source: usize,
  target: usize,
  count: usize,
  width: i32,
  msbFirst: i32,
  signed: i32,
): usize {
  const lowBits = inline.always(starts(0, width));
  const highBits = inline.always(starts((4 * width) & 7, width));
  const lowGatherer = inline.always(gatherer(lowBits, msbFirst));
  const highGatherer = inline.always(gatherer(highBits, msbFirst));
  const lowLifter = inline.always(lifter(lowBits, width, msbFirst));
  const highLifter = inline.always(lifter(highBits, width, msbFirst));
  const kept = i32x4.splat((signed ? -1 : (1 << width) - 1) & (sizeof<To>() === 2 ? 0xffff : -1));
  const end = target + count * sizeof<To>();
  do {
    const lowTop = i32x4.mul(i8x16.swizzle(v128.load(source), lowGatherer), lowLifter);
    const highTop = i32x4.mul(i8x16.swizzle(v128.load(source + (width >> 1)), highGatherer), highLifter);
    const low = v128.and(i32x4.shr_s(lowTop, 32 - width), kept);
    const high = v128.and(i32x4.shr_s(highTop, 32 - width), kept);
    v128.store(target, sizeof<To>() === 2 ? i16x8.narrow_i32x4_u(low, high) : low);
    if (sizeof<To>() === 4) v128.store(target, high, 16);
    source += width;
    target += 8 * sizeof<To>();
  } while (target < end);
  return count;
}

/** For widths of up to 16. */
export function unpackIntegers16(
  source: usize,
  target: usize,
  count: usize,
  width: i32,
  msbFirst: i32,
  signed: i32,
): usize {
  return unpackLanes<u16>(source, target, count, width, msbFirst, signed);
}

export function unpackIntegers32(
  source: usize,
  target: usize,
  count: usize,
  width: i32,
  msbFirst: i32,
  signed: i32,
): usize {
  if (width <= MAX_LANE_WIDTH) return unpackLanes<u32>(source, target, count, width, msbFirst, signed);
  const end = target + count * 4;
  let bit: u32 = 0;
  do {
    const word = load<i64>(source + (bit >> 3));
    const top = msbFirst ? inline.always(bswap(word)) << (bit & 7) : word << (64 - width - (bit & 7));
    store<i32>(target, (signed ? top >> (64 - width) : top >>> (64 - width)) as i32);
    bit += width;
    target += 4;
  } while (target < end);
  return count;
}

/** Unused bits of the last byte are 0. */
export function packIntegers(source: usize, target: usize, count: usize, width: i32, msbFirst: i32): usize {
  const mask = ((1 as u64) << width) - 1;
  const end = source + count * 4;
  let pending: u64 = 0;
  let bits = 0;
  do {
    const value = (load<u32>(source) as u64) & mask;
    pending = msbFirst ? (pending << width) | value : pending | (value << bits);
    bits += width;
    if (bits >= 32) {
      bits -= 32;
      store<u32>(target, msbFirst ? inline.always(bswap((pending >> bits) as u32)) : (pending as u32));
      if (!msbFirst) pending >>= 32;
      target += 4;
    }
    source += 4;
  } while (source < end);
  if (bits)
    store<u32>(target, msbFirst ? inline.always(bswap((pending << (32 - bits)) as u32)) : (pending as u32));
  return count;
}
