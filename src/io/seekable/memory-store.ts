import { memoryGone } from "../../support/check.js";
import { lengthOf } from "../../support/typed-array.js";
import { namedError } from "../errors.js";
import { pageOf } from "../page.js";
import { type Access, type Extent, Seekable, type Span, type Store } from "./seekable.js";
import { grownPart, newPart, type Part } from "./small-pages.js";

const FIRST_CAPACITY = 256;
const MAX_DOUBLING_BYTES = 1 << 30;

/** A store in memory. The cursors work on its very bytes. */
class MemoryStore implements Store {
  #part: Part;
  #length: number;
  readonly #canGrow: boolean;

  /** Given bytes, it holds those and cannot outgrow them. Given a capacity, it is empty and grows. */
  constructor(start: Uint8Array | number) {
    const isEmpty = typeof start === "number";
    this.#length = isEmpty ? 0 : lengthOf(start);
    this.#part = isEmpty ? newPart(start) : { page: pageOf(start), start: 0, end: this.#length };
    this.#canGrow = isEmpty;
  }

  length(): number {
    this.#attached();
    return this.#length;
  }

  setLength(length: number): void {
    this.#reach(length, length);
    this.#length = length;
  }

  // The origins are `0 - start`, since `-start` could be -0, and the cursors would then count in doubles.

  spanToRead(): Span {
    const { page, start } = this.#attached();
    return { bytes: page.bytes, view: page.view, origin: 0 - start, limit: start + this.#length };
  }

  spanToWrite(offset: number, _needed: number, total: number): Span & { spareFrom: number } {
    this.#reach(offset, offset + total);
    // As in .NET, even an empty write extends the stream to its position.
    if (total === 0) this.#length = Math.max(this.#length, offset);
    const { page, start, end } = this.#attached();
    const spareFrom = this.#canGrow ? start + this.#length : end;
    return { bytes: page.bytes, view: page.view, origin: 0 - start, limit: end, spareFrom };
  }

  commit(_bytes: Uint8Array, start: number, end: number, offset: number): Extent {
    this.#length = Math.max(this.#length, offset + end - start);
    return { offset, count: end - start };
  }

  copy(offset: number, target: Uint8Array): number {
    const { page, start } = this.#attached();
    const bytes = page.bytes.subarray(start + offset, start + Math.min(offset + target.length, this.#length));
    target.set(bytes);
    return bytes.length;
  }

  contents(): Uint8Array<ArrayBuffer> {
    const { page, start } = this.#attached();
    return page.bytes.slice(start, start + this.#length);
  }

  close(): void {}

  #attached(): Part {
    const part = this.#part;
    if (part.page.bytes.length < part.end) throw memoryGone("the stream's bytes");
    return part;
  }

  /** Makes room for `capacity` bytes, and zeroes the gap between the end and `offset`. */
  #reach(offset: number, capacity: number): void {
    if (capacity > this.#part.end - this.#part.start) this.#grow(capacity);
    if (offset <= this.#length) return;
    const { page, start } = this.#attached();
    page.bytes.fill(0, start + this.#length, start + offset);
  }

  #grow(needed: number): void {
    const old = this.#part.end - this.#part.start;
    if (!this.#canGrow) {
      const advice = "write them to an empty MemoryStream, which can grow";
      throw namedError(
        "NotSupportedException",
        `a stream over ${old} given bytes cannot grow to ${needed}; ${advice}`,
      );
    }
    const capacity = Math.max(needed, old + Math.min(old, MAX_DOUBLING_BYTES), FIRST_CAPACITY);
    this.#part = grownPart(this.#part, this.#length, capacity);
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
