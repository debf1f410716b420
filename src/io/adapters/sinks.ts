import { classOf, wrongType } from "../../support/check.js";
import { type OwnSink, ownChannel, SHARE_WRITER } from "../own-sink.js";
import type { Channel } from "../sink-buffer.js";
import { isFileHandle } from "./file-handle.js";
import { isNodeWritable, NodeWritableChannel } from "./node-writable.js";
import { PlainSinkChannel, type Sink } from "./plain-sink.js";
import { isDenoWriter } from "./runtime-sinks.js";

/** All that a writer takes: a Sink, which Node's streams and file handles are too, or a web stream. */
export type AnySink = Sink | WritableStream<Uint8Array<ArrayBuffer>>;

type Later = (...args: never[]) => PromiseLike<unknown>;
type LaterSink = { write: Later } | { flush: Later } | { close: Later } | { prependOnceListener: unknown };

/** What `flush`, `close` and the like return: a promise if the sink answers later. */
export type Completion<Target, Result = void> = Target extends LaterSink ? Promise<Result> : Result;

const isAsync = (method: unknown): boolean => classOf(method) === "AsyncFunction";

/** @internal */
export function openChannel(where: string, sink: AnySink): Channel {
  if (typeof (sink as WritableStream)?.getWriter === "function") {
    const writer = (sink as WritableStream).getWriter();
    return new PlainSinkChannel(writer, {
      answersLater: true,
      queues: true,
      onRelease: () => writer.releaseLock(),
    });
  }
  const plain = sink as Sink;
  // A Buffer has a `write` too, for strings.
  if (ArrayBuffer.isView(sink) || typeof plain?.write !== "function") {
    const advice =
      "; give no sink and take the bytes afterwards, or fill these through a MemoryStream or ByteBuffer";
    throw wrongType(where, "a sink with a write method", sink, ArrayBuffer.isView(sink) ? advice : "");
  }
  if (SHARE_WRITER in plain) return ownChannel(plain as OwnSink);
  if (isNodeWritable(plain)) return new NodeWritableChannel(plain);
  const isWebWriter = "releaseLock" in plain && "desiredSize" in plain;
  const sharesLine = isFileHandle(plain) || isDenoWriter(plain);
  const answersLater = isWebWriter || sharesLine || [plain.write, plain.flush, plain.close].some(isAsync);
  return new PlainSinkChannel(plain, { answersLater, sharesLine, queues: isWebWriter });
}
