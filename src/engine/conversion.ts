import type { Kernel } from "../kernels/kernel.js";
import { copyBytes } from "../kernels/swap.js";
import type { Trip } from "./trip.js";
import { WINDOW_BYTES } from "./tuning.js";
import { PANE_A, PANE_B } from "./workspace.js";

/** A kernel with its settings. Sizes are bytes per item, and an item is `repeat` of the kernel's values. */
export interface Step {
  readonly kernel: Kernel;
  readonly sourceSize: number;
  readonly targetSize: number;
  readonly repeat: number;
  /** Whether its source or its target is the rows of a job, and not a pane. */
  readonly onRows: boolean;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
}

export function step(kernel: Kernel, a = 0, b = 0, c = 0, d = 0): Step {
  const { sourceSize, targetSize } = kernel;
  return { kernel, sourceSize, targetSize, repeat: 1, onRows: false, a, b, c, d };
}

/** The step for items of `times` as many values. */
export function repeated(one: Step, times: number): Step {
  const { sourceSize, targetSize, repeat } = one;
  return { ...one, sourceSize: sourceSize * times, targetSize: targetSize * times, repeat: repeat * times };
}

/** A list of steps, worked out once, that takes items from one form to another. */
export interface Conversion {
  readonly steps: readonly Step[];
  /** The pane that each step reads. It writes that of the next, and the last writes PANE_A. */
  readonly panes: readonly number[];
  readonly sourceSize: number;
  readonly targetSize: number;
  /** How many items fit the panes at every step. */
  readonly capacity: number;
  readonly canFail: boolean;
  /** Kept by trip.ts. */
  readonly trips: Trip[];
}

/** With no steps, it copies items of `size` bytes. */
export function conversionOf(given: readonly Step[], size = 1): Conversion {
  const steps = given.length > 0 ? given : [repeated(step(copyBytes), size)];
  const panes = [PANE_A];
  let widest = 1;
  for (const { sourceSize, targetSize, onRows } of [...steps].reverse()) {
    // A step works in place, unless it would overtake its own input.
    panes.unshift(targetSize > sourceSize ? PANE_A + PANE_B - panes[0] : panes[0]);
    widest = Math.max(widest, (onRows ? Math.min : Math.max)(sourceSize, targetSize));
  }
  return {
    steps,
    panes,
    sourceSize: steps[0].sourceSize,
    targetSize: steps[steps.length - 1].targetSize,
    capacity: Math.floor(WINDOW_BYTES / widest),
    canFail: steps.some(({ kernel }) => kernel.canFail),
    trips: [],
  };
}

/** One conversion between two of the caller's arrays. A side that is left out is the rows of the job. */
export interface Lane {
  readonly conversion: Conversion;
  readonly source: ArrayBufferView | readonly unknown[] | undefined;
  readonly target: ArrayBufferView | undefined;
}

/** Bytes that the lanes of a job share, `size` to a row. The last row may end after its last field. */
export interface Rows {
  readonly bytes: ArrayBufferView;
  readonly size: number;
  /** The lanes read them, write all of each row, write some and want zeros between, or some and leave the rest. */
  readonly use: "read" | "write" | "clear" | "update";
}

/** The work of one call. Only in a job without rows may the source and the target overlap. */
export interface Job {
  readonly lanes: readonly Lane[];
  readonly rows: Rows | undefined;
  readonly count: number;
}
