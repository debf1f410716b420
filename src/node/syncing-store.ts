import type { Extent } from "../io/seekable/seekable.js";
import { syncToDisk } from "./descriptors.js";
import { FileStore } from "./file-store.js";

/** A file whose every change is on the disk when the call returns. It stands in for O_SYNC, which Node lacks on Windows. */
export class SyncingStore extends FileStore {
  readonly #descriptor: number;

  constructor(descriptor: number, pageBytes: number) {
    super(descriptor, pageBytes);
    this.#descriptor = descriptor;
  }

  override setLength(length: number): void {
    super.setLength(length);
    syncToDisk(this.#descriptor);
  }

  override commit(bytes: Uint8Array, start: number, end: number, offset: number): Extent {
    const extent = super.commit(bytes, start, end, offset);
    syncToDisk(this.#descriptor);
    return extent;
  }
}
