import { compile } from "numwire:wasm/swap";
import { type Kernel, kernel, PRESERVE_NAN, type Traits, withNaNSign } from "./kernel.js";

const SWAPS: Traits = { swapsOnly: true };

/** As memmove. Nothing beats the engine's own copy, so it has no wasm. */
export const copyBytes: Kernel = kernel(undefined, "copyBytes", [1, 1], (source, target, count) => {
  if (source === target) return count;
  const [from, to] = [source, target].map(
    ({ buffer, byteOffset }) => new Uint8Array(buffer, byteOffset, count),
  );
  if (from.buffer !== to.buffer || from.byteOffset !== to.byteOffset) to.set(from);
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
  SWAPS,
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
  SWAPS,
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
  SWAPS,
);

export const canonicalize32: Kernel = kernel(
  compile,
  "canonicalize32",
  [4, 4],
  (source, target, count, swap, nan) => {
    const canonical = withNaNSign(0x7fc00000, nan);
    const little = !swap;
    for (let at = 0; at < count * 4; at += 4) {
      const bits = source.getInt32(at, true);
      target.setInt32(at, (bits & 0x7fffffff) > 0x7f800000 ? canonical : bits, little);
    }
    return count;
  },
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
      const replace = nan && Number.isNaN(source.getFloat64(at, true));
      const low = replace ? 0 : source.getInt32(at, true);
      const high = replace ? withNaNSign(0x7ff80000, nan) : source.getInt32(at + 4, true);
      target.setInt32(at, little ? low : high, little);
      target.setInt32(at + 4, little ? high : low, little);
    }
  }
  return count;
}

export const canonicalize64: Kernel = kernel(compile, "canonicalize64", [8, 8], moveDoubles, {
  hasFastTwin: true,
});

/** `swap64` with a twin that is faster unless the bytes often look like NaNs, as negative longs do. */
export const swapDoubles: Kernel = kernel(
  compile,
  "swap64",
  [8, 8],
  (source, target, count) => moveDoubles(source, target, count, 1, PRESERVE_NAN),
  { swapsOnly: true, hasFastTwin: true },
);
