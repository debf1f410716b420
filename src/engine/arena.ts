import { bufferOf, byteLengthOf, byteOffsetOf } from "../support/typed-array.js";
import type { Conversion } from "./conversion.js";
import type { Linked, LinkedField } from "./plan.js";
import { RESIDENT_STEP } from "./tuning.js";
import { BLOCK, ROWS } from "./window.js";
import type { Workspace } from "./workspace.js";

/** A kernel reads up to a block beyond its array. */
export const OVERRUN_BYTES = BLOCK * 16;

/** A wasm memory that holds resident arrays after its window, where the kernels can reach them. */
export class Arena {
  readonly #workspace: Workspace;
  /** Kept here, so that no codec keeps an arena alive. */
  readonly #linked = new WeakMap<Conversion, Linked>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  canRun({ kernels }: Conversion): boolean {
    return kernels.every((kernel) => this.#workspace.canRun(kernel));
  }

  /** The source, the target or both lie here. Only a side that does not is copied. */
  convert(conversion: Conversion, source: ArrayBufferView, target: ArrayBufferView, count: number): number {
    const { rowSize, targetSize, kernels, rowsPerChunk } = conversion;
    const { pane: sourcePane, fields } = this.#link(conversion);
    const { convert, pane: targetPane } = fields[0] as LinkedField;
    const sourceAt = this.#addressOf(source);
    const targetAt = kernels[kernels.length - 1].needsPane ? 0 : this.#addressOf(target);
    const needsPanes = !sourceAt || !targetAt || kernels.length > 1;
    const step = needsPanes ? rowsPerChunk : Math.max(RESIDENT_STEP / conversion.widest, rowsPerChunk);
    for (let start = 0, length = 0; start < count; start += length) {
      length = Math.min(step, count - start);
      // A kernel writes whole blocks, so a ragged end goes by way of the window.
      if (length > BLOCK) length = Math.floor(length / BLOCK) * BLOCK;
      const isDirect = targetAt > 0 && length >= BLOCK;
      if (!sourceAt) sourcePane.load(source, start * rowSize, Math.ceil(length * rowSize));
      const valid = convert(
        sourceAt ? sourceAt + start * rowSize : ROWS,
        isDirect ? targetAt + start * targetSize : targetPane.address,
        length,
      );
      if (valid < length) return start + valid;
      if (!isDirect) targetPane.store(target, start * targetSize, Math.ceil(length * targetSize));
    }
    return count;
  }

  /** Where the kernels can reach a view, or else 0. An arena starts with its window, so no array lies there. */
  #addressOf(view: ArrayBufferView): number {
    const { buffer } = this.#workspace;
    const end = byteOffsetOf(view) + byteLengthOf(view);
    return bufferOf(view) === buffer && end + OVERRUN_BYTES <= buffer.byteLength ? byteOffsetOf(view) : 0;
  }

  #link(conversion: Conversion): Linked {
    let linked = this.#linked.get(conversion);
    if (!linked) {
      linked = conversion.link(this.#workspace);
      this.#linked.set(conversion, linked);
    }
    return linked;
  }
}
