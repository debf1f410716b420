import { compile } from "numwire:wasm/swap";
import { FAST_TWIN, type Kernel, kernel, PRESERVE_NAN, SWAPS_ONLY, twinOnly } from "./kernel.js";
import { viewAs } from "./typed-array.js";
import { holdDouble, putCell, words } from "./words.js";

/** As memmove. Nothing beats the engine's own copy, so it has no wasm. */
export const copyBytes: Kernel = twinOnly([1, 1], (source, target, count) => {
  if (source.buffer !== target.buffer || source.byteOffset !== target.byteOffset)
    viewAs(Uint8Array, target, 0, count).set(viewAs(Uint8Array, source, 0, count));
  return count;
});

export const swap16: Kernel = kernel(
  compile,
  "swap16",
  [2, 2],
  (source, target, count) => {
    const end = count * 2;
    let at = 0;
    for (; at + 4 <= end; at += 4) {
      // Reversing four bytes swaps both values and their places; the rotation puts them back.
      const pair = source.getInt32(at);
      target.setInt32(at, (pair << 16) | (pair >>> 16), true);
    }
    if (at < end) target.setInt16(at, source.getInt16(at), true);
    return count;
  },
  SWAPS_ONLY,
);

export const swap32: Kernel = kernel(
  compile,
  "swap32",
  [4, 4],
  (source, target, count) => {
    const end = count * 4;
    let at = 0;
    // The mask bounds `at`, which spares the engine its overflow checks. No chunk comes near it.
    for (const blocksEnd = end & 0x3ffffff0; at < blocksEnd; at += 16) {
      const a = source.getInt32(at);
      const b = source.getInt32(at + 4);
      const c = source.getInt32(at + 8);
      const d = source.getInt32(at + 12);
      target.setInt32(at, a, true);
      target.setInt32(at + 4, b, true);
      target.setInt32(at + 8, c, true);
      target.setInt32(at + 12, d, true);
    }
    for (; at < end; at += 4) target.setInt32(at, source.getInt32(at), true);
    return count;
  },
  SWAPS_ONLY,
);

export const swap64: Kernel = kernel(
  compile,
  "swap64",
  [8, 8],
  (source, target, count) => {
    for (let at = 0; at < count * 8; at += 8) {
      const high = source.getInt32(at);
      target.setInt32(at, source.getInt32(at + 4), true);
      target.setInt32(at + 4, high, true);
    }
    return count;
  },
  SWAPS_ONLY,
);

/** Moves blocks of four doubles up to the first that may hold a NaN, and returns where it stopped. */
function moveNumbers(
  source: DataView,
  target: DataView,
  start: number,
  end: number,
  little: boolean,
): number {
  // The masks bound `at`, which spares the engine its overflow checks. No chunk comes near them.
  let at = start & 0x3fffffff;
  for (const blocksEnd = end & 0x3fffffe0; at < blocksEnd; at += 32) {
    const a = source.getFloat64(at, true);
    const b = source.getFloat64(at + 8, true);
    const c = source.getFloat64(at + 16, true);
    const d = source.getFloat64(at + 24, true);
    if (Number.isNaN(a + b + c + d)) break;
    target.setFloat64(at, a, little);
    target.setFloat64(at + 8, b, little);
    target.setFloat64(at + 16, c, little);
    target.setFloat64(at + 24, d, little);
  }
  return at;
}

function moveDoubles(source: DataView, target: DataView, count: number, swap: number, nan: number): number {
  const little = !swap;
  const end = count * 8;
  let at = 0;
  while (at < end) {
    // A literal byte order lets the engine compile the loop without a test for it.
    at = little ? moveNumbers(source, target, at, end, true) : moveNumbers(source, target, at, end, false);
    // An engine may alter a NaN held in a number, so a block with one moves as integers.
    for (const stop = Math.min(at + 32, end); at < stop; at += 8) {
      const value = source.getFloat64(at, true);
      words[0] = source.getInt32(at, true);
      words[1] = source.getInt32(at + 4, true);
      if (nan && Number.isNaN(value)) holdDouble(value, nan);
      putCell(target, at, little);
    }
  }
  return count;
}

export const canonicalize64: Kernel = kernel(compile, "canonicalize64", [8, 8], moveDoubles, FAST_TWIN);

/** `swap64` with a twin that is faster unless the bytes often look like NaNs, as negative longs do. */
export const swapDoubles: Kernel = kernel(
  compile,
  "swap64",
  [8, 8],
  (source, target, count) => moveDoubles(source, target, count, 1, PRESERVE_NAN),
  SWAPS_ONLY | FAST_TWIN,
);
