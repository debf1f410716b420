// To doubles.

import { compile } from "numwire:wasm/to-float64";
import { convertNaN, mendNaNs } from "./float-nans.js";
import { integerAt, maskFor, shiftFor } from "./integers.js";
import type { Kernel } from "./kernel.js";
import { at32, at64, bounded, float32s, float64s, twinOf } from "./twin-memory.js";

function integerToDoubleTwin(
  size: number,
  signed: boolean,
  source: number,
  target: number,
  count: number,
): number {
  const step = bounded(size);
  const shift = shiftFor(size);
  const mask = maskFor(size, signed);
  // An unsigned value is converted 2^31 lower, where it is an int32, and then raised again.
  const lowering = signed ? 0 : 1 << 31;
  const raising = +Math.abs(lowering);
  for (let index = 0, from = bounded(source); index < count; index += 2, from = bounded(from + 2 * step)) {
    const to = at64(target + 8 * index);
    float64s[to] = (integerAt(from, shift, mask) ^ lowering) + raising;
    float64s[to + 1] = (integerAt(from + step, shift, mask) ^ lowering) + raising;
  }
  return count;
}

export const integerToDouble = (size: number, signed: boolean): Kernel => ({
  wasm: [compile, "integerToDouble", size, +signed],
  sourceSize: size,
  targetSize: 8,
  twin: twinOf(integerToDoubleTwin, size, signed),
});

function float32ToDoubleTwin(source: number, target: number, count: number): number {
  for (let index = 0; index < count; index += 4) {
    const from = at32(source + 4 * index);
    const to = at64(target + 8 * index);
    const a = float32s[from];
    const b = float32s[from + 1];
    const c = float32s[from + 2];
    const d = float32s[from + 3];
    float64s[to] = a;
    float64s[to + 1] = b;
    float64s[to + 2] = c;
    float64s[to + 3] = d;
    if (Number.isNaN(a + b + c + d)) mendNaNs(from * 4, 4, to * 8, 8);
  }
  return count;
}

export const float32ToDouble = (): Kernel => ({
  wasm: [compile, "float32ToDouble"],
  sourceSize: 4,
  targetSize: 8,
  twin: twinOf(float32ToDoubleTwin),
});

/** Stops at the first long that a double does not hold exactly. SIMD has no such conversion. */
export const longToDouble = (signed: boolean): Kernel => ({
  sourceSize: 8,
  targetSize: 8,
  canFail: true,
  twin(buffer) {
    const view = new DataView(buffer);
    return (source, target, count) => {
      for (let index = 0; index < count; index++) {
        const low = view.getUint32(source + index * 8, true);
        const top = view.getInt32(source + index * 8 + 4, true);
        const high = (signed ? top : top >>> 0) * 0x100000000;
        if (high + low - high !== low) return index;
        view.setFloat64(target + index * 8, high + low, true);
      }
      return count;
    };
  },
});

type HalfView = DataView & { getFloat16(at: number, little: boolean): number };

/** For a Float16Array. An engine that has those converts them itself, so no bundle needs our float16 for it. */
export const float16ToDouble = (): Kernel => ({
  sourceSize: 2,
  targetSize: 8,
  twin(buffer) {
    const view = new DataView(buffer) as HalfView;
    return (source, target, count) => {
      for (let index = 0; index < count; index++) {
        const value = view.getFloat16(source + index * 2, true);
        if (Number.isNaN(value)) convertNaN(view, source + index * 2, 2, target + index * 8, 8);
        else view.setFloat64(target + index * 8, value, true);
      }
      return count;
    };
  },
});
