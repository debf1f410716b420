import { compile } from "numwire:wasm/mismatch";
import type { Routine } from "./kernel.js";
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

/** The index of the first float of `size` bytes that differs between two places, or else `count` or more. */
export const firstMismatch: Routine<typeof firstMismatchTwin> = {
  wasm: [compile, "firstMismatch"],
  twin: /* @__PURE__ */ twinOf<[], Parameters<typeof firstMismatchTwin>>(firstMismatchTwin),
};
