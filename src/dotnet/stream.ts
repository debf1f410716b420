import type { Bytes } from "../codec/types.js";
import { type SinkKind, writeThrough } from "../io/adapters/own-sink.js";
import type { SourceKind } from "../io/adapters/sources.js";
import { checkOffset, checkSlice } from "../io/arguments.js";
import { Closeable } from "../io/dispose.js";
import { KIND, overrides } from "../io/kind.js";
import { readInto, readSome } from "../io/read/bulk-reads.js";
import type { Subclass } from "../io/read/read-through.js";
import type { Backing } from "../io/seekable/seekable.js";
import type { ByteWriter } from "../io/write/byte-writer.js";
import { checkInteger, wrongType } from "../support/check.js";

/** `System.IO.SeekOrigin`, with .NET's numbers. */
export const SeekOrigin = /* @__PURE__ */ Object.freeze({ Begin: 0, Current: 1, End: 2 } as const);
export type SeekOrigin = (typeof SeekOrigin)[keyof typeof SeekOrigin];

/** @internal */
export const BACKING: unique symbol = /* @__PURE__ */ Symbol("backing");

/**
 * `System.IO.Stream` on memory or a file. Readers and writers on it see each other's bytes and position with
 * no flush. A write past the end fills the gap with zeros.
 */
export class Stream extends Closeable {
  /** @internal */
  declare readonly [BACKING]: Backing;
  /** @internal */
  declare readonly [KIND]: SourceKind & SinkKind;

  /** @internal */
  constructor(backing: Backing) {
    super();
    this[BACKING] = backing;
    this[KIND] = STREAM;
  }

  get canRead(): boolean {
    return this[BACKING].can("read");
  }

  get canWrite(): boolean {
    return this[BACKING].can("write");
  }

  get canSeek(): boolean {
    return this[BACKING].canSeek && (this.canRead || this.canWrite);
  }

  get length(): number {
    return this[BACKING].length();
  }

  get position(): number {
    return this[BACKING].position();
  }

  set position(position: number | bigint) {
    this[BACKING].seek(checkOffset("position", "position", position, 0));
  }

  /** Returns the new position, which may be past the end. One before the start is a RangeError. */
  seek(offset: number | bigint, origin: SeekOrigin): number {
    const { Begin, Current, End } = SeekOrigin;
    if (origin !== Begin && origin !== Current && origin !== End)
      throw wrongType("seek", "SeekOrigin.Begin, Current or End", origin);
    const from = origin === Begin ? 0 : origin === Current ? this.position : this.length;
    const position = checkInteger("seek", "the new position", from + checkOffset("seek", "offset", offset));
    this[BACKING].seek(position);
    return position;
  }

  /** Cuts the stream short, or extends it with zeros. A position past the new end moves back to it. */
  setLength(length: number | bigint): void {
    this[BACKING].setLength(checkOffset("setLength", "length", length, 0));
  }

  /**
   * Fills `buffer`, or the given part of it, as far as there are bytes. From a pipe it takes those that have come.
   * Returns how many, which is 0 at the end.
   */
  read(buffer: Bytes, offset?: number, count?: number): number {
    const { reader, canSeek } = this[BACKING];
    const target = checkSlice("read", buffer, offset, count);
    return canSeek ? readInto(reader, target) : readSome(reader, target);
  }

  /** Returns the next byte, or -1 at the end. */
  readByte(): number {
    const { reader } = this[BACKING];
    return reader.has(1) ? reader.bytes[reader.position++] : -1;
  }

  write(buffer: Bytes, offset?: number, count?: number): void {
    this[BACKING].writer.writeBytes(checkSlice("write", buffer, offset, count));
  }

  writeByte(value: number): void {
    checkInteger("writeByte", "value", value, 0, 0xff);
    const { writer } = this[BACKING];
    const at = writer.take(1);
    writer.view.setInt8(at, value);
  }

  flush(): void {
    this[BACKING].flush();
  }

  close(): void {
    this[BACKING].close();
  }
}

const STREAM: SourceKind & SinkKind = {
  Class: Stream,
  readerOf: (stream: Stream) => stream[BACKING].reader,

  /**
   * As in .NET, a subclass gets single bytes in `readByte` and `writeByte`. If it has only `read` and `write`, those
   * get them, so that it misses none.
   */
  subclassOf(stream: Stream): Subclass | undefined {
    const hasReadByte = overrides(stream, "readByte");
    if (!hasReadByte && !overrides(stream, "read")) return undefined;
    const read = (buffer: Uint8Array, offset: number, count: number): number => {
      // A stream marks the end with 0, and a source with -1.
      if (count > 1 || !hasReadByte) return stream.read(buffer, offset, count) || -1;
      const byte = stream.readByte();
      buffer[offset] = byte;
      return byte < 0 ? -1 : 1;
    };
    return { read, seekable: stream.canSeek ? stream : undefined };
  },

  shareWriter(stream: Stream): ByteWriter {
    if (overrides(stream, "writeByte")) return writeThrough(stream, (value) => stream.writeByte(value));
    return overrides(stream, "write") ? writeThrough(stream) : stream[BACKING].writer;
  },
};
