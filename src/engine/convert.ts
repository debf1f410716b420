// From one array to another: the choice of route, and the order that keeps an overlap safe.

import { bytesAt, copy } from "../support/typed-array.js";
import { isAuto, workspaceFor } from "./backend.js";
import type { Conversion } from "./conversion.js";
import { prefersHostSwap, swapByHost } from "./host.js";
import { overlapOf } from "./overlap.js";
import { arenaOf } from "./resident.js";
import { dryRun, run } from "./run.js";
import { COPY_STEP, SMALL_BYTES } from "./tuning.js";

/**
 * Converts `count` values between arrays of any size and alignment, which may overlap. Returns how many came
 * before the first bad one; if that is not all, the source is unchanged.
 */
export function convert(
  conversion: Conversion,
  source: ArrayBufferView,
  target: ArrayBufferView,
  count: number,
): number {
  // One chunk is copied in whole before any of it is copied out, so it may overlap in any way.
  if (count * conversion.widest <= SMALL_BYTES) return run(conversion, source, [target], 0, count);
  return route(conversion, source, target, count);
}

/** Every decision on where a longer call runs. */
function route(
  conversion: Conversion,
  source: ArrayBufferView,
  target: ArrayBufferView,
  count: number,
): number {
  const { kernels, rowSize, targetSize, canFail } = conversion;
  const byteLength = count * rowSize;
  const overlap = overlapOf(source, byteLength, target, count * targetSize);
  const valid = overlap !== "none" && canFail ? dryRun(conversion, source, [target], count) : count;
  if (valid < count) return valid;

  if (overlap === "crossed") return route(conversion, copyOf(source, byteLength), target, count);
  if (overlap === "backward") return runBackward(conversion, source, target, count);
  const inPlace = overlap === "exact";
  if (kernels.length === 0) {
    if (!inPlace) copyAll(source, target, byteLength);
    return count;
  }

  const arena = overlap === "forward" ? undefined : (arenaOf(source) ?? arenaOf(target));
  if (arena && workspaceFor(0).isWasm && arena.canRun(conversion))
    return arena.convert(conversion, source, target, count);
  if (
    kernels.length === 1 &&
    kernels[0].onlySwaps &&
    isAuto() &&
    prefersHostSwap(rowSize, byteLength, inPlace)
  ) {
    copyAll(inPlace ? undefined : source, target, byteLength, rowSize);
    return count;
  }
  return run(conversion, source, [target], 0, count);
}

/** In memory that is not shared. It may be longer than a Uint8Array can be. */
function copyOf(view: ArrayBufferView, byteLength: number): DataView {
  const spare = new DataView(new ArrayBuffer(Math.ceil(byteLength)));
  copyAll(view, spare, spare.byteLength);
  return spare;
}

function runBackward(
  conversion: Conversion,
  source: ArrayBufferView,
  target: ArrayBufferView,
  count: number,
): number {
  const { rowsPerChunk } = conversion;
  for (let end = count, start = 0; end > 0; end = start) {
    start = end - (end % rowsPerChunk || rowsPerChunk);
    run(conversion, source, [target], start, end);
  }
  return count;
}

/** The engine's own copy, with no window. `swapSize` has the host swap each part while it is in the cache. */
function copyAll(
  source: ArrayBufferView | undefined,
  target: ArrayBufferView,
  byteLength: number,
  swapSize = 0,
): void {
  for (let start = 0; start < byteLength; start += COPY_STEP) {
    const part = bytesAt(target, start, Math.min(COPY_STEP, byteLength - start));
    if (source) copy(bytesAt(source, start, part.length), part);
    if (swapSize) swapByHost(part, swapSize);
  }
}
