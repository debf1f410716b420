// Scales integers in float32s, four to an instruction. The caller must know that this gives the bits of doubles.

import { LayoutNumber, pickerOf, startOf } from "./lib/layouts";
import { ArithmeticNumber, Product, SplitProduct, Sum, scaleField } from "./lib/scaling";

export function scale(
  layout: LayoutNumber,
  arithmetic: ArithmeticNumber,
  _floatSize: i32,
  size: i32,
  signed: i32,
  swap: i32,
  stride: i32,
  scale: f32,
  rest: f32,
  offset: f32,
  missing: i32,
  source: usize,
  to: usize,
  count: usize,
): usize {
  const picker = inline.always(pickerOf(layout, size, signed, swap, stride));
  const from = startOf(layout, size, signed, source);
  if (arithmetic === ArithmeticNumber.Product)
    return scaleField<Product, i32, f32, f32>(layout, stride, picker, scale, rest, offset, missing, from, to, count);
  if (arithmetic === ArithmeticNumber.Sum)
    return scaleField<Sum, i32, f32, f32>(layout, stride, picker, scale, rest, offset, missing, from, to, count);
  return scaleField<SplitProduct, i32, f32, f32>(layout, stride, picker, scale, rest, offset, missing, from, to, count);
}
