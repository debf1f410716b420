// Every type of number reaches a double by way of these, and the narrow integers an int32 first.

/** Four narrow integers as int32s. */
function widened<From>(source: usize): v128 {
  if (sizeof<From>() === 2) return v128.load_ext<From>(source);
  const shorts = v128.load_ext<From>(source);
  return i32x4.extend_low_i16x8_s(shorts);
}

function toInt32<From>(source: usize, target: usize, count: usize): usize {
  const end = target + count * 4;
  do {
    v128.store(target, inline.always(widened<From>(source)));
    v128.store(target, inline.always(widened<From>(source + 4 * sizeof<From>())), 16);
    source += 8 * sizeof<From>();
    target += 32;
  } while (target < end);
  return count;
}

function pairAsDoubles<From>(source: usize): v128 {
  const pair = v128.load64_zero(source);
  if (isFloat<From>()) return f64x2.promote_low_f32x4(pair);
  return isSigned<From>() ? f64x2.convert_low_i32x4_s(pair) : f64x2.convert_low_i32x4_u(pair);
}

function toDouble<From>(source: usize, target: usize, count: usize): usize {
  const end = source + count * 4;
  do {
    v128.store(target, inline.always(pairAsDoubles<From>(source)));
    v128.store(target, inline.always(pairAsDoubles<From>(source + 8)), 16);
    source += 16;
    target += 32;
  } while (source < end);
  return count;
}

export function int8ToInt32(source: usize, target: usize, count: usize): usize {
  return toInt32<i8>(source, target, count);
}

export function uint8ToInt32(source: usize, target: usize, count: usize): usize {
  return toInt32<u8>(source, target, count);
}

export function int16ToInt32(source: usize, target: usize, count: usize): usize {
  return toInt32<i16>(source, target, count);
}

export function uint16ToInt32(source: usize, target: usize, count: usize): usize {
  return toInt32<u16>(source, target, count);
}

export function int32ToDouble(source: usize, target: usize, count: usize): usize {
  return toDouble<i32>(source, target, count);
}

export function uint32ToDouble(source: usize, target: usize, count: usize): usize {
  return toDouble<u32>(source, target, count);
}

export function singleToDouble(source: usize, target: usize, count: usize): usize {
  return toDouble<f32>(source, target, count);
}

/** Stops at the first long whose bits span more than a double holds. SIMD has no such conversion. */
export function longToDouble(source: usize, target: usize, count: usize, signed: i32): usize {
  let index: usize = 0;
  do {
    const long = load<i64>(source + index * 8);
    const isNegative = signed !== 0 && long < 0;
    const magnitude = (isNegative ? -long : long) as u64;
    if (clz(magnitude) + ctz(magnitude) < 64 - 53) return index;
    store<f64>(target + index * 8, signed ? (long as f64) : (magnitude as f64));
  } while (++index < count);
  return count;
}
