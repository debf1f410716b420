import { isAuto, twinWorkspace, workspaceFor } from "./backend.js";
import { hostSwap, prefersHostSwap, prefersOnePass } from "./host.js";
import type { Kernel } from "./kernel.js";
import { arenaOf } from "./resident.js";
import { COPY_STEP, RESIDENT_STEP } from "./tuning.js";
import { isShared } from "./typed-array.js";
import { BLOCK, capacityOf, INPUT, outputOf, type Workspace } from "./workspace.js";

/** Whether a copy does all that the kernel would. */
export function isCopy(kernel: Kernel, swap: number): boolean {
  return kernel.swapsOnly && (!swap || kernel.sourceSize === 1);
}

/** Where some bytes lie. Reading these from a view is a call into the engine each, so it is done once. */
interface Span {
  readonly buffer: ArrayBufferLike;
  readonly start: number;
  readonly end: number;
}

function spanOf({ buffer, byteOffset }: ArrayBufferView, byteLength: number): Span {
  return { buffer, start: byteOffset, end: byteOffset + Math.ceil(byteLength) };
}

/** Distinct SharedArrayBuffer objects can be the same memory, even if a `grow` has given them different lengths. */
function intersect(a: Span, b: Span): boolean {
  if (a.start >= b.end || b.start >= a.end) return false;
  return a.buffer === b.buffer || (isShared(a.buffer) && isShared(b.buffer));
}

/** Whether two views may share bytes. */
export function overlaps(a: ArrayBufferView, b: ArrayBufferView): boolean {
  return intersect(spanOf(a, a.byteLength), spanOf(b, b.byteLength));
}

/**
 * Runs a kernel over views of any size and alignment, which may overlap, and returns the number of
 * values converted. If that is short of `count`, the source is unchanged.
 */
export function convert(
  kernel: Kernel,
  sourceView: ArrayBufferView,
  targetView: ArrayBufferView,
  count: number,
  swap: number,
  nan: number,
): number {
  const { sourceSize, targetSize } = kernel;
  const source = spanOf(sourceView, count * sourceSize);
  const target = spanOf(targetView, count * targetSize);
  const overlapping = intersect(source, target);
  if (overlapping && sourceSize !== targetSize) {
    return convert(
      kernel,
      new DataView(source.buffer.slice(source.start, source.end)),
      targetView,
      count,
      swap,
      nan,
    );
  }
  const shift = overlapping ? target.start - source.start : 0;
  if (isCopy(kernel, swap)) {
    copyThenSwap(source, target, shift, 0);
    return count;
  }
  const byteCount = count * sourceSize;
  const main = workspaceFor(byteCount);
  const arena = main.wasm && (arenaOf(source.buffer) ?? arenaOf(target.buffer));
  const mayDetour = !arena && isAuto();
  if (mayDetour && kernel.swapsOnly && prefersHostSwap(sourceSize, byteCount, overlapping)) {
    copyThenSwap(source, target, shift, sourceSize);
    return count;
  }
  const leavesWasm = main.wasm && mayDetour && kernel.hasFastTwin && prefersOnePass(byteCount);
  const workspace = leavesWasm ? twinWorkspace() : (arena ?? main);
  if (overlapping && kernel.canFail) {
    const valid = runChunks(workspace, kernel, source, undefined, 0, count, swap, nan);
    if (valid < count) return valid;
  }
  return runChunks(workspace, kernel, source, target, shift, count, swap, nan);
}

/** Copies as memmove does. Given a `size`, the host swaps each chunk while it is still in the cache. */
function copyThenSwap(source: Span, target: Span, shift: number, size: number): void {
  const total = source.end - source.start;
  const moves = source.buffer !== target.buffer || source.start !== target.start;
  for (let done = 0; done < total; done += COPY_STEP) {
    const length = Math.min(COPY_STEP, total - done);
    const at = shift > 0 ? total - done - length : done;
    if (moves)
      new Uint8Array(target.buffer, target.start + at, length).set(
        new Uint8Array(source.buffer, source.start + at, length),
      );
    if (size) hostSwap(size, target.buffer, target.start + at, length);
  }
}

/**
 * Converts chunk by chunk; with no target it only checks the values. A `shift` means that the spans
 * overlap at different offsets. Each chunk then takes the window, in the order that memmove would use.
 */
function runChunks(
  workspace: Workspace,
  kernel: Kernel,
  source: Span,
  target: Span | undefined,
  shift: number,
  count: number,
  swap: number,
  nan: number,
): number {
  const { sourceSize, targetSize } = kernel;
  const routine = workspace.routine(kernel);
  const sourceResident = !shift && source.buffer === workspace.buffer;
  const targetResident = !shift && target?.buffer === workspace.buffer;
  const step = sourceResident && targetResident ? RESIDENT_STEP : capacityOf(kernel);

  for (let done = 0, length = 0; done < count; done += length) {
    length = Math.min(step, count - done);
    // Only whole blocks are converted where they lie, so a kernel never runs past a resident array.
    if ((sourceResident || targetResident) && length > BLOCK) length -= length % BLOCK;
    const readsDirectly = sourceResident && length % BLOCK === 0;
    const writesDirectly = targetResident && length % BLOCK === 0;
    const index = shift > 0 ? count - done - length : done;
    const from = source.start + index * sourceSize;
    const to = (target?.start ?? 0) + index * targetSize;
    const sourceBytes = Math.ceil(length * sourceSize);
    const targetBytes = Math.ceil(length * targetSize);
    let converted: number;

    if (target && !shift && !workspace.wasm) {
      const input = new DataView(source.buffer, from, sourceBytes);
      converted = kernel.twin(input, new DataView(target.buffer, to, targetBytes), length, swap, nan);
    } else {
      const output = writesDirectly ? to : outputOf(kernel);
      if (!readsDirectly) workspace.copyIn(source.buffer, from, sourceBytes);
      converted = routine(readsDirectly ? from : INPUT, output, length, swap, nan);
      if (target && !writesDirectly) workspace.copyOut(output, target.buffer, to, targetBytes);
    }
    if (converted < length) return index + converted;
  }
  return count;
}
