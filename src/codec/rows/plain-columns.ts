import type { Plan } from "../../engine/plan.js";
import { run } from "../../engine/run.js";
import { SCRATCH_BYTES } from "../../engine/tuning.js";
import { bytesAt, classNamed, elementsAt, type TypedArray } from "../../support/typed-array.js";
import type { Staging } from "../plain/staging.js";
import { borrowScratch, returnScratch } from "../scratch.js";
import type { Field } from "./fields.js";

/**
 * As `run`, for a plan of which some columns are plain arrays: those with a staging. A piece of each is copied to a
 * typed array first.
 */
export function runWithPlainColumns(
  plan: Plan,
  fields: readonly Field[],
  stagings: readonly (Staging | undefined)[],
  bytes: ArrayBufferView,
  columns: readonly unknown[],
  count: number,
): number {
  const scratch = borrowScratch();
  // Each field has a part of the scratch, with room for the largest elements.
  const step = Math.min(Math.floor(SCRATCH_BYTES / 8 / fields.length), count);
  const pieces = stagings.map(
    (staging, index) => staging && new (classNamed(staging.kind))(scratch.buffer, index * step * 8, step),
  );
  let done = 0;
  while (done < count) {
    let length = Math.min(step, count - done);
    for (let index = 0; index < fields.length; index++) {
      const staging = stagings[index];
      if (staging)
        length = staging.fill(columns[index] as unknown[], done, length, pieces[index] as TypedArray);
      else if (plan.fields[index])
        pieces[index] = elementsAt(columns[index] as TypedArray, done * fields[index].coder.elements);
    }
    const valid = run(
      plan,
      done ? bytesAt(bytes, done * plan.rowSize, step * plan.rowSize) : bytes,
      pieces,
      0,
      length,
    );
    done += valid;
    // The piece was the last, or has a bad value.
    if (valid < step) break;
  }
  returnScratch(scratch);
  return done;
}
