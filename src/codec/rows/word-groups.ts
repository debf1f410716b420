// Adjacent fields of four bytes, as in a row of floats, are moved between the rows and their columns three or four at a
// time. One field of such a group moves them all. The bytes of each other one wait in a plane, with no gaps.

import type { FieldPlan } from "../../engine/plan.js";
import { PLANES, ROWS } from "../../engine/window.js";
import type { Kernel } from "../../kernels/kernel.js";
import { gatherWords, scatterWords } from "../../kernels/rows.js";
import { copyBytes } from "../../kernels/swap.js";
import type { Field } from "./fields.js";

/** For each field, its kernels for values with no gaps, if it goes through the window. */
export type DenseKernels = readonly (Kernel[] | undefined)[];

/** Calls `join` for each group, with the index of its first field and how many it has. */
function forEachGroup(
  fields: readonly Field[],
  dense: DenseKernels,
  join: (first: number, words: number) => void,
): void {
  // A kernel that works on the rows where they lie has no pass to spare.
  const isWord = (index: number): boolean =>
    fields[index]?.coder.size === 4 &&
    dense[index]?.every(({ fromRows, toRows }) => !fromRows && !toRows) === true;
  for (let first = 0; first < fields.length; ) {
    let run = 0;
    // Any run over nine starts with a four, so counting stops there.
    while (run < 10 && isWord(first + run) && fields[first + run].offset === fields[first].offset + 4 * run)
      run++;
    // Six and nine go in threes, which leaves none over.
    const words = run < 3 ? 1 : run % 3 === 0 ? 3 : 4;
    if (words > 1) join(first, words);
    first += words;
  }
}

/** A plan counts offsets from the pane of rows, so a plane is named by its distance from that. */
const inPlane = (plane: number, kernels: Kernel[] = []): FieldPlan => ({
  offset: PLANES.address + plane * PLANES.spacing - ROWS,
  kernels: kernels.length > 0 ? kernels : [copyBytes(4)],
  isApart: kernels.every(({ sourceSize, targetSize }) => sourceSize === 4 && targetSize === 4),
});

/** Replaces the plans of fields that can be read in groups. Every field of a group must then be given a column. */
export function readInGroups(
  plans: (FieldPlan | undefined)[],
  fields: readonly Field[],
  dense: DenseKernels,
  stride: number,
): void {
  forEachGroup(fields, dense, (first, words) => {
    const group = dense.slice(first, first + words) as Kernel[][];
    const swap = +group.every(([kernel]) => kernel?.onlySwaps && kernel.repeat === 1);
    const [own, ...others] = group.map((kernels) => kernels.slice(swap));
    plans[first] = {
      offset: fields[first].offset,
      kernels: [gatherWords(words, swap, stride, PLANES), ...own],
    };
    for (const [plane, kernels] of others.entries()) plans[first + 1 + plane] = inPlane(plane, kernels);
  });
}

/** Replaces the plans of fields that can be written in groups. */
export function writeInGroups(
  plans: (FieldPlan | undefined)[],
  fields: readonly Field[],
  dense: DenseKernels,
  stride: number,
): void {
  forEachGroup(fields, dense, (first, words) => {
    const last = first + words - 1;
    for (let word = 0; word < words - 1; word++) plans[first + word] = inPlane(word, dense[first + word]);
    plans[last] = {
      offset: fields[first].offset,
      kernels: [...(dense[last] ?? []), scatterWords(words, stride, PLANES)],
    };
  });
}
