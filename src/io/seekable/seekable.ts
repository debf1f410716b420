import { closedError, namedError } from "../errors.js";
import { NO_PAGE, type Page } from "../page.js";
import { ByteReader, type Supply } from "../read/byte-reader.js";
import { ByteWriter, type Outlet } from "../write/byte-writer.js";

/** A page, and the part of a store that it stands for. */
export interface Span extends Page {
  /** The offset in the store of `bytes[0]`. It is negative if the store starts later in the page. */
  readonly origin: number;
  /** The index in `bytes` where the data, or the room, ends. */
  readonly limit: number;
}

/** A run of bytes in a store. */
export interface Extent {
  readonly offset: number;
  readonly count: number;
}

/** Bytes that can be read and written anywhere: memory or a file. Gaps read as zeros. */
export interface Store {
  length(): number;
  setLength(length: number): void;
  /** A span with the bytes from `offset` on: `count` of them at least, if there are so many. */
  spanToRead(offset: number, count: number): Span;
  /** A span with room for `needed` bytes at `offset`, the start of a write of `total`. */
  spanToWrite(offset: number, needed: number, total: number): Span & { readonly spareFrom: number };
  /** Takes over some or all of `bytes[start]` up to `end`, written for `offset`, and says where they went. */
  commit(bytes: Uint8Array, start: number, end: number, offset: number): Extent;
  /** How many of `count` bytes can be read from `offset` on, although `length` says that none can. */
  countPastLength?(offset: number, count: number): number;
  /** Copies the bytes from `offset` on, and returns how many. */
  copy(offset: number, target: Uint8Array): number;
  /** A copy of everything, if that is kept in memory. */
  contents(): Uint8Array<ArrayBuffer> | undefined;
  close(): void;
}

/** What may be done with a store, and from which offset on. */
export interface Access {
  readonly read: boolean;
  readonly write: boolean;
  readonly from: number;
}

const READ_WRITE: Access = { read: true, write: true, from: 0 };
export const READ_ONLY: Access = { read: true, write: false, from: 0 };

export const notOpenedFor = (action: string): Error =>
  namedError("NotSupportedException", `cannot ${action}: the stream was not opened for that`);

/** What a .NET stream or a RandomAccessFile stands on: a Seekable, or a pipe, which refuses all that needs a position. */
export interface Backing {
  readonly canSeek: boolean;
  readonly reader: ByteReader;
  readonly writer: ByteWriter;
  can(action: "read" | "write"): boolean;
  position(): number;
  length(): number;
  seek(offset: number): void;
  setLength(length: number): void;
  abandonWrite(offset: number): void;
  flush(): undefined;
  close(): undefined;
}

/**
 * A read cursor and a write cursor that share one position in a store. They take turns: the idle one has
 * no bytes and no room, so its next call comes here, and neither pays for a check of its own.
 */
export class Seekable implements Backing, Supply, Outlet {
  readonly canSeek = true;
  readonly reader: ByteReader = new ByteReader(this);
  readonly writer: ByteWriter = new ByteWriter(this);
  readonly #store: Store;
  readonly #access: Access;
  /** The offset before which nothing may be changed. */
  #from: number;
  /** The index in the writer's buffer of the first byte that the store lacks, which is for `reader.offset`. */
  #writeStart = 0;
  /** The store has refused those bytes. They wait for another attempt, and are no part of the length. */
  #isRefused = false;
  #closed = false;

  constructor(store: Store, access: Access = READ_WRITE) {
    this.#store = store;
    this.#access = access;
    this.#from = access.from;
  }

  get isClosed(): boolean {
    return this.#closed;
  }

  can(action: "read" | "write"): boolean {
    return !this.#closed && this.#access[action];
  }

  position(): number {
    this.#checkOpen("give the position");
    return this.reader.offset + this.#written;
  }

  length(): number {
    this.#checkOpen("give the length");
    return Math.max(this.#store.length(), this.#written > 0 && !this.#isRefused ? this.position() : 0);
  }

  /** The position may lie past the end. */
  seek(offset: number): void {
    this.#moveTo(offset);
    this.reader.seeks++;
  }

  #moveTo(offset: number): void {
    this.#checkOpen("seek");
    this.#endWriting();
    this.#checkReach("seek", offset);
    const { reader } = this;
    const index = offset - reader.origin;
    if (index >= 0 && index <= reader.limit) {
      reader.position = index;
    } else {
      this.#endReading();
      reader.origin = offset;
    }
  }

  /** A position past the new end moves back to it. */
  setLength(length: number): void {
    this.#checkAccess("write");
    this.#checkReach("setLength", length);
    // What would be cut off is not written first, so that this can undo a write which the store has refused.
    this.writer.position -= Math.min(Math.max(this.position() - length, 0), this.#written);
    this.flush();
    this.#checkReach("setLength", length);
    this.#store.setLength(length);
    this.reader.seeks++;
    if (this.position() > length) this.seek(length);
  }

  /** Forgets the written bytes that the store lacks, and goes back to `offset`. */
  abandonWrite(offset: number): void {
    this.#detachWriter();
    this.#endReading();
    this.reader.origin = offset;
  }

  refill(count: number): boolean {
    this.#checkAccess("read");
    const { reader } = this;
    const { buffered } = reader;
    // The store may read into the very page that the cursor is on, and fail halfway.
    this.flush();
    const span = this.#store.spanToRead(reader.offset, count);
    const index = reader.offset - span.origin;
    if (index < span.limit) reader.setPage(span, index, span.limit);
    return reader.buffered > buffered;
  }

  lookAhead(count: number): number {
    const withinLength = Math.min(count, this.available());
    if (withinLength === count) return count;
    return (
      withinLength +
      (this.#store.countPastLength?.(this.position() + withinLength, count - withinLength) ?? 0)
    );
  }

  copy(ahead: number, target: Uint8Array): number {
    return this.#store.copy(this.reader.offset + ahead, target);
  }

  skip(count: number): number {
    const skipped = this.lookAhead(count);
    this.#moveTo(this.position() + skipped);
    return skipped;
  }

  available(): number {
    this.#checkAccess("read");
    this.reader.has(0);
    return Math.max(this.length() - this.position(), this.reader.buffered);
  }

  makeRoom(needed: number, total: number): void {
    this.#checkAccess("write");
    this.flush();
    this.reader.seeks++;
    const { offset } = this.reader;
    const span = this.#store.spanToWrite(offset, needed, total);
    this.#writeStart = offset - span.origin;
    this.writer.setPage(span, this.#writeStart, span.limit);
    this.writer.spareFrom = span.spareFrom;
  }

  contents(): Uint8Array<ArrayBuffer> | undefined {
    this.#endWriting();
    return this.#store.contents();
  }

  taken(): undefined {}

  /** Gives the store what was written, and forgets what was read ahead. */
  flush(): undefined {
    this.#endWriting();
    this.#endReading();
  }

  release(): undefined {
    this.flush();
  }

  /** Closes the store even if the flush fails, and then throws what the flush threw. */
  close(): undefined {
    if (this.#closed) return;
    this.#closed = true;
    try {
      this.flush();
    } finally {
      this.#detachWriter();
      this.#store.close();
    }
  }

  get #written(): number {
    return this.writer.position - this.#writeStart;
  }

  #checkOpen(action: string): void {
    if (this.#closed) throw closedError(action);
  }

  #checkAccess(action: "read" | "write"): void {
    this.#checkOpen(action);
    if (!this.#access[action]) throw notOpenedFor(action);
  }

  #checkReach(where: string, offset: number): void {
    const from = this.#from;
    if (offset < from)
      throw new RangeError(`${where}: ${offset} is before ${from}, where the appending began`);
  }

  #endWriting(): void {
    const { reader, writer } = this;
    while (this.#written > 0) {
      this.#isRefused = true;
      const { offset, count } = this.#store.commit(
        writer.bytes,
        this.#writeStart,
        writer.position,
        reader.offset,
      );
      // Another writer has moved the end of the file, so earlier positions may now lie in its bytes.
      if (offset !== reader.offset) this.#from = offset + count;
      reader.origin += offset + count - reader.offset;
      this.#writeStart += count;
    }
    this.#detachWriter();
  }

  #detachWriter(): void {
    this.writer.setPage(NO_PAGE, 0, -1);
    this.#writeStart = 0;
    this.#isRefused = false;
  }

  #endReading(): void {
    this.reader.setPage(NO_PAGE, 0, 0);
  }
}
