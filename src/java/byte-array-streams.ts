import type { Bytes } from "../codec/types.js";
import { type AnySink, type Completion, openChannel } from "../io/adapters/sinks.js";
import { checkSlice } from "../io/arguments.js";
import { KIND } from "../io/kind.js";
import { inMemory } from "../io/seekable/memory-store.js";
import type { Seekable } from "../io/seekable/seekable.js";
import { InputStream, READER } from "../io/streams/input-stream.js";
import { OutputStream, WRITER } from "../io/streams/output-stream.js";
import { copyWritten } from "../io/write/bulk-writes.js";
import { checkInteger, toBytes, wrongType } from "../support/check.js";
import { decodeLatin1 } from "../support/strings.js";
import { bytesAt, lengthOf } from "../support/typed-array.js";
import { getUtf8 } from "../support/utf8.js";

/** A source over bytes in memory, which it does not copy. */
export class ByteArrayInputStream extends InputStream {
  /** As in Java, a range that passes the end of the bytes stops there. */
  constructor(bytes: Bytes, offset = 0, length: number = Number.MAX_SAFE_INTEGER) {
    const where = "ByteArrayInputStream";
    checkInteger(where, "offset", offset);
    checkInteger(where, "length", length);
    const all = toBytes(where, bytes);
    super(where, bytesAt(all, Math.min(offset, lengthOf(all)), length));
    this[KIND] = { ...this[KIND], readNothing: () => (this[READER].has(1) ? 0 : -1) };
  }

  /** Has no effect, as in Java. */
  override close(): void {}
}

/** A sink that keeps its bytes in memory. */
export class ByteArrayOutputStream extends OutputStream {
  readonly #memory: Seekable;

  constructor(capacity?: number) {
    const where = "ByteArrayOutputStream";
    const memory = inMemory(capacity === undefined ? undefined : checkInteger(where, "capacity", capacity));
    super(where, memory.writer);
    this.#memory = memory;
  }

  writeBytes(bytes: Bytes, offset?: number, length?: number): void {
    const part = checkSlice("writeBytes", bytes, offset, length);
    this.write(part, 0, lengthOf(part));
  }

  /** Gives `sink` a copy of everything written, and neither flushes nor closes it. */
  writeTo<Target extends AnySink>(sink: Target): Completion<Target> {
    const channel = openChannel("writeTo", sink);
    channel.write(this.toByteArray());
    return channel.release(false) as Completion<Target>;
  }

  size(): number {
    return this.#memory.length();
  }

  /** Forgets everything written, and keeps the memory. */
  reset(): void {
    this.#memory.setLength(0);
    this.#memory.makeRoom(0, 0);
  }

  /** The bytes as text: in UTF-8, or in "ISO-8859-1" or "US-ASCII" if named. What does not decode is U+FFFD. */
  override toString(charset = "UTF-8"): string {
    const bytes = this.toByteArray();
    const name = typeof charset === "string" ? charset : "";
    if (/^utf-?8$/i.test(name)) return getUtf8(bytes, 0, bytes.length);
    if (/^(iso[-_]8859[-_]1|latin1)$/i.test(name)) return decodeLatin1(bytes, 0, bytes.length);
    if (/^(us[-_])?ascii$/i.test(name))
      return decodeLatin1(bytes, 0, bytes.length).replace(/[\x80-\xff]/g, "\ufffd");
    const advice = "; for another, write new TextDecoder(name).decode(stream.toByteArray())";
    throw wrongType("toString", '"UTF-8", "ISO-8859-1" or "US-ASCII"', charset, advice);
  }

  /** Returns a copy of everything written. */
  toByteArray(): Uint8Array<ArrayBuffer> {
    return copyWritten("toByteArray", this[WRITER]);
  }

  /** Has no effect, as in Java. */
  override close(): void {}
}
