import type { Kernel } from "../kernels/kernel.js";
import { isShared } from "../kernels/typed-array.js";
import { type Chunk, paneOf, partOf, placeOf } from "./chunk.js";
import { type Job, type Lane, type Step, sized, step } from "./conversion.js";
import { ROW_BYTES_PER_FIELD, WINDOW_BYTES } from "./tuning.js";
import { type Place, ROWS_PANE } from "./workspace.js";

/** The step that gathers `size` bytes at `offset` out of each row, or scatters them there. */
export function rowStep(kernel: Kernel, size: number, stride: number, offset: number): Step {
  const [sourceSize, targetSize] = kernel.name === "gather" ? [stride, size] : [size, stride];
  return sized(step(kernel, size, stride, offset), sourceSize, targetSize, 1, true);
}

/** The lanes read the rows, write all of each, write some and want zeros between, or some and leave the rest. */
type Use = "read" | "write" | "clear" | "update";

/** Bytes that the lanes of a job share, `size` to a row. The last row may end after its last field. */
export class Rows {
  /** The least among the lanes. */
  readonly maxCount: number = WINDOW_BYTES;
  /** Whether the lanes use enough of each row to repay its copy to the window. */
  readonly isWorthCopying: boolean;

  constructor(
    readonly bytes: ArrayBufferView,
    readonly size: number,
    readonly use: Use,
    lanes: readonly Lane[],
  ) {
    let repaid = 0;
    for (const { conversion } of lanes) {
      this.maxCount = Math.min(this.maxCount, conversion.maxCount);
      repaid += ROW_BYTES_PER_FIELD + 8 * Math.min(conversion.sourceSize, conversion.targetSize);
    }
    // Gaps that another thread may be writing must not be copied back.
    this.isWorthCopying =
      size <= Math.min(repaid, WINDOW_BYTES / 16) && !(use === "update" && isShared(bytes.buffer));
  }

  /** Readies a chunk of rows for the lanes, and returns where they are. */
  open(chunk: Chunk): Place {
    const { use } = this;
    const bytes = partOf(chunk, this.bytes, this.size);
    const place = placeOf(chunk, bytes, chunk.route.leavesRows, ROWS_PANE);
    if (use === "clear") (place === ROWS_PANE ? paneOf(chunk, place, bytes) : bytes).fill(0);
    else if (use !== "write" && place === ROWS_PANE) chunk.route.workspace.bytes.set(bytes, place);
    return place;
  }

  /** Brings back the rows that the lanes wrote to the window. */
  close(chunk: Chunk, place: Place): void {
    if (this.use === "read" || place !== ROWS_PANE) return;
    const bytes = partOf(chunk, this.bytes, this.size);
    bytes.set(paneOf(chunk, place, bytes));
  }
}

export function rowsJob(
  lanes: readonly Lane[],
  { bytes, size, use }: Pick<Rows, "bytes" | "size" | "use">,
  count: number,
): Job {
  return { lanes, rows: new Rows(bytes, size, use, lanes), count };
}
