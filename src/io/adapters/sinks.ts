import { classOf, wrongType } from "../../support/check.js";
import type { Channel } from "../write/sink-buffer.js";
import { isFileHandle } from "./file-handle.js";
import { NodeWritableChannel } from "./node-writable.js";
import { isOwnSink, ownChannel } from "./own-sink.js";
import { type CallQueue, PlainSinkChannel, type Sink } from "./plain-sink.js";
import { isDenoWriter, ShortWrites } from "./short-writes.js";
import { isNodeWritable } from "./writable-kinds.js";

/** All that a writer takes: a Sink, which Node's streams and file handles are too, or a web stream. */
export type AnySink = Sink | WritableStream<Uint8Array<ArrayBuffer>>;

type Later = (...args: never[]) => PromiseLike<unknown>;
type LaterSink = { write: Later } | { flush: Later } | { close: Later } | { prependOnceListener: unknown };

/** What `flush`, `close` and the like return: a promise if the sink answers later. */
export type Completion<Target, Result = void> = Target extends LaterSink ? Promise<Result> : Result;

const isAsync = (method: unknown): boolean => classOf(method) === "AsyncFunction";

const callQueues = new WeakMap<Sink, CallQueue>();

function lineTo(sink: Sink): CallQueue {
  const queues = "releaseLock" in sink && "desiredSize" in sink;
  // Writers wait for one another only on a runtime's own sinks. A program's may wait for a second writer itself.
  const isShared = isFileHandle(sink) || isDenoWriter(sink);
  const last = callQueues.get(sink);
  const calls = (isShared && last) || {
    unanswered: 0,
    queues,
    writes: last?.writes ?? new ShortWrites(sink),
  };
  callQueues.set(sink, calls);
  if (queues || isShared || [sink.write, sink.flush, sink.close].some(isAsync))
    calls.answered ??= Promise.resolve();
  return calls;
}

/** @internal */
export function openChannel(where: string, sink: AnySink): Channel {
  if (typeof (sink as WritableStream)?.getWriter === "function") {
    const writer = (sink as WritableStream).getWriter();
    return new PlainSinkChannel(writer, lineTo(writer), () => writer.releaseLock());
  }
  const plain = sink as Sink;
  // A Buffer has a `write` too, for strings.
  if (ArrayBuffer.isView(sink) || typeof plain?.write !== "function") {
    const advice =
      "; give no sink and take the bytes afterwards, or fill these through a MemoryStream or ByteBuffer";
    const forPair = Object(sink).writable?.getWriter ? "; pass its .writable" : "";
    throw wrongType(where, "a sink with a write method", sink, ArrayBuffer.isView(sink) ? advice : forPair);
  }
  if (isOwnSink(plain)) return ownChannel(plain);
  return isNodeWritable(plain) ? NodeWritableChannel.of(plain) : new PlainSinkChannel(plain, lineTo(plain));
}
