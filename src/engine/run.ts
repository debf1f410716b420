// The one loop that cuts data into chunks, and brings each to the kernels and back.

import type { Slice } from "../kernels/plain.js";
import { setLent } from "./backend.js";
import { type Chunk, paneOf, partOf, placeOf } from "./chunk.js";
import type { Conversion, Job, Lane } from "./conversion.js";
import { chooseRoute, type Route } from "./route.js";
import { BLOCK, PANE_A, type Place, ROWS_PANE } from "./workspace.js";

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
    return "run" in route ? route.run(job.lanes[0].source, job.lanes[0].target) : runRoute(route);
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
  const { lanes, rows } = chunk.route;
  const rowsPlace = rows?.open(chunk) ?? ROWS_PANE;
  let valid = chunk.length;
  for (const lane of lanes) valid = Math.min(valid, runLane(chunk, lane, rowsPlace));
  if (valid === chunk.length) rows?.close(chunk, rowsPlace);
  return valid;
}

function runLane(chunk: Chunk, { conversion, source, target }: Lane, rowsPlace: Place): number {
  const { workspace, overlap, leavesRows } = chunk.route;
  const { steps, panes, sourceSize, targetSize } = conversion;
  const routines = steps.map(({ kernel, onRows }) =>
    onRows && leavesRows ? undefined : workspace.routine(kernel),
  );

  let from: Place | Slice = rowsPlace;
  if (ArrayBuffer.isView(source)) {
    const bytes = partOf(chunk, source, sourceSize);
    const isAtRisk = overlap === "forward" || overlap === "backward";
    from = isAtRisk ? panes[0] : placeOf(chunk, bytes, !routines[0], panes[0]);
    if (from === panes[0]) workspace.bytes.set(bytes, from);
  } else if (source) {
    from = { values: source, start: chunk.index * sourceSize };
  }
  if (!target || chunk.isRehearsal)
    return workspace.runSteps(conversion, routines, from, rowsPlace, chunk.length);

  const bytes = partOf(chunk, target, targetSize);
  const to = placeOf(chunk, bytes, !routines[steps.length - 1], PANE_A);
  const valid = workspace.runSteps(conversion, routines, from, to, chunk.length);
  if (to === PANE_A && valid === chunk.length) bytes.set(paneOf(chunk, PANE_A, bytes));
  return valid;
}
