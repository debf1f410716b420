import { memoryGone } from "../support/check.js";
import { newPage, type Page, pageOf } from "./byte-reader.js";
import { namedError } from "./errors.js";
import { type Access, type Extent, Seekable, type Span, type Store } from "./seekable.js";

const FIRST_CAPACITY = 256;
const MAX_DOUBLING_BYTES = 1 << 30;

/** A store in memory. The cursors work on its very bytes. */
class MemoryStore implements Store {
  #page: Page;
  #capacity: number;
  #length: number;
  readonly #canGrow: boolean;

  /** Given bytes, it holds those and cannot outgrow them. Given a capacity, it is empty and grows. */
  constructor(start: Uint8Array | number) {
    const isEmpty = typeof start === "number";
    this.#page = isEmpty ? newPage(start) : pageOf(start);
    this.#capacity = this.#page.bytes.length;
    this.#length = isEmpty ? 0 : this.#capacity;
    this.#canGrow = isEmpty;
  }

  length(): number {
    return Math.min(this.#length, this.#bytes.length);
  }

  setLength(length: number): void {
    this.#reach(length, length);
    this.#length = length;
  }

  spanToRead(): Span {
    return { bytes: this.#bytes, view: this.#page.view, origin: 0, limit: this.#length };
  }

  spanToWrite(offset: number, _needed: number, total: number): Span & { spareFrom: number } {
    this.#reach(offset, offset + total);
    // As in .NET, even an empty write extends the stream to its position.
    if (total === 0) this.#length = Math.max(this.#length, offset);
    const spareFrom = this.#canGrow ? this.#length : this.#capacity;
    return { bytes: this.#bytes, view: this.#page.view, origin: 0, limit: this.#capacity, spareFrom };
  }

  commit(_bytes: Uint8Array, start: number, end: number): Extent {
    this.#length = Math.max(this.#length, end);
    return { offset: start, count: end - start };
  }

  copy(offset: number, target: Uint8Array): number {
    const bytes = this.#bytes.subarray(offset, Math.min(offset + target.length, this.#length));
    target.set(bytes);
    return bytes.length;
  }

  contents(): Uint8Array<ArrayBuffer> {
    return this.#bytes.slice(0, this.#length);
  }

  close(): void {}

  get #bytes(): Uint8Array {
    if (this.#page.bytes.length < this.#capacity) throw memoryGone("the stream's bytes");
    return this.#page.bytes;
  }

  /** Makes room for `capacity` bytes, and zeroes the gap between the end and `offset`. */
  #reach(offset: number, capacity: number): void {
    if (capacity > this.#capacity) this.#grow(capacity);
    if (offset > this.#length) this.#bytes.fill(0, this.#length, offset);
  }

  #grow(needed: number): void {
    const old = this.#capacity;
    if (!this.#canGrow) {
      const advice = "write them to an empty MemoryStream, which can grow";
      throw namedError(
        "NotSupportedException",
        `a stream over ${old} given bytes cannot grow to ${needed}; ${advice}`,
      );
    }
    const capacity = Math.max(needed, old + Math.min(old, MAX_DOUBLING_BYTES), FIRST_CAPACITY);
    const page = newPage(capacity);
    if (this.#length > 0) page.bytes.set(this.#bytes.subarray(0, this.#length));
    this.#page = page;
    this.#capacity = capacity;
  }
}

// These start with the likely cursor's turn, so that single-value calls never leave their fast path.

/** A stream over these very bytes, which it cannot outgrow. */
export function overBytes(bytes: Uint8Array, access?: Access): Seekable {
  const seekable = new Seekable(new MemoryStore(bytes), access);
  seekable.refill(0);
  return seekable;
}

/** An empty stream that grows. */
export function inMemory(capacity: number = FIRST_CAPACITY): Seekable {
  const seekable = new Seekable(new MemoryStore(capacity));
  seekable.makeRoom(0, 0);
  return seekable;
}
