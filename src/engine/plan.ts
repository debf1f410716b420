// What is worked out once, when a codec first meets a format and a kind of array.

import type { Convert, Kernel } from "../kernels/kernel.js";
import { workspaceThatRuns } from "./backend.js";
import { CHUNK_BYTES, CHUNK_ROWS } from "./tuning.js";
import { BLOCK, COLUMN, PANE_BYTES, Pane, ROWS, SPARE } from "./window.js";
import type { Workspace } from "./workspace.js";

/** The passes that take a field from its place in the row to its column, or back. There is at least one. */
export interface FieldPlan {
  readonly offset: number;
  readonly kernels: readonly Kernel[];
  /** Its bytes lie apart from the rows, as large as its column, so that may be copied straight to or from there. */
  readonly isApart?: boolean;
}

/** What the fields do with the rows. */
export type Use =
  /** They take them to columns. Each of the others writes rows from columns. */
  | "read"
  /** They write every byte. */
  | "fill"
  /** The bytes between them become 0. */
  | "zeroGaps"
  /** The bytes between them stay as they are. */
  | "keepGaps";

/** A field on one workspace. */
export interface LinkedField {
  readonly address: number;
  /** Its kernels, bound to the memory. */
  readonly convert: Convert;
  readonly pane: Pane;
  /** Bytes of its column for each row. */
  readonly columnSize: number;
}

/** A plan on one workspace. */
export interface Linked {
  readonly pane: Pane;
  /** Undefined for a field that the plan leaves out. */
  readonly fields: readonly (LinkedField | undefined)[];
}

/** Between two passes, a chunk lies in each half of the spare pane in turn. */
const HALF_PANE = PANE_BYTES / 2;
const SPARE_BYTES = HALF_PANE - 16 * BLOCK;

/** How many rows fit the panes, given the most bytes that a row takes at any pass. */
function rowsThatFit(widest: number): number {
  const rows = Math.floor(Math.min(Math.max(CHUNK_BYTES / widest, CHUNK_ROWS), SPARE_BYTES / widest));
  return rows > BLOCK ? rows - (rows % BLOCK) : rows;
}

/** Whether the result can take the place of the source. Several passes can, as they go by way of the spare pane. */
function worksInPlace(kernels: readonly Kernel[]): boolean {
  const [{ sourceSize, targetSize, needsPane }] = kernels;
  return kernels.length > 1 || (sourceSize === targetSize && !needsPane);
}

/** One function that makes all the passes, and returns how many rows came before the first bad one. */
function chain(workspace: Workspace, kernels: readonly Kernel[]): Convert {
  const passes = kernels.map((kernel) => workspace.bind(kernel));
  const repeats = kernels.map(({ repeat = 1 }) => repeat);
  if (passes.length === 1 && repeats[0] === 1) return passes[0];
  return (source, target, count) => {
    let valid = count;
    for (let index = 0, from = source; index < passes.length && valid > 0; index++) {
      const to = index === passes.length - 1 ? target : SPARE + (index & 1) * HALF_PANE;
      const converted = passes[index](from, to, valid * repeats[index]);
      if (converted < valid * repeats[index]) valid = Math.floor(converted / repeats[index]);
      from = to;
    }
    return valid;
  };
}

/** A flat list of fields over rows of `rowSize` bytes. */
export class Plan {
  /** The most bytes that a row takes, at any pass. */
  readonly widest: number;
  readonly rowsPerChunk: number;
  readonly canFail: boolean;
  readonly #kernels: readonly Kernel[];
  #workspace: Workspace | undefined;
  #linked: Linked | undefined;

  constructor(
    readonly fields: readonly (FieldPlan | undefined)[],
    readonly rowSize: number,
    readonly use: Use,
  ) {
    const kernels = fields.flatMap((field) => field?.kernels ?? []);
    this.widest = kernels.reduce((most, each) => Math.max(most, each.sourceSize, each.targetSize), rowSize);
    this.rowsPerChunk = rowsThatFit(this.widest);
    this.canFail = kernels.some(({ canFail }) => canFail);
    this.#kernels = kernels;
  }

  /** The plan on the backend's workspace. */
  on(workspace: Workspace): Linked {
    if (this.#workspace !== workspace) {
      this.#linked = this.link(workspaceThatRuns(this.#kernels, workspace));
      this.#workspace = workspace;
    }
    return this.#linked as Linked;
  }

  link(workspace: Workspace): Linked {
    // No other field needs the rows of a lone reader, and staying in their pane halves what a chunk takes of the cache.
    const isAlone = this.fields.length === 1 && this.use === "read";
    const linkField = ({ offset, kernels, isApart }: FieldPlan): LinkedField => {
      const inPlace = isApart ? ROWS + offset : isAlone ? ROWS : COLUMN;
      return {
        address: ROWS + offset,
        convert: chain(workspace, kernels),
        pane: new Pane(workspace.buffer, worksInPlace(kernels) ? inPlace : COLUMN),
        columnSize: this.use === "read" ? kernels[kernels.length - 1].targetSize : kernels[0].sourceSize,
      };
    };
    return {
      pane: new Pane(workspace.buffer, ROWS),
      fields: this.fields.map((field) => field && linkField(field)),
    };
  }
}
