// The arithmetic of `cast`, all in doubles. A `missing` of NaN matches nothing.

import { compile } from "numwire:wasm/scale";
import { CAN_FAIL, type Kernel, kernel } from "./kernel.js";
import { integerAt } from "./widen.js";

export const scaleDoubles: Kernel = kernel(
  compile,
  "scaleDoubles",
  [8, 8],
  (source, target, count, scale, offset, missing) => {
    for (let at = 0; at < count * 8; at += 8) {
      const raw = source.getFloat64(at, true);
      if (raw === missing) target.setBigUint64(at, 0x7ff8000000000000n, true);
      else target.setFloat64(at, raw * scale + offset, true);
    }
    return count;
  },
);

/** `integerToDouble`, `scaleDoubles` and `doubleToSingle` in one. Not for uint32s. */
export const scaleIntegers: Kernel = kernel(
  compile,
  "scaleIntegers",
  [1, 4],
  (source, target, count, layout, scale, offset, missing) => {
    for (let at = 0; at < count * 4; at += 4) {
      const raw = integerAt(source, at / 4, layout);
      if (raw === missing) target.setInt32(at, 0x7fc00000, true);
      else target.setFloat32(at, raw * scale + offset, true);
    }
    return count;
  },
);

export const unscale: Kernel = kernel(compile, "unscale", [8, 8], (source, target, count, scale, offset) => {
  for (let at = 0; at < count * 8; at += 8)
    target.setFloat64(at, (source.getFloat64(at, true) - offset) / scale, true);
  return count;
});

/** From here on every double is an integer, so adding it rounds a smaller one, ties to even. */
const ROUNDER = 0x10000000000000;

function nearest(value: number): number {
  const magnitude = Math.abs(value);
  return magnitude < ROUNDER ? Math.sign(value) * (magnitude + ROUNDER - ROUNDER) : value;
}

/** Rounds to an integer, ties to even. One below `min` becomes `low`, and one above `max` becomes `high`. */
export const roundAndClamp: Kernel = kernel(
  compile,
  "roundAndClamp",
  [8, 8],
  (source, target, count, min, max, low, high) => {
    for (let at = 0; at < count * 8; at += 8) {
      const rounded = nearest(source.getFloat64(at, true));
      target.setFloat64(at, rounded < min ? low : rounded > max ? high : rounded, true);
    }
    return count;
  },
);

/** Turns each NaN into `missing`, and stops at the first value that is `missing` already. */
export const markMissing: Kernel = kernel(
  compile,
  "markMissing",
  [8, 8],
  (source, target, count, missing) => {
    for (let index = 0; index < count; index++) {
      const value = source.getFloat64(index * 8, true);
      if (value === missing) return index;
      target.setFloat64(index * 8, Number.isNaN(value) ? missing : value, true);
    }
    return count;
  },
  CAN_FAIL,
);
