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

/** The kernels of a family, on a workspace's memory. It has none if they cannot start. */
export type Link = (family: Family) => Readonly<Record<string, Routine<number> | undefined>>;

/** A block of memory and the kernels that run on it: wasm if it has a link, else the twins. */
export class Workspace {
  readonly bytes: Uint8Array;
  /** Whether it has room beyond the window, for resident arrays. */
  readonly isArena: boolean;
  readonly #routines = new Map<Kernel, Routine<number> | undefined>();
  readonly #panes = new Map<number, DataView>();

  constructor(
    readonly buffer: ArrayBuffer = new ArrayBuffer(WORKSPACE_BYTES),
    readonly link?: Link,
  ) {
    this.bytes = new Uint8Array(buffer);
    this.isArena = buffer.byteLength > 2 * WORKSPACE_BYTES;
    for (const pane of [PANE_A, PANE_B, ROWS_PANE]) this.#panes.set(pane, new DataView(buffer, pane));
  }

  /** A kernel's wasm, if it has any here. */
  routine(kernel: Kernel): Routine<number> | undefined {
    let routine = this.#routines.get(kernel);
    if (!routine && kernel.family && this.link) {
      routine = this.link(kernel.family)[kernel.name];
      this.#routines.set(kernel, routine);
    }
    return routine;
  }

  /** Takes `count` items through every step, and returns how many came before the first bad one. */
  runSteps({ steps, panes }: Conversion, source: Place | Slice, target: Place, count: number): number {
    let valid = count;
    let from = source;
    for (let index = 0; index < steps.length && valid > 0; index++) {
      const { kernel, repeat, a, b, c, d } = steps[index];
      const to = index + 1 < steps.length ? panes[index + 1] : target;
      const routine = typeof from === "number" && typeof to === "number" && this.routine(kernel);
      const converted = routine
        ? routine(from as number, to, valid * repeat, a, b, c, d)
        : kernel.twin(this.#view(from) as never, this.#view(to), valid * repeat, a, b, c, d);
      if (converted < valid * repeat) valid = Math.floor(converted / repeat);
      from = to;
    }
    return valid;
  }

  #view<Outside>(place: number | Outside): DataView | Outside {
    return typeof place === "number" ? (this.#panes.get(place) as DataView) : place;
  }
}
