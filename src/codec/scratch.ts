// Memory for a piece of data on its way to or from the engine. It is no part of the window, and is lent to one user
// at a time, because a getter on a plain array may make calls of its own.

import { SCRATCH_BYTES } from "../engine/tuning.js";
import { classNamed, type TypedArray } from "../support/typed-array.js";

export class Scratch {
  readonly buffer: ArrayBuffer = new ArrayBuffer(SCRATCH_BYTES);
  readonly view: DataView = new DataView(this.buffer);
  readonly #arrays: Record<string, TypedArray> = {};

  /** All of it, as a typed array of that class name. */
  as(kind: string): TypedArray {
    this.#arrays[kind] ??= new (classNamed(kind))(this.buffer);
    return this.#arrays[kind];
  }
}

const idle: Scratch[] = [];

export const borrowScratch = (): Scratch => idle.pop() ?? new Scratch();

/** One that an error keeps from coming back is simply replaced. */
export const returnScratch = (scratch: Scratch): void => void idle.push(scratch);
