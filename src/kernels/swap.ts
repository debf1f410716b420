import { compile } from "numwire:wasm/swap";
import { putDouble } from "../support/words.js";
import type { Kernel } from "./kernel.js";

/** The family that every bundle has. */
export const compileSwaps = compile;

/** For values that need no change. Nothing beats the engine's own copy, so it has no wasm. */
export const copyBytes = (size: number): Kernel => ({
  sourceSize: size,
  targetSize: size,
  twin(memory, source, target, count) {
    if (target !== source) new Uint8Array(memory.buffer).copyWithin(target, source, source + count * size);
    return count;
  },
});

/** These twins run only in a window. Masking an address with its size spares the engine its overflow checks. */
const WINDOW = 0xfffff;

// As the wasm does, they run on to the end of a block.

function swap16(memory: DataView, source: number, target: number, byteCount: number): void {
  for (let at = 0; at < byteCount; at += 8) {
    const from = (source + at) & WINDOW;
    const to = (target + at) & WINDOW;
    // Reversing four bytes swaps both values and their places; the rotation puts them back.
    const first = memory.getInt32(from);
    const second = memory.getInt32(from + 4);
    memory.setInt32(to, (first << 16) | (first >>> 16), true);
    memory.setInt32(to + 4, (second << 16) | (second >>> 16), true);
  }
}

/** Reverses 4 bytes at a time, and with an `exchange` of 4, each two of those change places too. */
function swapWords(
  memory: DataView,
  source: number,
  target: number,
  byteCount: number,
  exchange: number,
): void {
  for (let at = 0; at < byteCount; at += 16) {
    const from = (source + at) & WINDOW;
    const first = (target + at + exchange) & WINDOW;
    const second = (target + at + 4 - exchange) & WINDOW;
    const a = memory.getInt32(from);
    const b = memory.getInt32(from + 4);
    const c = memory.getInt32(from + 8);
    const d = memory.getInt32(from + 12);
    memory.setInt32(first, a, true);
    memory.setInt32(second, b, true);
    memory.setInt32(first + 8, c, true);
    memory.setInt32(second + 8, d, true);
  }
}

/** Reverses each 2, 4 or 8 bytes. */
export const swapEach = (size: number): Kernel => ({
  wasm: [compile, `swap${8 * size}`],
  sourceSize: size,
  targetSize: size,
  onlySwaps: true,
  twin(memory, source, target, count) {
    if (size === 2) swap16(memory, source, target, count * 2);
    else swapWords(memory, source, target, count * size, size - 4);
    return count;
  },
});

/** Moves blocks of four doubles up to the first that may hold a NaN, and returns how many bytes that was. */
function moveNumbers(
  memory: DataView,
  source: number,
  target: number,
  byteCount: number,
  little: boolean,
): number {
  let at = 0;
  for (; at < byteCount; at += 32) {
    const from = (source + at) & WINDOW;
    const to = (target + at) & WINDOW;
    const a = memory.getFloat64(from, true);
    const b = memory.getFloat64(from + 8, true);
    const c = memory.getFloat64(from + 16, true);
    const d = memory.getFloat64(from + 24, true);
    if (Number.isNaN(a + b + c + d)) break;
    memory.setFloat64(to, a, little);
    memory.setFloat64(to + 8, b, little);
    memory.setFloat64(to + 16, c, little);
    memory.setFloat64(to + 24, d, little);
  }
  return at;
}

export const canonicalize64 = (swap: number, nan: number): Kernel => ({
  wasm: [compile, "canonicalize64", swap, nan],
  sourceSize: 8,
  targetSize: 8,
  twin(memory, source, target, count) {
    for (let at = 0, end = count * 8; at < end; ) {
      // A literal byte order lets the engine compile the loop without a test for it.
      at += swap
        ? moveNumbers(memory, source + at, target + at, end - at, false)
        : moveNumbers(memory, source + at, target + at, end - at, true);
      for (const stop = Math.min(at + 32, end); at < stop; at += 8)
        putDouble(memory, target + at, memory.getFloat64(source + at, true), !swap, nan);
    }
    return count;
  },
});
