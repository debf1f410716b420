import { copyBytes } from "../kernels/swap.js";
import { isShared } from "../kernels/typed-array.js";
import { isAuto, twinWorkspace, workspaceFor } from "./backend.js";
import type { Job, Lane } from "./conversion.js";
import { hostSwap, prefersOnePass } from "./host.js";
import { overlaps } from "./overlap.js";
import { arenaOf } from "./resident.js";
import { type Trip, tripFor } from "./trip.js";
import { COPY_STEP, RESIDENT_STEP, ROW_BYTES_PER_FIELD, SMALL_BYTES, WINDOW_BYTES } from "./tuning.js";
import { BLOCK, type Workspace } from "./workspace.js";

/** How the chunk loop runs a job. */
export interface Route extends Job {
  readonly workspace: Workspace;
  /** Items per chunk. */
  readonly chunk: number;
  /** The twins work on the rows where they lie. */
  readonly leavesRows: boolean;
  /** The target overlaps the source: at the same place, ahead of it or behind it. See `orderOf`. */
  readonly overlap: "none" | "exact" | "forward" | "backward" | "tangled";
}

/** As with memmove, one order of chunks keeps the target from overtaking the source, unless they are tangled. */
function orderOf(
  { conversion: { sourceSize, targetSize }, source, target }: Lane,
  count: number,
): Route["overlap"] {
  if (
    !target ||
    !ArrayBuffer.isView(source) ||
    !overlaps(source, count * sourceSize, target, count * targetSize)
  )
    return "none";
  const shift = target.byteOffset - source.byteOffset;
  const growth = targetSize - sourceSize;
  if (shift === 0 && growth === 0) return "exact";
  return shift <= 0 && growth <= 0 ? "forward" : shift >= 0 && growth >= 0 ? "backward" : "tangled";
}

/** Every decision on where and how a job runs. docs/architecture.md has them as a table. */
export function chooseRoute(job: Job): Trip | Route {
  const { lanes, rows, count } = job;
  const lane = lanes[0];
  const { conversion, source, target } = lane;
  const byteCount = count * (rows ? rows.size : Math.max(conversion.sourceSize, conversion.targetSize));
  const fitsWindow = !rows && count <= conversion.capacity;

  // A few values: two copies cost less than looking any further.
  const small = fitsWindow && byteCount <= SMALL_BYTES && tripFor(workspaceFor(byteCount), lane, count);
  if (small) return small;

  const overlap = rows ? "none" : orderOf(lane, count);
  const route = (workspace: Workspace, items: number, leavesRows = false, chosen = lanes): Route => {
    const chunk = Math.max(items > BLOCK ? items - (items % BLOCK) : Math.floor(items), 1);
    return { lanes: chosen, rows, count, workspace, chunk, leavesRows, overlap };
  };
  const [from, to] = [rows?.bytes ?? source, target].map(
    (view) => ArrayBuffer.isView(view) && arenaOf(view.buffer),
  );
  const only = !rows && conversion.steps.length === 1 ? conversion.steps[0].kernel : undefined;
  const mayDetour = !from && !to && isAuto();
  const isApart = overlap === "none" || overlap === "exact";

  // One pass that wasm cannot better: a copy, the host's own swap, a plain array, or doubles beyond the caches.
  const swap =
    mayDetour && isApart && only?.swapsOnly && hostSwap(only.sourceSize, byteCount, overlap === "exact");
  if (swap)
    return route(twinWorkspace(), COPY_STEP / only.sourceSize, false, [{ conversion: swap, source, target }]);
  if (only === copyBytes && isApart) return route(twinWorkspace(), COPY_STEP / conversion.sourceSize);
  if (only && (!only.family || (mayDetour && only.hasFastTwin && prefersOnePass(byteCount))))
    return route(twinWorkspace(), conversion.capacity);

  const main = workspaceFor(byteCount);
  const workspace = (main.link && (from || to)) || main;
  if (!rows) {
    const trip = fitsWindow && main.link && workspace === main && tripFor(main, lane, count);
    const staysPut = only && isApart && from === workspace && to === workspace && workspace.routine(only);
    return trip || route(workspace, staysPut ? RESIDENT_STEP : conversion.capacity);
  }

  // Rows that are mostly gaps are not worth a copy, and gaps that another thread may write must not be put back.
  const worthCopying = lanes.reduce(
    (sum, { conversion: { sourceSize, targetSize } }) =>
      sum + ROW_BYTES_PER_FIELD + 8 * Math.min(sourceSize, targetSize),
    0,
  );
  const leavesRows =
    !workspace.link ||
    rows.size > Math.min(worthCopying, WINDOW_BYTES / 16) ||
    (rows.use === "update" && isShared(rows.bytes.buffer));
  const capacity = lanes.reduce(
    (least, each) => Math.min(least, each.conversion.capacity),
    ((leavesRows ? 4 : 1) * WINDOW_BYTES) / rows.size,
  );
  return route(workspace, capacity, leavesRows);
}
