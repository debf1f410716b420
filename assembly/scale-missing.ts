// Scales the integers that an int32 holds, in doubles, and gives NaN for the missing one.

import { LayoutNumber, pickerOf, startOf } from "./lib/layouts";
import { ArithmeticNumber, scaleField, WithMissing } from "./lib/scaling";

export function scale(
  layout: LayoutNumber,
  _arithmetic: ArithmeticNumber,
  floatSize: i32,
  size: i32,
  signed: i32,
  swap: i32,
  stride: i32,
  scale: f64,
  rest: f64,
  offset: f64,
  missing: i32,
  source: usize,
  to: usize,
  count: usize,
): usize {
  const picker = inline.always(pickerOf(layout, size, signed, swap, stride));
  const from = startOf(layout, size, signed, source);
  if (floatSize === 4)
    return scaleField<WithMissing, i32, f64, f32>(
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
  return scaleField<WithMissing, i32, f64, f64>(layout, stride, picker, scale, rest, offset, missing, from, to, count);
}
