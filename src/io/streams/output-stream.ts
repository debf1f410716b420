import type { Bytes } from "../../codec/types.js";
import { isOwnSink, type OwnSink, ownerOf, type SinkKind, writeThrough } from "../adapters/own-sink.js";
import type { Sink } from "../adapters/plain-sink.js";
import { type AnySink, type Completion, openChannel } from "../adapters/sinks.js";
import { checkInt, checkSlice } from "../arguments.js";
import { AwaitedCloseable } from "../dispose.js";
import { KIND, overrides } from "../kind.js";
import { inMemory } from "../seekable/memory-store.js";
import { ByteWriter, type Outlet } from "../write/byte-writer.js";
import { SinkBuffer } from "../write/sink-buffer.js";

/** @internal */
export const WRITER: unique symbol = /* @__PURE__ */ Symbol("writer");

const OWNER: unique symbol = /* @__PURE__ */ Symbol("owner");

function openWriter(where: string, sink: AnySink | ByteWriter | undefined): ByteWriter {
  if (sink instanceof ByteWriter) return sink;
  return (sink === undefined ? inMemory() : new SinkBuffer(openChannel(where, sink))).writer;
}

/** What Java's `OutputStream` offers, on the write cursor. */
export class OutputStream<Target = Sink> extends AwaitedCloseable implements Sink {
  /** @internal */
  declare readonly [WRITER]: ByteWriter;
  /** @internal */
  declare [KIND]: SinkKind;
  /**
   * What `flush` and `close` go to: the stream of ours whose cursor this one shares, or the cursor's outlet.
   * @internal
   */
  declare readonly [OWNER]: Omit<Sink, "write">;

  /**
   * A stream that wraps another of ours shares its cursor, so that bytes reach it with no flush, as in Java.
   * @internal
   */
  constructor(where: string, sink: AnySink | ByteWriter | undefined) {
    super();
    const shared = isOwnSink(sink) ? sink[KIND].shareWriter(sink) : undefined;
    this[WRITER] = shared ?? openWriter(where, sink);
    this[KIND] = OUTPUT_STREAM;
    this[OWNER] = shared ? ownerOf(sink as OwnSink, shared) : this[WRITER].outlet;
  }

  /** Writes the low 8 bits of a number, or a copy of some bytes. */
  write(data: number | Bytes, offset?: number, length?: number): void {
    writeData(this[WRITER], data, offset, length);
  }

  /** Hands what is buffered to the sink, and flushes that. A promise resolves when it has taken everything. */
  flush(): Completion<Target> {
    return this[OWNER].flush?.() as Completion<Target>;
  }

  /** Flushes, then closes the sink, even if the flush fails. A promise resolves when that is done. */
  close(): Completion<Target> {
    return this[OWNER].close?.() as Completion<Target>;
  }
}

/** @internal */
export const outletOf = (stream: OutputStream): Outlet => stream[WRITER].outlet;

const OUTPUT_STREAM: SinkKind = {
  Class: OutputStream,
  shareWriter: (stream: OutputStream) => (overrides(stream, "write") ? writeThrough(stream) : stream[WRITER]),
  outletOf,
};

/**
 * Flushes, and leaves the sink open.
 * @internal
 */
export function release<Target>(stream: OutputStream<Target>): Completion<Target> {
  const { outlet } = stream[WRITER];
  return (stream[OWNER] === outlet ? outlet.release() : stream.flush()) as Completion<Target>;
}

/**
 * `OutputStream.write`, returning the number of bytes written.
 * @internal
 */
export function writeData(
  writer: ByteWriter,
  data: number | Bytes,
  offset?: number,
  length?: number,
): number {
  if (typeof data !== "number") return writer.writeBytes(checkSlice("write", data, offset, length));
  if (offset !== undefined || length !== undefined)
    throw new TypeError("write: an offset and a length go with bytes, not with a number");
  checkInt("write", data);
  const at = writer.take(1);
  writer.view.setInt8(at, data);
  return 1;
}
