// A byte has so few values that a twin is quickest with a table of all the results. A table also keeps a NaN's bits.

import type { Convert, Twin } from "./kernel.js";
import { at32, bounded, int32s, twinOf, uint8s } from "./twin-memory.js";

function lookUp(table: Int32Array, stride: number, source: number, target: number, count: number): number {
  const step = bounded(stride);
  for (let index = 0, from = bounded(source); index < count; index += 4, from = bounded(from + 4 * step)) {
    const to = at32(target + 4 * index);
    int32s[to] = table[uint8s[from]];
    int32s[to + 1] = table[uint8s[from + step]];
    int32s[to + 2] = table[uint8s[from + 2 * step]];
    int32s[to + 3] = table[uint8s[from + 3 * step]];
  }
  return count;
}

/** The twin from bytes, `stride` apart, to the 32 bits that `wordOf` gives for each. */
export const byTable =
  (wordOf: (byte: number) => number, stride = 1): Twin<Convert> =>
  (buffer) => {
    const table = new Int32Array(256).map((_, byte) => wordOf(byte));
    return twinOf(lookUp, table, stride)(buffer);
  };
