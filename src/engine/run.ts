// The one loop that cuts data into chunks, and brings each to the kernels and back.

import type { Slice } from "../kernels/plain.js";
import { setLent } from "./backend.js";
import type { Conversion, Job, Lane, Step } from "./conversion.js";
import { chooseRoute, type Route } from "./route.js";
import { Trip } from "./trip.js";
import { BLOCK, PANE_A, type Place, ROWS_PANE } from "./workspace.js";

/** `length` items from `index` on. A rehearsal converts them only to find a bad one. */
interface Chunk {
  readonly route: Route;
  readonly index: number;
  readonly length: number;
  readonly isRehearsal: boolean;
}

/**
 * Converts `count` items between arrays of any size and alignment, which may overlap. `source` holds exactly
 * that many. Returns how many came before the first bad one; if that is not all, the source is unchanged.
 */
export function convert(
  conversion: Conversion,
  source: Lane["source"],
  target: ArrayBufferView,
  count: number,
): number {
  return run({ lanes: [{ conversion, source, target }], rows: undefined, count }, Array.isArray(source));
}

/** Runs a job. If it reads plain arrays, their getters may make calls of their own while the window is in use. */
export function run(job: Job, readsPlainArrays = false): number {
  if (job.count === 0) return 0;
  const route = chooseRoute(job);
  const wasLent = readsPlainArrays && setLent(true);
  try {
    return route instanceof Trip ? route.run(job.lanes[0]) : runRoute(route);
  } finally {
    if (readsPlainArrays) setLent(wasLent);
  }
}

function runRoute(route: Route): number {
  const { overlap, count } = route;
  const { conversion, source, target } = route.lanes[0];
  const valid = overlap !== "none" && conversion.canFail ? runChunks(route, true) : count;
  if (valid < count) return valid;
  if (overlap !== "tangled") return runChunks(route, false);
  const { buffer, byteOffset, byteLength } = source as ArrayBufferView;
  const spare = new DataView(buffer.slice(byteOffset, byteOffset + byteLength));
  return runChunks({ ...route, overlap: "none", lanes: [{ conversion, source: spare, target }] }, false);
}

function runChunks(route: Route, isRehearsal: boolean): number {
  const { count, chunk } = route;
  const isBackward = route.overlap === "backward" && !isRehearsal;
  for (let done = 0, length = 0; done < count; done += length) {
    const left = count - done;
    length = isBackward ? left % chunk || chunk : Math.min(left, chunk);
    // Only whole blocks of a resident array are converted where they lie, so its ragged end goes apart.
    if (!isBackward && length > BLOCK && route.workspace.isArena) length -= length % BLOCK;
    const index = isBackward ? left - length : done;
    const valid = runChunk({ route, index, length, isRehearsal });
    if (valid < length) return index + valid;
  }
  return count;
}

function runChunk(chunk: Chunk): number {
  const { lanes, rows, leavesRows, workspace } = chunk.route;
  const bytes = rows && partOf(chunk, rows.bytes, rows.size);
  const rowsPlace = bytes ? placeOf(chunk, bytes, leavesRows, ROWS_PANE) : ROWS_PANE;
  const isCopied = bytes && rowsPlace === ROWS_PANE;
  if (isCopied && (rows.use === "read" || rows.use === "update")) workspace.bytes.set(bytes, ROWS_PANE);
  if (bytes && rows.use === "clear") (isCopied ? paneOf(chunk, ROWS_PANE, bytes) : bytes).fill(0);
  let valid = chunk.length;
  for (const lane of lanes) valid = Math.min(valid, runLane(chunk, lane, rowsPlace));
  if (isCopied && rows.use !== "read" && valid === chunk.length) bytes.set(paneOf(chunk, ROWS_PANE, bytes));
  return valid;
}

function runLane(chunk: Chunk, { conversion, source, target }: Lane, rowsPlace: Place): number {
  const { workspace, overlap, leavesRows } = chunk.route;
  const { steps, panes, sourceSize, targetSize } = conversion;
  const runsAsTwin = ({ kernel, onRows }: Step): boolean =>
    (onRows && leavesRows) || !workspace.routine(kernel);

  let from: Place | Slice = rowsPlace;
  if (ArrayBuffer.isView(source)) {
    const bytes = partOf(chunk, source, sourceSize);
    const isAtRisk = overlap === "forward" || overlap === "backward";
    from = isAtRisk ? panes[0] : placeOf(chunk, bytes, runsAsTwin(steps[0]), panes[0]);
    if (from === panes[0]) workspace.bytes.set(bytes, from);
  } else if (source) {
    from = { values: source, start: chunk.index * sourceSize };
  }
  if (!target || chunk.isRehearsal) return workspace.runSteps(conversion, from, rowsPlace, chunk.length);

  const bytes = partOf(chunk, target, targetSize);
  const to = placeOf(chunk, bytes, runsAsTwin(steps[steps.length - 1]), PANE_A);
  const valid = workspace.runSteps(conversion, from, to, chunk.length);
  if (to === PANE_A && valid === chunk.length) bytes.set(paneOf(chunk, PANE_A, bytes));
  return valid;
}

/** The chunk's bytes in one of the caller's arrays. */
function partOf(
  { index, length }: Chunk,
  { buffer, byteOffset, byteLength }: ArrayBufferView,
  size: number,
): Uint8Array {
  const start = index * size;
  return new Uint8Array(buffer, byteOffset + start, Math.min(Math.ceil(length * size), byteLength - start));
}

/** A twin takes bytes where they lie, and so does wasm if they are resident. Any others go by way of `pane`. */
function placeOf({ route, length }: Chunk, bytes: Uint8Array, isForTwin: boolean, pane: number): Place {
  if (isForTwin) return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { workspace } = route;
  return workspace.isArena && length % BLOCK === 0 && bytes.buffer === workspace.buffer
    ? bytes.byteOffset
    : pane;
}

function paneOf({ route }: Chunk, pane: number, { length }: Uint8Array): Uint8Array {
  return new Uint8Array(route.workspace.buffer, pane, length);
}
