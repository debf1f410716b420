import { bytesAt, lengthOf } from "../../support/typed-array.js";
import type { Setters } from "../../support/words.js";
import { NO_PAGE, newPage, type Page } from "../page.js";

/** A promise if the sink answers later. */
export type Answer = Promise<void> | undefined;

/** What lies behind a write cursor. */
export interface Outlet {
  /**
   * Gives the cursor room for `needed` bytes, the start of a write of `total`, and may pass on what it
   * holds or replace its buffer. If it throws, what the cursor holds is still there.
   */
  makeRoom(needed: number, total: number): void;
  /** A copy of everything written, if that is kept in memory. */
  contents(): Uint8Array<ArrayBuffer> | undefined;
  /** Passes on what is buffered for an outside sink, without flushing that, and answers when it has taken all. */
  taken(): Answer;
  flush(): Answer;
  close(): Answer;
  /** Flushes, and lets go of the sink without closing it. */
  release(): Answer;
}

/** Writes `value` at `at`, where there is room for it, and returns the next index. It may throw. */
export type Put<Value> = (bytes: Uint8Array, at: number, value: Value) => number;

/** The write cursor. Only the bytes before `position` count as written. */
export class ByteWriter {
  bytes: Uint8Array = NO_PAGE.bytes;
  /** `WriteThrough` watches just these setters, so any other would lose its bytes there. */
  view: Setters = NO_PAGE.view;
  position = 0;
  /** Where the room ends; -1 when there is none, so that even an empty write asks the outlet. */
  limit = -1;
  /** From this index on the buffer holds nothing of value, so a write may fail halfway there. */
  spareFrom = 0;

  constructor(readonly outlet: Outlet) {}

  /** Puts the cursor on another buffer, with its next byte at `position`. */
  setPage({ bytes, view }: Page, position: number, limit: number): void {
    this.bytes = bytes;
    this.view = view;
    this.position = position;
    this.limit = limit;
  }

  /** Moves what the cursor holds to a buffer of its own. */
  resize(capacity: number): void {
    const page = newPage(capacity);
    page.bytes.set(this.bytes.subarray(0, this.position));
    this.setPage(page, this.position, capacity);
  }

  /** Counts a few bytes as written and returns their index. Write them to `view`, and only afterwards. */
  take(count: number): number {
    let at = this.position;
    if (at + count > this.limit) {
      this.outlet.makeRoom(count, count);
      at = this.position;
    }
    this.position = at + count;
    return at;
  }

  /** Whether the next `count` bytes are room that holds nothing. */
  hasSpare(count: number): boolean {
    return this.position >= this.spareFrom && this.position + count <= this.limit;
  }

  /**
   * Writes a value of at most `most` bytes, and returns how many. If `put` throws, nothing changes. `isBytewise` says
   * that the original writes it a byte at a time, which only a subclass of a stream can tell.
   */
  writeWith<Value>(put: Put<Value>, value: Value, most: number, _isBytewise?: boolean): number {
    if (!this.hasSpare(most)) {
      const bytes = new Uint8Array(most);
      return this.writeBytes(bytes.subarray(0, put(bytes, 0, value)));
    }
    const at = this.position;
    this.position = put(this.bytes, at, value);
    return this.position - at;
  }

  /** Returns the number of bytes written. */
  writeBytes(bytes: Uint8Array): number {
    const length = lengthOf(bytes);
    if (this.position + length <= this.limit) {
      this.bytes.set(bytes, this.position);
      this.position += length;
      return length;
    }
    this.writeInPieces(length, 1, (first, count) =>
      this.bytes.set(count < length ? bytesAt(bytes, first, count) : bytes, this.position),
    );
    return length;
  }

  /** Makes what room it can for `count` values of `size` bytes, which is room for one at least. */
  prepare(count: number, size: number): void {
    if (this.position + count * size > this.limit) this.outlet.makeRoom(count && size, count * size);
  }

  /** Has `put` write as many values at `position` as fit, and passes them on, until all are written. */
  writeInPieces(count: number, size: number, put: (first: number, count: number) => void): void {
    this.prepare(count, size);
    for (let first = 0; first < count; ) {
      const length = Math.min(count - first, Math.floor((this.limit - this.position) / size));
      put(first, length);
      this.position += length * size;
      first += length;
      if (length < count) this.#passOn(size, (count - first) * size);
    }
  }

  /** Half of a write cannot be taken back. If the sink fails, the rest waits here for the next attempt. */
  #passOn(size: number, rest: number): void {
    try {
      this.outlet.makeRoom(size, Math.max(size, rest, this.limit));
    } catch {
      if (rest > 0) this.resize(this.position + rest);
    }
  }
}
