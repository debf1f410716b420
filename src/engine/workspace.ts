import type { Family, Kernel, Routine } from "../kernels/kernel.js";
import type { Slice } from "../kernels/plain.js";
import type { Conversion } from "./conversion.js";
import { WINDOW_BYTES } from "./tuning.js";

/** A wasm kernel may read and write up to the next multiple of this many values. */
export const BLOCK = 128;
/** Room for that, and for a vector's read beyond it. */
export const OVERRUN_BYTES = BLOCK * 8 + 64;

// The window is three panes at the start of a workspace. How they align against the caller's arrays
// moves the speed of the copies by a third, and this offset measured best across engines.
export const PANE_A = 64;
export const PANE_B = PANE_A + WINDOW_BYTES + OVERRUN_BYTES;
export const ROWS_PANE = PANE_B + WINDOW_BYTES + OVERRUN_BYTES;
export const WORKSPACE_BYTES = ROWS_PANE + WINDOW_BYTES + OVERRUN_BYTES;

/** Where a step reads or writes: an address in the workspace, or the caller's own memory for a twin. */
export type Place = number | DataView;

/** The wasm of each step of a conversion, where it has any. */
export type Routines = readonly (Routine<number> | undefined)[];

/** The kernels of a family, on a workspace's memory. */
export type Link = (family: Family) => Readonly<Record<string, Routine<number>>>;

/** A block of memory and the kernels that run on it: wasm if it has a link, else the twins. */
export class Workspace {
  readonly bytes: Uint8Array;
  /** Whether it has room beyond the window, for resident arrays. */
  readonly isArena: boolean;
  readonly #panes: Record<number, DataView> = {};

  constructor(
    readonly buffer: ArrayBuffer = new ArrayBuffer(WORKSPACE_BYTES),
    readonly link?: Link,
  ) {
    this.bytes = new Uint8Array(buffer);
    this.isArena = buffer.byteLength > 2 * WORKSPACE_BYTES;
  }

  /** A kernel's wasm, if it has any here. */
  routine({ family, name }: Kernel): Routine<number> | undefined {
    return family && this.link?.(family)[name];
  }

  /**
   * Takes `count` items through every step, each on its routine or else on its twin. Returns how many came
   * before the first bad one.
   */
  runSteps(
    { steps, panes }: Conversion,
    routines: Routines,
    source: Place | Slice,
    target: Place,
    count: number,
  ): number {
    let valid = count;
    let from = source;
    for (let index = 0; index < steps.length && valid > 0; index++) {
      const { kernel, repeat, a, b, c, d } = steps[index];
      const to = index + 1 < steps.length ? panes[index + 1] : target;
      const routine = routines[index];
      const converted = routine
        ? routine(from as number, to as number, valid * repeat, a, b, c, d)
        : kernel.twin(this.#view(from) as never, this.#view(to), valid * repeat, a, b, c, d);
      if (converted < valid * repeat) valid = Math.floor(converted / repeat);
      from = to;
    }
    return valid;
  }

  #view<Outside>(place: number | Outside): DataView | Outside {
    if (typeof place !== "number") return place;
    this.#panes[place] ??= new DataView(this.buffer, place);
    return this.#panes[place];
  }
}
