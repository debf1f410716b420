import { compile } from "numwire:wasm/mismatch";
import type { Kernel } from "./kernel.js";
import { at32, at64, float32s, float64s, twinOf } from "./twin-memory.js";

function firstMismatchTwin(size: number, left: number, right: number, count: number): number {
  let index = 0;
  if (size === 4)
    while (index < count && Object.is(float32s[at32(left + 4 * index)], float32s[at32(right + 4 * index)]))
      index++;
  else
    while (index < count && Object.is(float64s[at64(left + 8 * index)], float64s[at64(right + 8 * index)]))
      index++;
  return index;
}

/** Reads its target too, and stops at the first float that differs there. */
export const firstMismatch = (size: number): Kernel => ({
  wasm: [compile, `mismatch${8 * size}`],
  sourceSize: size,
  targetSize: size,
  canFail: true,
  twin: twinOf(firstMismatchTwin, size),
});
