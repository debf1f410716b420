// Quantizes in float32s, four to an instruction. The caller must know that this gives the same bits.

import { quantize } from "./lib/quantizing";

/** For up to 16 bits, with no offset. */
export function quantizeInFloat32(
  size: i32,
  swap: i32,
  stride: i32,
  scale: f64,
  offset: f64,
  less: f64,
  more: f64,
  min: f64,
  max: f64,
  clamp: i32,
  missing: f64,
  source: usize,
  target: usize,
  count: usize,
): usize {
  return quantize<f32, f32>(
    size,
    swap,
    stride,
    scale,
    offset,
    less,
    more,
    min,
    max,
    clamp,
    missing,
    source,
    target,
    count,
  );
}
