import { show } from "../../support/check.js";
import { bytesAt, lengthOf } from "../../support/typed-array.js";
import { closedError } from "../errors.js";
import { newPage, PIECE_BYTES } from "../page.js";
import { Backlog } from "./backlog.js";
import { ByteReader, type Supply } from "./byte-reader.js";

/** Where a reader gets its bytes. */
export interface Source {
  /** Reads up to `length` bytes into `buffer` at `offset`. Returns how many, or -1 at the end. */
  read(buffer: Uint8Array, offset: number, length: number): number;
  /** How many bytes can be read without waiting. */
  available?(): number;
  close?(): void;
}

const FIRST_STEP_BYTES = 4096;
const MAX_STEP_BYTES = 1 << 20;
/** A source that keeps returning 0, as `fs.readSync` does at the end, would otherwise hang the reader. */
const MAX_EMPTY_READS = 100;

/**
 * Supplies a cursor with bytes that come once and in order: from a source, or through `append`. It grows
 * only as they arrive, so a false length prefix costs nothing.
 */
export class SourceBuffer implements Supply {
  readonly reader: ByteReader = new ByteReader(this);
  /** What has arrived beyond the cursor's buffer. */
  readonly #backlog = new Backlog();
  readonly #source: Source | undefined;
  readonly #readAhead: number;
  /** The most to ask of the source at once. It rises each time that the source gives half as much. */
  #step: number;
  /** The offset to keep the bytes from, and for how many more. */
  #mark: { readonly offset: number; readonly limit: number } | undefined;
  #closed = false;

  /** Without `readAhead`, it takes from `source` just the bytes asked for, so the rest stays there. */
  constructor(source?: Source, readAhead = 0) {
    this.#source = source;
    this.#readAhead = readAhead;
    this.#step = Math.max(readAhead, FIRST_STEP_BYTES);
  }

  /** How many bytes have arrived and are unread. */
  get arrived(): number {
    return this.reader.buffered + this.#backlog.length;
  }

  /** Adds a copy of bytes that arrived by other means than a source. */
  append(chunk: Uint8Array): void {
    const { reader } = this;
    const length = lengthOf(chunk);
    if (this.#backlog.length > 0 || reader.buffered + length > MAX_STEP_BYTES) {
      this.#backlog.append(bytesAt(chunk, 0, length));
    } else {
      this.#makeRoom(length);
      reader.bytes.set(chunk, reader.limit);
      reader.limit += length;
    }
  }

  refill(count: number): boolean {
    this.checkOpen();
    const { reader } = this;
    const wanted = Math.min(Math.max(count - reader.buffered, this.#readAhead), this.#step);
    const waiting = Math.min(this.#backlog.length, PIECE_BYTES);
    if (!waiting && !this.#source) return false;
    this.#makeRoom(waiting || Math.max(this.#readAhead, Math.min(wanted, this.#step >> 1)));
    const { bytes, limit } = reader;
    const got = waiting
      ? this.#backlog.copy(0, bytes.subarray(limit, limit + waiting))
      : this.#read(bytes, limit, Math.min(wanted, bytes.length - limit));
    this.#backlog.drop(waiting);
    if (got >= this.#step >> 1) this.#step = Math.max(this.#step, Math.min(32 * got, MAX_STEP_BYTES));
    reader.limit += got;
    return got > 0;
  }

  lookAhead(count: number): number {
    const read = this.#read.bind(this);
    while (this.#source && this.arrived < count && this.#backlog.add(count - this.arrived, read));
    return Math.min(count, this.arrived);
  }

  copy(ahead: number, target: Uint8Array): number {
    const { bytes, position, limit, buffered } = this.reader;
    const head = bytes.subarray(position + ahead, Math.min(limit, position + ahead + target.length));
    target.set(head);
    return head.length + this.#backlog.copy(Math.max(ahead - buffered, 0), target.subarray(head.length));
  }

  skip(count: number): number {
    const { reader } = this;
    let skipped = 0;
    while (skipped < count && (reader.buffered > 0 || this.refill(count - skipped)))
      skipped += reader.skip(Math.min(reader.buffered, count - skipped));
    return skipped;
  }

  available(): number {
    this.checkOpen();
    return this.arrived + (this.#source?.available?.() ?? 0);
  }

  /** Keeps the bytes from here on for `reset`, until more than `limit` and a buffer's worth have been read. */
  mark(limit: number): void {
    this.#mark = { offset: this.reader.offset, limit: Math.max(limit, this.#readAhead) };
  }

  /** Goes back to the mark, unless its bytes have been let go. */
  reset(): boolean {
    this.checkOpen();
    if (this.#mark) this.reader.position = this.#mark.offset - this.reader.origin;
    this.reader.seeks++;
    return !!this.#mark;
  }

  /** Forgets the bytes that have arrived and are unread. */
  discard(): void {
    this.reader.limit = this.reader.position;
    this.#backlog.drop(this.#backlog.length);
  }

  checkOpen(): void {
    if (this.#closed) throw closedError("read");
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.discard();
    this.#source?.close?.();
  }

  /** Reads from the source once, and returns 0 at its end. */
  #read(bytes: Uint8Array, offset: number, length: number): number {
    let count: number | undefined = 0;
    for (let tries = 0; count === 0 && tries < MAX_EMPTY_READS; tries++) {
      count = this.#source?.read(bytes, offset, length);
    }
    if (count === -1) return 0;
    if (count !== undefined && Number.isInteger(count) && count >= 1 && count <= length) return count;
    throw new TypeError(`source.read must return 1 to ${length}, or -1 at the end; got ${show(count)}`);
  }

  #makeRoom(room: number): void {
    const { reader } = this;
    const { bytes, position, limit } = reader;
    if (this.#mark && reader.offset - this.#mark.offset > this.#mark.limit) this.#mark = undefined;
    const start = this.#mark ? this.#mark.offset - reader.origin : position;
    const kept = limit - start;
    const needed = 2 * kept + room;
    // A buffer that one long line or string has grown is let go.
    const isOversized = bytes.length > 4 * Math.max(needed, MAX_STEP_BYTES);
    if (limit + room <= bytes.length && !isOversized) return;
    const fits = needed <= bytes.length && !isOversized;
    const page = fits ? reader : newPage(Math.max(needed, FIRST_STEP_BYTES));
    page.bytes.set(bytes.subarray(start, limit));
    reader.setPage(page, position - start, kept);
  }
}
