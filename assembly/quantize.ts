// Quantizes in doubles.

import { quantize } from "./lib/quantizing";

export function quantizeFromFloat32s(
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
  return quantize<f32, f64>(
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

export function quantizeFromDoubles(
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
  return quantize<f64, f64>(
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
