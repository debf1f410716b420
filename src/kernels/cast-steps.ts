// The arithmetic of `cast` for the wire types that have no fused kernel, one step at a time in doubles.

import { compile } from "numwire:wasm/cast-steps";
import type { Scaling } from "./cast-settings.js";
import { convertNaN, putMissing } from "./float-nans.js";
import { nearest, type Range } from "./integers.js";
import type { Kernel } from "./kernel.js";
import { at64, float64s, twinOf, view } from "./twin-memory.js";

/** Writes a double. If it is NaN, so was the one at index `from`, whose payload it keeps. */
const putResult = (value: number, from: number, to: number): void => {
  if (Number.isNaN(value)) convertNaN(view, 8 * from, 8, 8 * to, 8);
  else float64s[to] = value;
};

function scaleDoublesTwin(scaling: Scaling, source: number, target: number, count: number): number {
  const scale = +scaling.scale;
  const offset = +scaling.offset;
  const missing = +scaling.missing;
  for (let from = at64(source), to = at64(target), end = from + count; from < end; from++, to++) {
    if (float64s[from] === missing) putMissing(8 * to, 8);
    else putResult(float64s[from] * scale + offset, from, to);
  }
  return count;
}

export const scaleDoubles = (scaling: Scaling): Kernel => ({
  wasm: [compile, "scaleDoubles", scaling.scale, scaling.offset, scaling.missing],
  sourceSize: 8,
  targetSize: 8,
  twin: twinOf(scaleDoublesTwin, scaling),
});

function unscaleTwin(scaling: Scaling, source: number, target: number, count: number): number {
  const scale = +scaling.scale;
  const offset = +scaling.offset;
  for (let from = at64(source), to = at64(target), end = from + count; from < end; from++, to++)
    putResult((float64s[from] - offset) / scale, from, to);
  return count;
}

export const unscale = (scaling: Scaling): Kernel => ({
  wasm: [compile, "unscale", scaling.scale, scaling.offset],
  sourceSize: 8,
  targetSize: 8,
  twin: twinOf(unscaleTwin, scaling),
});

function roundAndClampTwin([min, max]: Range, source: number, target: number, count: number): number {
  for (let from = at64(source), to = at64(target), end = from + count; from < end; from++, to++) {
    const rounded = nearest(float64s[from]);
    putResult(rounded < min ? +min : rounded > max ? +max : rounded, from, to);
  }
  return count;
}

/** Rounds to an integer in `range`, ties to even. */
export const roundAndClamp = (range: Range): Kernel => ({
  wasm: [compile, "roundAndClamp", ...range],
  sourceSize: 8,
  targetSize: 8,
  twin: twinOf(roundAndClampTwin, range),
});

function nanToMissingTwin(
  missing: number,
  missingRange: Range,
  source: number,
  target: number,
  count: number,
): number {
  const mark = +missing;
  const low = +missingRange[0];
  const high = +missingRange[1];
  for (let index = 0, from = at64(source), to = at64(target); index < count; index++) {
    const value = float64s[from + index];
    if (value >= low && value <= high) return index;
    float64s[to + index] = Number.isNaN(value) ? mark : value;
  }
  return count;
}

/** Turns each NaN into `missing`, and stops at the first value within `missingRange`, which would come back as it. */
export const nanToMissing = (missing: number, missingRange: Range): Kernel => ({
  wasm: [compile, "nanToMissing", missing, ...missingRange],
  sourceSize: 8,
  targetSize: 8,
  canFail: true,
  twin: twinOf(nanToMissingTwin, missing, missingRange),
});
