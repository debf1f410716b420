// Scales float32s, in doubles.

import { LayoutNumber, pickerOf, startOf } from "./lib/layouts";
import { ArithmeticNumber, Sum, scaleField, WithMissing } from "./lib/scaling";

export function scale(
  layout: LayoutNumber,
  arithmetic: ArithmeticNumber,
  floatSize: i32,
  size: i32,
  signed: i32,
  swap: i32,
  stride: i32,
  scale: f64,
  rest: f64,
  offset: f64,
  missing: f32,
  source: usize,
  to: usize,
  count: usize,
): usize {
  const picker = inline.always(pickerOf(layout, size, signed, swap, stride));
  const from = startOf(layout, size, signed, source);
  if (arithmetic === ArithmeticNumber.WithMissing && floatSize === 4)
    return scaleField<WithMissing, f32, f64, f32>(
      layout,
      stride,
      picker,
      scale,
      rest,
      offset,
      missing,
      from,
      to,
      count,
    );
  if (arithmetic === ArithmeticNumber.WithMissing)
    return scaleField<WithMissing, f32, f64, f64>(
      layout,
      stride,
      picker,
      scale,
      rest,
      offset,
      missing,
      from,
      to,
      count,
    );
  if (floatSize === 4)
    return scaleField<Sum, f32, f64, f32>(layout, stride, picker, scale, rest, offset, missing, from, to, count);
  return scaleField<Sum, f32, f64, f64>(layout, stride, picker, scale, rest, offset, missing, from, to, count);
}
