import { closeSync, fstatSync, ftruncateSync } from "node:fs";
import { newPage, type Page, PIECE_BYTES } from "../io/page.js";
import type { Extent, Span, Store } from "../io/seekable/seekable.js";
import { readOnce, writeOnce } from "./descriptors.js";

/** A store on an open file, which is read and written a page at a time. */
export class FileStore implements Store {
  readonly #descriptor: number;
  readonly #page: Page;

  constructor(descriptor: number, pageBytes: number) {
    this.#descriptor = descriptor;
    this.#page = newPage(pageBytes);
  }

  length(): number {
    return fstatSync(this.#descriptor).size;
  }

  setLength(length: number): void {
    ftruncateSync(this.#descriptor, length);
  }

  spanToRead(offset: number, count: number): Span {
    // Twice the count, or a long line would be read again for each further byte of it.
    const isLong = count > this.#page.bytes.length;
    const page = this.#pageFor(isLong ? this.#count(offset, 2 * count) : count);
    return { ...page, origin: offset, limit: this.copy(offset, page.bytes, count) };
  }

  spanToWrite(offset: number, needed: number): Span & { spareFrom: number } {
    const page = this.#pageFor(needed);
    return { ...page, origin: offset, limit: page.bytes.length, spareFrom: 0 };
  }

  commit(bytes: Uint8Array, start: number, end: number, offset: number): Extent {
    return { offset, count: writeOnce(this.#descriptor, bytes.subarray(start, end), offset) };
  }

  /** Devices and the files in /proc claim to be empty, so only a read that gives nothing shows the end. */
  countPastLength(offset: number, count: number): number {
    if (count === 0 || this.copy(offset, new Uint8Array(1)) === 0) return 0;
    const spare = new Uint8Array(PIECE_BYTES);
    let done = 0;
    for (let found = 1; found > 0 && done < count; done += found)
      found = this.copy(offset + done, spare.subarray(0, Math.min(count - done, PIECE_BYTES)));
    return done;
  }

  /** Stops once it has `enough`. */
  copy(offset: number, target: Uint8Array, enough: number = target.length): number {
    let done = 0;
    for (let count = 1; count > 0 && done < Math.min(enough, target.length); done += count)
      count = readOnce(this.#descriptor, target.subarray(done), offset + done);
    return done;
  }

  contents(): undefined {}

  close(): void {
    closeSync(this.#descriptor);
  }

  #count(offset: number, wanted: number): number {
    const withinLength = Math.min(Math.max(this.length() - offset, 0), wanted);
    return withinLength + this.countPastLength(offset + withinLength, wanted - withinLength);
  }

  #pageFor(count: number): Page {
    return count > this.#page.bytes.length ? newPage(count) : this.#page;
  }
}
