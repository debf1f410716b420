import { closeSync } from "node:fs";
import type { Extent } from "../io/seekable/seekable.js";
import { writeOnce } from "./descriptors.js";
import { FileStore } from "./file-store.js";

/**
 * A file that others may be appending to as well. New bytes go through a descriptor in append mode, with which
 * the system finds the end. Such a descriptor cannot write anywhere else, so the other one does the overwriting.
 */
export class AppendingStore extends FileStore {
  readonly #appender: number;
  #end: number;

  constructor(descriptor: number, appender: number, pageBytes: number) {
    super(descriptor, pageBytes);
    this.#appender = appender;
    this.#end = this.length();
  }

  /** Where the file ended when this store opened it or last changed it. */
  get end(): number {
    return this.#end;
  }

  override setLength(length: number): void {
    super.setLength(length);
    this.#end = length;
  }

  override commit(bytes: Uint8Array, start: number, end: number, offset: number): Extent {
    if (offset < this.#end)
      return super.commit(bytes, start, Math.min(end, start + this.#end - offset), offset);
    const leavesGap = offset > this.#end && offset > this.length();
    const extent = leavesGap
      ? super.commit(bytes, start, end, offset)
      : this.#append(bytes.subarray(start, end));
    this.#end = extent.offset + extent.count;
    return extent;
  }

  override close(): void {
    try {
      closeSync(this.#appender);
    } finally {
      super.close();
    }
  }

  #append(bytes: Uint8Array): Extent {
    const count = writeOnce(this.#appender, bytes, null);
    return { offset: Math.max(this.length() - count, 0), count };
  }
}
