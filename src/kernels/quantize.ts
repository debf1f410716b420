// Encoding for `cast`: a float goes to `(value - offset) / scale`, rounded, at its place in the row in one pass.

import { compile } from "numwire:wasm/quantize";
import { isModerate, isPowerOfTwo, type Rounding } from "./cast-settings.js";
import type { IntegerLayout } from "./integers.js";
import type { Kernel, WasmCall } from "./kernel.js";
import { quantizeTwin } from "./quantize-twins.js";

/** Factors just below and above `1 / scale`, for floats whose last place is `ulp`. NaNs make the wasm divide. */
function reciprocals(scale: number, ulp: number): [less: number, more: number] {
  const margin = !isModerate(scale) ? Number.NaN : isPowerOfTwo(scale) ? 0 : 2 * ulp;
  return [(1 - margin) / scale, (1 + margin) / scale];
}

function chooseWasm(
  floatSize: number,
  { size, swap }: IntegerLayout,
  rounding: Rounding,
  stride: number,
): WasmCall {
  const { scale, offset, missing, range, clamp } = rounding;
  const inFloat32 = floatSize === 4 && size <= 2 && offset === 0;
  const factors = reciprocals(scale, inFloat32 ? 2 ** -23 : 2 ** -52);
  return [
    compile,
    "quantize",
    floatSize,
    inFloat32 ? 4 : 8,
    size,
    swap,
    stride,
    scale,
    offset,
    ...factors,
    ...range,
    +clamp,
    missing,
  ];
}

/** From floats of `floatSize` bytes. Stops at one that is out of range, lands on `missing`, or is a NaN with none. */
export const quantize = (
  floatSize: number,
  wire: IntegerLayout,
  rounding: Rounding,
  stride = wire.size,
): Kernel => ({
  wasm: chooseWasm(floatSize, wire, rounding, stride),
  sourceSize: floatSize,
  targetSize: stride,
  canFail: true,
  needsPane: true,
  toRows: (wider) => quantize(floatSize, wire, rounding, wider),
  twin: quantizeTwin(floatSize, wire, rounding, stride),
});
