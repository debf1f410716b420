// Decoding for `cast`: a field goes from its place in the row to `raw * scale + offset` in one pass. There is one loop,
// which is compiled for each layout, arithmetic and type that `scale` names.
//
// A signed integer that its load does not widen is converted at the top of its lane, with no shift. So the caller gives
// `scale` divided, and `missing` multiplied, by the power of two that pads it.

import { demote, upperHalf } from "./lib/lanes";
import {
  EightApart,
  Far,
  Int16s,
  is,
  LayoutNumber,
  LittleFour,
  loadFour,
  Near,
  pickerOf,
  startOf,
  strideOf,
  Uint8s,
  Uint16s,
} from "./lib/layouts";
import { TWO_52 } from "./lib/longs";

// The kinds of arithmetic, which are type arguments too.
class Product {}
/** Only in float32s: the sum of the products with the two parts of a scale. */
class SplitProduct {}
class Sum {}
/** A sum, or NaN for the missing value. */
class WithMissing {}

/** The numbers by which src/kernels/scale.ts names them. */
enum ArithmeticNumber {
  Product = 0,
  SplitProduct = 1,
  Sum = 2,
  WithMissing = 3,
}

function isInt32<Raw>(): bool {
  return isInteger<Raw>() && isSigned<Raw>();
}

function isUint32<Raw>(): bool {
  return isInteger<Raw>() && !isSigned<Raw>();
}

/** The scale is `scale + rest`. */
function inFloat32s<Arithmetic>(raw: v128, scale: v128, rest: v128, offset: v128): v128 {
  const floats = f32x4.convert_i32x4_s(raw);
  const product = f32x4.mul(floats, scale);
  if (is<Arithmetic, SplitProduct>()) return f32x4.add(product, f32x4.mul(floats, rest));
  return is<Arithmetic, Product>() ? product : f32x4.add(f32x4.add(product, offset), f32x4.mul(floats, rest));
}

/** The lower or the upper two lanes, as doubles. */
function pairOf<Raw>(raw: v128, isUpper: bool): v128 {
  if (isUint32<Raw>()) {
    // A double near 2^52 counts ones in its low half.
    const base = f64x2.splat(TWO_52);
    return f64x2.sub(
      isUpper
        ? v128.shuffle<u32>(raw, i32x4.splat(0x43300000), 2, 6, 3, 7)
        : v128.shuffle<u32>(raw, i32x4.splat(0x43300000), 0, 4, 1, 5),
      base,
    );
  }
  const pair = isUpper ? inline.always(upperHalf(raw)) : raw;
  return isFloat<Raw>() ? f64x2.promote_low_f32x4(pair) : f64x2.convert_low_i32x4_s(pair);
}

function inDoubles<Arithmetic>(doubles: v128, scale: v128, offset: v128): v128 {
  const product = f64x2.mul(doubles, scale);
  return is<Arithmetic, Product>() ? product : f64x2.add(product, offset);
}

/** Writes four values, given as two pairs of doubles. */
function storeFour<Arithmetic, Float>(target: usize, low: v128, high: v128, isMissing: v128): void {
  const nan = v128.splat<Float>(NaN as Float);
  if (sizeof<Float>() === 4) {
    const floats = inline.always(demote(low, high));
    v128.store(target, is<Arithmetic, WithMissing>() ? v128.bitselect(nan, floats, isMissing) : floats);
    return;
  }
  if (is<Arithmetic, WithMissing>()) {
    low = v128.bitselect(nan, low, v128.shuffle<u32>(isMissing, isMissing, 0, 0, 1, 1));
    high = v128.bitselect(nan, high, v128.shuffle<u32>(isMissing, isMissing, 2, 2, 3, 3));
  }
  v128.store(target, low);
  v128.store(target, high, 16);
}

function scaleFour<Arithmetic, Raw, Work, Float>(
  raw: v128,
  scale: v128,
  rest: v128,
  offset: v128,
  missing: v128,
  to: usize,
): void {
  if (sizeof<Work>() === 4) {
    v128.store(to, inline.always(inFloat32s<Arithmetic>(raw, scale, rest, offset)));
    return;
  }
  const low = inline.always(inDoubles<Arithmetic>(inline.always(pairOf<Raw>(raw, false)), scale, offset));
  const high = inline.always(inDoubles<Arithmetic>(inline.always(pairOf<Raw>(raw, true)), scale, offset));
  inline.always(storeFour<Arithmetic, Float>(to, low, high, v128.eq<Raw>(raw, missing)));
}

/** The loop. The rarer raw types take four values a round, not eight, which keeps the module small. */
function loop<Layout, Arithmetic, Raw, Work, Float>(
  stride: i32,
  picker: v128,
  scale: Work,
  rest: Work,
  offset: Work,
  missing: Raw,
  from: usize,
  to: usize,
  count: usize,
): void {
  const step = inline.always(strideOf<Layout>(stride));
  const scales = v128.splat<Work>(scale);
  const rests = v128.splat<Work>(rest);
  const offsets = v128.splat<Work>(offset);
  const marks = v128.splat<Raw>(missing);
  const four = 4 * sizeof<Float>();
  const end = to + count * sizeof<Float>();
  do {
    const first = inline.always(loadFour<Layout>(from, step, picker));
    inline.always(scaleFour<Arithmetic, Raw, Work, Float>(first, scales, rests, offsets, marks, to));
    if (isInt32<Raw>()) {
      const second = inline.always(loadFour<Layout>(from + 4 * step, step, picker));
      inline.always(scaleFour<Arithmetic, Raw, Work, Float>(second, scales, rests, offsets, marks, to + four));
    }
    from += (isInt32<Raw>() ? 8 : 4) * step;
    to += isInt32<Raw>() ? 2 * four : four;
  } while (to < end);
}

/**
 * Writes `Float`s by the loop for a layout. `Work` is the type that the arithmetic is done in.
 * `Raw` is `i32` for every integer but a uint32. The tests on types drop the loops that are never chosen for them.
 */
function scaleField<Arithmetic, Raw, Work, Float>(
  layout: LayoutNumber,
  stride: i32,
  picker: v128,
  scale: Work,
  rest: Work,
  offset: Work,
  missing: Raw,
  from: usize,
  to: usize,
  count: usize,
): usize {
  if (layout === LayoutNumber.Near)
    loop<Near, Arithmetic, Raw, Work, Float>(stride, picker, scale, rest, offset, missing, from, to, count);
  else if (layout === LayoutNumber.LittleFour)
    loop<LittleFour, Arithmetic, Raw, Work, Float>(stride, picker, scale, rest, offset, missing, from, to, count);
  else if (!isUint32<Raw>() && layout === LayoutNumber.EightApart)
    loop<EightApart, Arithmetic, Raw, Work, Float>(stride, picker, scale, rest, offset, missing, from, to, count);
  else if (sizeof<Work>() === 4 && layout === LayoutNumber.Int16s)
    loop<Int16s, Arithmetic, Raw, Work, Float>(stride, picker, scale, rest, offset, missing, from, to, count);
  else if (sizeof<Work>() === 4 && layout === LayoutNumber.Uint16s)
    loop<Uint16s, Arithmetic, Raw, Work, Float>(stride, picker, scale, rest, offset, missing, from, to, count);
  else if (sizeof<Work>() === 4 && layout === LayoutNumber.Uint8s)
    loop<Uint8s, Arithmetic, Raw, Work, Float>(stride, picker, scale, rest, offset, missing, from, to, count);
  else loop<Far, Arithmetic, Raw, Work, Float>(stride, picker, scale, rest, offset, missing, from, to, count);
  return count;
}

/** The numbers by which src/kernels/scale.ts names the raw types. Every integer but a uint32 is read as an int32. */
enum RawNumber {
  Int32 = 0,
  Uint32 = 1,
  Float32 = 2,
}

/** Works in doubles. */
function scaleRaw<Raw, Float>(
  layout: LayoutNumber,
  arithmetic: ArithmeticNumber,
  stride: i32,
  picker: v128,
  scale: f64,
  offset: f64,
  missing: Raw,
  from: usize,
  to: usize,
  count: usize,
): usize {
  if (arithmetic === ArithmeticNumber.WithMissing)
    return scaleField<WithMissing, Raw, f64, Float>(layout, stride, picker, scale, 0, offset, missing, from, to, count);
  if (isInt32<Raw>() && arithmetic === ArithmeticNumber.Product)
    return scaleField<Product, Raw, f64, Float>(layout, stride, picker, scale, 0, offset, missing, from, to, count);
  return scaleField<Sum, Raw, f64, Float>(layout, stride, picker, scale, 0, offset, missing, from, to, count);
}

export function scaleInDoubles(
  layout: LayoutNumber,
  arithmetic: ArithmeticNumber,
  size: i32,
  signed: i32,
  swap: i32,
  stride: i32,
  scale: f64,
  offset: f64,
  missing: f64,
  raw: RawNumber,
  floatSize: i32,
  source: usize,
  to: usize,
  count: usize,
): usize {
  const picker = inline.always(pickerOf(layout, size, signed, swap, stride));
  const from = startOf(layout, size, signed, source);
  if (raw === RawNumber.Int32)
    return floatSize === 4
      ? inline.always(scaleRaw<i32, f32>(layout, arithmetic, stride, picker, scale, offset, missing as i32, from, to, count))
      : inline.always(scaleRaw<i32, f64>(layout, arithmetic, stride, picker, scale, offset, missing as i32, from, to, count));
  if (raw === RawNumber.Uint32)
    return floatSize === 4
      ? inline.always(scaleRaw<u32, f32>(layout, arithmetic, stride, picker, scale, offset, missing as u32, from, to, count))
      : inline.always(scaleRaw<u32, f64>(layout, arithmetic, stride, picker, scale, offset, missing as u32, from, to, count));
  return floatSize === 4
    ? inline.always(scaleRaw<f32, f32>(layout, arithmetic, stride, picker, scale, offset, missing as f32, from, to, count))
    : inline.always(scaleRaw<f32, f64>(layout, arithmetic, stride, picker, scale, offset, missing as f32, from, to, count));
}

/** For integers that an int32 holds, four to an instruction. The caller must know that this gives the bits of doubles. */
export function scaleInFloat32s(
  layout: LayoutNumber,
  arithmetic: ArithmeticNumber,
  size: i32,
  signed: i32,
  swap: i32,
  stride: i32,
  scale: f32,
  offset: f32,
  rest: f32,
  source: usize,
  to: usize,
  count: usize,
): usize {
  const picker = inline.always(pickerOf(layout, size, signed, swap, stride));
  const from = startOf(layout, size, signed, source);
  if (arithmetic === ArithmeticNumber.Product)
    return scaleField<Product, i32, f32, f32>(layout, stride, picker, scale, rest, offset, 0, from, to, count);
  if (arithmetic === ArithmeticNumber.Sum)
    return scaleField<Sum, i32, f32, f32>(layout, stride, picker, scale, rest, offset, 0, from, to, count);
  return scaleField<SplitProduct, i32, f32, f32>(layout, stride, picker, scale, rest, offset, 0, from, to, count);
}
