// To float32s.

import { canonicalize } from "./lib/blocks";
import { loadIntegers, spreader } from "./lib/integers";
import { demote, lowHalves, nanSign } from "./lib/lanes";

export function doubleToFloat32(source: usize, target: usize, count: usize): usize {
  const end = target + count * 4;
  do {
    v128.store(target, inline.always(demote(v128.load(source), v128.load(source, 16))));
    source += 32;
    target += 16;
  } while (target < end);
  return count;
}

/** Not for uint32s. */
export function integerToFloat32(size: i32, signed: i32, source: usize, target: usize, count: usize): usize {
  const spread = inline.always(spreader(size, signed, 0, size));
  const end = target + count * 4;
  do {
    v128.store(target, f32x4.convert_i32x4_s(inline.always(loadIntegers(source, size, signed, spread))));
    source += 4 * size;
    target += 16;
  } while (target < end);
  return count;
}

/** Rounds to odd: towards zero, with the last bit set if inexact. A later, coarser rounding is then the only real one. */
export function doubleToOddFloat32(source: usize, target: usize, count: usize): usize {
  const end = target + count * 4;
  do {
    const a = v128.load(source);
    const b = v128.load(source, 16);
    const nearest = inline.always(demote(a, b));
    const roundedA = f64x2.abs(f64x2.promote_low_f32x4(nearest));
    const roundedB = f64x2.abs(f64x2.promote_low_f32x4(v128.shuffle<u64>(nearest, nearest, 1, 1)));
    const grew = inline.always(lowHalves(f64x2.gt(roundedA, f64x2.abs(a)), f64x2.gt(roundedB, f64x2.abs(b))));
    const shrank = inline.always(
      lowHalves(f64x2.lt(roundedA, f64x2.abs(a)), f64x2.lt(roundedB, f64x2.abs(b))),
    );
    v128.store(target, v128.or(i32x4.add(nearest, grew), i32x4.shr_u(v128.or(grew, shrank), 31)));
    source += 32;
    target += 16;
  } while (target < end);
  return count;
}

export function canonicalize32(swap: i32, nan: i32, source: usize, target: usize, count: usize): usize {
  const canonical = i32x4.splat((nanSign(nan) << 31) | 0x7fc00000);
  return canonicalize<f32>(source, target, count, swap, canonical);
}
