import { bufferOf, byteOffsetOf, isShared } from "../support/typed-array.js";

/**
 * Two SharedArrayBuffer objects may be one memory, and only a write shows it. So this flips a bit of the byte `at`
 * of the target, looks for the change in the source, and flips it back. Another thread that writes the source can
 * make two memories pass for one, so a yes may only ever make a call more careful.
 */
function isOneMemory(source: ArrayBufferLike, target: ArrayBufferLike, at: number): boolean {
  const [watched, flipped] = [new Uint8Array(source, at, 1), new Uint8Array(target, at, 1)];
  const before = Atomics.load(watched, 0);
  if (before !== Atomics.load(flipped, 0)) return false;
  Atomics.xor(flipped, 0, 1);
  const hasChanged = Atomics.load(watched, 0) !== before;
  Atomics.xor(flipped, 0, 1);
  return hasChanged;
}

/** Whether the first bytes of two views are in part the same memory. The target's first byte must be the call's to write. */
export function overlaps(
  source: ArrayBufferView,
  sourceBytes: number,
  target: ArrayBufferView,
  targetBytes: number,
): boolean {
  const shift = byteOffsetOf(target) - byteOffsetOf(source);
  if (shift >= sourceBytes || -shift >= targetBytes || !sourceBytes || !targetBytes) return false;
  const from = bufferOf(source);
  const to = bufferOf(target);
  return from === to || (isShared(from) && isShared(to) && isOneMemory(from, to, byteOffsetOf(target)));
}

/**
 * How a target lies over its source: not at all, value for value, or so that only chunks in forward or in backward
 * order are safe. `crossed` means that one holds the other, so that neither order is.
 */
export type Overlap = "none" | "exact" | "forward" | "backward" | "crossed";

/** As with memmove, one order keeps the target from overtaking the source. */
export function overlapOf(
  source: ArrayBufferView,
  sourceBytes: number,
  target: ArrayBufferView,
  targetBytes: number,
): Overlap {
  if (!overlaps(source, sourceBytes, target, targetBytes)) return "none";
  const shift = byteOffsetOf(target) - byteOffsetOf(source);
  const growth = targetBytes - sourceBytes;
  // An exact overlap lets a call skip its copy, so it is never a guess.
  if (shift === 0 && growth === 0 && bufferOf(source) === bufferOf(target)) return "exact";
  return shift <= 0 && growth <= 0 ? "forward" : shift >= 0 && growth >= 0 ? "backward" : "crossed";
}
