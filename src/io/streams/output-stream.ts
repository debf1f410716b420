import type { Bytes } from "../../codec/types.js";
import { OUTLET, type OwnSink, ownerOf, SHARE_WRITER, writeThrough } from "../adapters/own-sink.js";
import type { Sink } from "../adapters/plain-sink.js";
import { type AnySink, type Completion, openChannel } from "../adapters/sinks.js";
import { checkInt, checkSlice } from "../arguments.js";
import { asyncDispose, dispose } from "../dispose.js";
import { OWN_METHODS, overrides } from "../overrides.js";
import { inMemory } from "../seekable/memory-store.js";
import { ByteWriter, type Outlet } from "../write/byte-writer.js";
import { SinkBuffer } from "../write/sink-buffer.js";

/** @internal */
export const WRITER: unique symbol = /* @__PURE__ */ Symbol("writer");

/** @internal */
export const RELEASE: unique symbol = /* @__PURE__ */ Symbol("release");

function openWriter(where: string, sink: AnySink | ByteWriter | undefined): ByteWriter {
  if (sink instanceof ByteWriter) return sink;
  return (sink === undefined ? inMemory() : new SinkBuffer(openChannel(where, sink))).writer;
}

/** What Java's `OutputStream` offers, on the write cursor. */
export class OutputStream<Target = Sink> implements Sink {
  /** @internal */
  readonly [WRITER]: ByteWriter;
  /** What `flush` and `close` go to: the stream of ours whose cursor this one shares, or the cursor's outlet. */
  readonly #owner: Omit<Sink, "write">;

  /**
   * A stream that wraps another of ours shares its cursor, so that bytes reach it with no flush, as in Java.
   * @internal
   */
  constructor(where: string, sink: AnySink | ByteWriter | undefined) {
    const shared = (sink as OwnSink)?.[SHARE_WRITER]?.();
    this[WRITER] = shared ?? openWriter(where, sink);
    this.#owner = shared ? ownerOf(sink as OwnSink, shared) : this[WRITER].outlet;
  }

  /** @internal */
  get [OWN_METHODS](): object {
    return OutputStream.prototype;
  }

  /** @internal */
  [SHARE_WRITER](): ByteWriter | undefined {
    return overrides(this, "write") ? writeThrough(this) : this[WRITER];
  }

  /** @internal */
  get [OUTLET](): Outlet {
    return this[WRITER].outlet;
  }

  /** Writes the low 8 bits of a number, or a copy of some bytes. */
  write(data: number | Bytes, offset?: number, length?: number): void {
    writeData(this[WRITER], data, offset, length);
  }

  /** Hands what is buffered to the sink, and flushes that. A promise resolves when it has taken everything. */
  flush(): Completion<Target> {
    return this.#owner.flush?.() as Completion<Target>;
  }

  /** Flushes, then closes the sink, even if the flush fails. A promise resolves when that is done. */
  close(): Completion<Target> {
    return this.#owner.close?.() as Completion<Target>;
  }

  /**
   * Flushes, and leaves the sink open.
   * @internal
   */
  [RELEASE](): Completion<Target> {
    const { outlet } = this[WRITER];
    return (this.#owner === outlet ? outlet.release() : this.flush()) as Completion<Target>;
  }

  [dispose](): void {
    this.close();
  }

  async [asyncDispose](): Promise<void> {
    await this.close();
  }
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
