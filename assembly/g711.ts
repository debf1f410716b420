// G.711. A code is a sign, a 3-bit segment and a 4-bit step, which is a small float in all but name.

/** `2 ** segment` for each code. */
function powers(codes: v128, table: v128): v128 {
  return i8x16.swizzle(table, v128.and(i16x8.shr_u(codes, 4), i8x16.splat(7)));
}

function withSign(magnitudes: v128, isNegative: v128): v128 {
  return i16x8.sub(v128.xor(magnitudes, isNegative), isNegative);
}

/** Writes 16 samples: `bases * factors - bias`, negated where the top bit of `signs` is set. */
function storeSamples(target: usize, bases: v128, factors: v128, bias: i16, signs: v128): void {
  const low = i16x8.sub(i16x8.extmul_low_i8x16_u(bases, factors), i16x8.splat(bias));
  const high = i16x8.sub(i16x8.extmul_high_i8x16_u(bases, factors), i16x8.splat(bias));
  const isNegative = i8x16.lt_s(signs, i8x16.splat(0));
  v128.store(target, inline.always(withSign(low, i16x8.extend_low_i8x16_s(isNegative))));
  v128.store(target, inline.always(withSign(high, i16x8.extend_high_i8x16_s(isNegative))), 16);
}

function stepsOf(codes: v128): v128 {
  return v128.and(i16x8.shl(codes, 3), i8x16.splat(0x78));
}

export function decodeMulaw(source: usize, target: usize, count: usize): usize {
  const end = source + count;
  do {
    const codes = v128.not(v128.load(source));
    const bases = v128.or(inline.always(stepsOf(codes)), i8x16.splat(0x84 as i8));
    inline.always(
      storeSamples(target, bases, inline.always(powers(codes, i64x2(0x8040201008040201, 0))), 0x84, codes),
    );
    source += 16;
    target += 32;
  } while (source < end);
  return count;
}

export function decodeAlaw(source: usize, target: usize, count: usize): usize {
  const end = source + count;
  do {
    const codes = v128.xor(v128.load(source), i8x16.splat(0xd5 as i8));
    // Segment 0 has no leading one, and the spacing of segment 1.
    const bases = v128.or(
      inline.always(stepsOf(codes)),
      inline.always(powers(codes, i64x2(0x8484848484848404, 0))),
    );
    inline.always(
      storeSamples(target, bases, inline.always(powers(codes, i64x2(0x8040201008040202, 0))), 0, codes),
    );
    source += 16;
    target += 32;
  } while (source < end);
  return count;
}

/** The exponent and the next four bits of eight magnitudes, read off their float32s. `2 ** first` gives 0. */
function segmented(magnitudes: v128, first: i16): v128 {
  const low = i32x4.shr_u(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(magnitudes)), 19);
  const high = i32x4.shr_u(f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(magnitudes)), 19);
  return i16x8.sub(i16x8.narrow_i32x4_s(low, high), i16x8.splat((127 + first) << 4));
}

function storeCodes(target: usize, codes: v128, samples: v128, inverted: i8): void {
  const signs = v128.and(i8x16.narrow_i16x8_s(samples, samples), i8x16.splat(0x80 as i8));
  // Narrowing also holds a magnitude beyond the last segment to the largest code.
  const signed = v128.or(i8x16.narrow_i16x8_s(codes, codes), signs);
  v128.store64_lane(target, v128.xor(signed, i8x16.splat(inverted)), 0);
}

export function encodeMulaw(source: usize, target: usize, count: usize): usize {
  const end = target + count;
  do {
    const samples = v128.load(source);
    const biased = i16x8.add(i16x8.abs(i16x8.shr_s(samples, 2)), i16x8.splat(33));
    inline.always(storeCodes(target, inline.always(segmented(biased, 5)), samples, 0xff as i8));
    source += 16;
    target += 8;
  } while (target < end);
  return count;
}

export function encodeAlaw(source: usize, target: usize, count: usize): usize {
  const end = target + count;
  do {
    const samples = v128.load(source);
    const magnitudes = i16x8.shr_s(v128.xor(samples, i16x8.shr_s(samples, 15)), 4);
    const hasScaleOrOffset = i16x8.lt_s(magnitudes, i16x8.splat(16));
    const codes = v128.bitselect(magnitudes, inline.always(segmented(magnitudes, 3)), hasScaleOrOffset);
    inline.always(storeCodes(target, codes, samples, 0xd5 as i8));
    source += 16;
    target += 8;
  } while (target < end);
  return count;
}
