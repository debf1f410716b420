import { checkInteger, toBytes } from "../codec/check.js";
import type { Bytes } from "../codec/types.js";
import { type AnySink, type Completion, openChannel } from "../io/adapters/sinks.js";
import { copyWritten } from "../io/bulk-writes.js";
import { InputStream } from "../io/input-stream.js";
import { MemoryStore } from "../io/memory-store.js";
import { OutputStream, WRITER } from "../io/output-stream.js";
import { Seekable } from "../io/seekable.js";

/** A source over bytes in memory, which it does not copy. */
export class ByteArrayInputStream extends InputStream {
  readonly #memory: Seekable;
  #mark = 0;

  /** As in Java, a range that passes the end of the bytes stops there. */
  constructor(bytes: Bytes, offset = 0, length: number = Number.MAX_SAFE_INTEGER) {
    const where = "ByteArrayInputStream";
    const end = checkInteger(where, "offset", offset) + checkInteger(where, "length", length);
    const memory = new Seekable(new MemoryStore(toBytes(where, bytes).subarray(offset, end)));
    super(where, memory.reader);
    this.#memory = memory;
  }

  markSupported(): boolean {
    return true;
  }

  /** Remembers the position for `reset`. As in Java, the limit has no effect. */
  mark(_readAheadLimit?: number): void {
    this.#mark = this.#memory.position();
  }

  reset(): void {
    this.#memory.seek(this.#mark);
  }

  /** Has no effect, as in Java. */
  override close(): void {}
}

/** A sink that keeps its bytes in memory. */
export class ByteArrayOutputStream extends OutputStream {
  readonly #memory: Seekable;

  constructor(capacity = 0) {
    const where = "ByteArrayOutputStream";
    const memory = new Seekable(new MemoryStore(checkInteger(where, "capacity", capacity)));
    super(where, memory.writer);
    this.#memory = memory;
  }

  writeBytes(bytes: Bytes): void {
    this.write(toBytes("writeBytes", bytes));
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
  }

  /** Returns a copy of everything written. */
  toByteArray(): Uint8Array<ArrayBuffer> {
    return copyWritten("toByteArray", this[WRITER]);
  }

  /** Has no effect, as in Java. */
  override close(): void {}
}
