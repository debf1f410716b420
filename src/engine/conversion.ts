import { CAN_FAIL, type Kernel } from "../kernels/kernel.js";
import { copyBytes } from "../kernels/swap.js";
import type { Rows } from "./rows.js";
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

/** Every step is made here, so that all have one shape, which the engine reads fastest. */
export function sized(
  { kernel, a, b, c, d }: Pick<Step, "kernel" | "a" | "b" | "c" | "d">,
  sourceSize: number,
  targetSize: number,
  repeat = 1,
  onRows = false,
): Step {
  return { kernel, sourceSize, targetSize, repeat, onRows, a, b, c, d };
}

/** Settings that are left out stay undefined. Were all numbers, the engine would box the integers as doubles. */
export function step(kernel: Kernel, ...[a, b, c, d]: number[]): Step {
  return sized({ kernel, a, b, c, d }, ...kernel.sizes);
}

/** The step for items of `times` as many values. */
export const repeated = (one: Step, times: number): Step =>
  sized(one, one.sourceSize * times, one.targetSize * times, one.repeat * times);

/** A list of steps, worked out once, that takes items from one form to another. */
export interface Conversion {
  readonly steps: readonly Step[];
  /** The pane that each step reads. It writes that of the next, and the last writes PANE_A. */
  readonly panes: readonly number[];
  readonly sourceSize: number;
  readonly targetSize: number;
  /** How many items fit the panes at every step. */
  readonly maxCount: number;
  readonly canFail: boolean;
  /** Kept by trip.ts. */
  readonly trips: Trip[];
  /** The last one between two typed arrays. */
  lastTrip: Trip | undefined;
}

/** With no steps, it copies items of `size` bytes. */
export function conversionOf(given: readonly Step[], size = 1): Conversion {
  const steps = given.length > 0 ? given : [sized(step(copyBytes), size, size, size)];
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
    maxCount: Math.floor(WINDOW_BYTES / widest),
    canFail: steps.some(({ kernel }) => kernel.traits & CAN_FAIL),
    trips: [],
    lastTrip: undefined,
  };
}

/** One conversion between two of the caller's arrays. A side that is left out is the rows of the job. */
export interface Lane {
  readonly conversion: Conversion;
  readonly source: ArrayBufferView | readonly unknown[] | undefined;
  readonly target: ArrayBufferView | undefined;
}

/** The work of one call. Only in a job without rows may the source and the target overlap. */
export interface Job {
  readonly lanes: readonly Lane[];
  readonly rows: Rows | undefined;
  readonly count: number;
}
