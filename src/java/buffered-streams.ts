import type { Bytes } from "../codec/types.js";
import type { Sink } from "../io/adapters/plain-sink.js";
import { type AnySink, openChannel } from "../io/adapters/sinks.js";
import { openReader, sharedReader } from "../io/adapters/sources.js";
import { checkSkip } from "../io/arguments.js";
import { namedError } from "../io/errors.js";
import { KIND } from "../io/kind.js";
import type { Source, SourceBuffer } from "../io/read/source-buffer.js";
import { Seekable } from "../io/seekable/seekable.js";
import { InputStream, READER } from "../io/streams/input-stream.js";
import { OutputStream } from "../io/streams/output-stream.js";
import { SinkBuffer } from "../io/write/sink-buffer.js";
import { checkInteger } from "../support/check.js";

const DEFAULT_SIZE = 8192;

/** Reads a source `size` bytes ahead, and can go back to a mark. A file or memory needs no second buffer. */
export class BufferedInputStream extends InputStream {
  #mark: number | undefined;

  constructor(input: Bytes | Source, size: number = DEFAULT_SIZE) {
    const where = "BufferedInputStream";
    checkInteger(where, "size", size, 1);
    const shared = sharedReader(input);
    const source = shared ? new InputStream(where, input) : input;
    super(where, shared?.supply instanceof Seekable ? input : openReader(where, source, size));
    this[KIND] = { ...this[KIND], Class: BufferedInputStream, readNothing: () => 0 };
  }

  override markSupported(): boolean {
    return true;
  }

  /** Remembers the position for `reset`, for at least the next `readLimit` bytes. */
  override mark(readLimit: number): void {
    checkInteger("mark", "readLimit", readLimit, Number.MIN_SAFE_INTEGER);
    const { supply, offset } = this[READER];
    this.#mark = supply instanceof Seekable && !supply.isClosed ? supply.position() : offset;
    if (!(supply instanceof Seekable)) (supply as SourceBuffer).mark(readLimit);
  }

  /** Throws an Error named IOException if there is no mark, or if it has been read too far past. */
  override reset(): void {
    const { supply } = this[READER];
    if (this.#mark === undefined) throw namedError("IOException", "reset: no mark is set");
    if (supply instanceof Seekable) supply.seek(this.#mark);
    else if (!(supply as SourceBuffer).reset())
      throw namedError("IOException", "reset: more bytes were read since the mark than its limit");
  }

  /** Skips `count` bytes, or to the end, and returns how many that was. It never goes back. */
  override skip(count: number | bigint): number {
    return this[READER].skip(Math.max(checkSkip("skip", count), 0));
  }
}

/** Holds up to `size` bytes back from a sink until `flush` or `close`. */
export class BufferedOutputStream<Target extends AnySink = Sink> extends OutputStream<Target> {
  constructor(sink: Target, size: number = DEFAULT_SIZE) {
    const where = "BufferedOutputStream";
    checkInteger(where, "size", size, 1);
    super(where, new SinkBuffer(openChannel(where, sink), size).writer);
  }
}
