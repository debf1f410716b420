// The window: three panes at the start of every memory, where chunks are copied in, converted and copied out.

import type { Planes } from "../kernels/rows.js";
import {
  bytesAt,
  classNamed,
  copy,
  lengthOf,
  type TypedArray,
  type TypedArrayClass,
  typeOf,
} from "../support/typed-array.js";

/** A kernel may read and write on to the next multiple of this many values. */
export const BLOCK = 32;

/** What a pane holds. Only a transposition fills one; a chunk takes half at most, which leaves room for overruns. */
export const PANE_BYTES = 1 << 18;

/** Beyond a transposition's overrun, this keeps the panes from competing for the same lines of the cache. */
const GAP = 1344;

/** The bytes before this are there for kernels that start to read a little early. */
export const ROWS = 64;
export const COLUMN = ROWS + PANE_BYTES + GAP;
/** Holds what lies between two passes. */
export const SPARE = COLUMN + PANE_BYTES + GAP;
export const WINDOW_END = SPARE + PANE_BYTES + GAP;

/** Room for one word of each row of a chunk, where a row has three words at least, and for an overrun. */
const PLANE_BYTES = 22_400;

/** Three places for a column of words to wait, in the half of the column pane that no chunk takes. */
export const PLANES: Planes = { address: COLUMN + PANE_BYTES - 3 * PLANE_BYTES, spacing: PLANE_BYTES };

/**
 * Copies between one place in a window and a caller's arrays. `set` keeps bits only between arrays of one type,
 * so it takes on the type of the last array that it met.
 */
export class Pane {
  readonly #bytes: Uint8Array<ArrayBuffer>;
  readonly #buffer: ArrayBuffer;
  readonly address: number;
  #kind: string | undefined = "Uint8Array";
  #Type: TypedArrayClass = Uint8Array;
  #elementSize = 1;
  #whole: TypedArray;
  /** The view that the last `store` copied from. Making one costs a quarter of a small call. */
  #stored: TypedArray;
  #storedBytes = -1;

  constructor(buffer: ArrayBuffer, address: number) {
    this.#buffer = buffer;
    this.address = address;
    this.#bytes = this.#whole = this.#stored = new Uint8Array(buffer, address, PANE_BYTES);
  }

  /** Copies in `length` bytes of `array` from its byte `start` on, or as many as it has, to `at` bytes into the pane. */
  load(array: ArrayBufferView, start: number, length: number, at = 0): void {
    if (start + at === 0 && this.#adopt(array) && lengthOf(array) * this.#elementSize <= length)
      copy(array, this.#whole);
    else copy(bytesAt(array, start, length), this.#bytes, at);
  }

  /** Copies out `length` bytes, from `at` bytes into the pane, to those of `array` from `start` on. */
  store(array: ArrayBufferView, start: number, length: number, at = 0): void {
    if (!this.#adopt(array) || (start | length | at) & (this.#elementSize - 1)) {
      copy(new Uint8Array(this.#buffer, this.address + at, length), bytesAt(array, start, length));
      return;
    }
    if (at > 0 || length !== this.#storedBytes) {
      this.#stored = this.#view(at, length);
      this.#storedBytes = at > 0 ? -1 : length;
    }
    copy(this.#stored, array, start && start / this.#elementSize);
  }

  clear(length: number): void {
    this.#bytes.fill(0, 0, length);
  }

  #view(at: number, length: number): TypedArray {
    return new this.#Type(this.#buffer, this.address + at, length / this.#elementSize);
  }

  /** False for a DataView, which has no `set`. */
  #adopt(array: ArrayBufferView): boolean {
    const kind = typeOf(array);
    if (kind === this.#kind) return true;
    if (!kind) return false;
    this.#kind = kind;
    this.#Type = classNamed(kind);
    this.#elementSize = this.#Type.BYTES_PER_ELEMENT;
    this.#whole = this.#view(0, PANE_BYTES);
    this.#storedBytes = -1;
    return true;
  }
}
