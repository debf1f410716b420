import type { Bytes } from "../codec/types.js";
import { SHARE_READER } from "../io/adapters/sources.js";
import { checkOffset, checkSlice } from "../io/arguments.js";
import { readInto } from "../io/bulk-reads.js";
import type { ByteReader } from "../io/byte-reader.js";
import type { ByteWriter } from "../io/byte-writer.js";
import { dispose } from "../io/dispose.js";
import { OWN_METHODS, overrides } from "../io/overrides.js";
import { SHARE_WRITER, writeThrough } from "../io/own-sink.js";
import { ReadThrough } from "../io/read-through.js";
import type { Seekable } from "../io/seekable.js";
import { checkInteger, wrongType } from "../support/check.js";

/** `System.IO.SeekOrigin`, with .NET's numbers. */
export const SeekOrigin = /* @__PURE__ */ Object.freeze({ Begin: 0, Current: 1, End: 2 } as const);
export type SeekOrigin = (typeof SeekOrigin)[keyof typeof SeekOrigin];

/** @internal */
export const SEEKABLE: unique symbol = /* @__PURE__ */ Symbol("seekable");

/**
 * `System.IO.Stream` on a seekable store. Readers and writers on it see each other's bytes and position with
 * no flush. A write past the end fills the gap with zeros.
 */
export class Stream {
  /** @internal */
  readonly [SEEKABLE]: Seekable;

  /** @internal */
  constructor(seekable: Seekable) {
    this[SEEKABLE] = seekable;
  }

  /** @internal */
  get [OWN_METHODS](): object {
    return Stream.prototype;
  }

  /**
   * As in .NET, a subclass gets single bytes in `readByte` and `writeByte`. If it has only `read` and `write`, those
   * get them, so that it misses none.
   * @internal
   */
  [SHARE_READER](): ByteReader {
    const { reader } = this[SEEKABLE];
    const hasReadByte = overrides(this, "readByte");
    if (!hasReadByte && !overrides(this, "read")) return reader;
    const read = (buffer: Uint8Array, offset: number, count: number): number => {
      // A stream marks the end with 0, and a source with -1.
      if (count > 1 || !hasReadByte) return this.read(buffer, offset, count) || -1;
      const byte = this.readByte();
      buffer[offset] = byte;
      return byte < 0 ? -1 : 1;
    };
    return new ReadThrough({ read, seekable: this.canSeek ? this : undefined }, reader).reader;
  }

  /** @internal */
  [SHARE_WRITER](): ByteWriter {
    if (overrides(this, "writeByte")) return writeThrough(this, (value) => this.writeByte(value));
    return overrides(this, "write") ? writeThrough(this) : this[SEEKABLE].writer;
  }

  get canRead(): boolean {
    return this[SEEKABLE].can("read");
  }

  get canWrite(): boolean {
    return this[SEEKABLE].can("write");
  }

  get canSeek(): boolean {
    return this.canRead || this.canWrite;
  }

  get length(): number {
    return this[SEEKABLE].length();
  }

  get position(): number {
    return this[SEEKABLE].position();
  }

  set position(position: number | bigint) {
    this[SEEKABLE].seek(checkOffset("position", "position", position, 0));
  }

  /** Returns the new position, which may be past the end. One before the start is a RangeError. */
  seek(offset: number | bigint, origin: SeekOrigin): number {
    const { Begin, Current, End } = SeekOrigin;
    if (origin !== Begin && origin !== Current && origin !== End)
      throw wrongType("seek", "SeekOrigin.Begin, Current or End", origin);
    const from = origin === Begin ? 0 : origin === Current ? this.position : this.length;
    const position = checkInteger("seek", "the new position", from + checkOffset("seek", "offset", offset));
    this[SEEKABLE].seek(position);
    return position;
  }

  /** Cuts the stream short, or extends it with zeros. A position past the new end moves back to it. */
  setLength(length: number | bigint): void {
    this[SEEKABLE].setLength(checkOffset("setLength", "length", length, 0));
  }

  /** Fills `buffer`, or the given part of it, as far as there are bytes. Returns how many, which is 0 at the end. */
  read(buffer: Bytes, offset?: number, count?: number): number {
    return readInto(this[SEEKABLE].reader, checkSlice("read", buffer, offset, count));
  }

  /** Returns the next byte, or -1 at the end. */
  readByte(): number {
    const { reader } = this[SEEKABLE];
    return reader.has(1) ? reader.bytes[reader.position++] : -1;
  }

  write(buffer: Bytes, offset?: number, count?: number): void {
    this[SEEKABLE].writer.writeBytes(checkSlice("write", buffer, offset, count));
  }

  writeByte(value: number): void {
    checkInteger("writeByte", "value", value, 0, 0xff);
    const { writer } = this[SEEKABLE];
    const at = writer.take(1);
    writer.view.setUint8(at, value);
  }

  flush(): void {
    this[SEEKABLE].flush();
  }

  close(): void {
    this[SEEKABLE].close();
  }

  [dispose](): void {
    this.close();
  }
}
