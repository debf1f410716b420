import type { Bytes } from "../../codec/types.js";
import { wrongType } from "../../support/check.js";
import type { Watchable } from "../write/sink-buffer.js";
import { isNodeReadable, NodeChunks } from "./node-readable.js";
import { ignoreFailure, warnOf } from "./unheard.js";
import { watchWebStream } from "./web-failure.js";

/** All that an asynchronous reader takes. A stream in Node's oldest style has a `pipe`, but no iterator. */
export type AsyncInput = AsyncIterable<Bytes> | ReadableStream<Bytes> | { pipe(...args: never[]): unknown };

/** An asynchronous input behind one set of calls. */
export interface Chunks extends Watchable {
  /** Called within every read that may have to wait, before anything else can happen to the input. */
  begin?(): void;
  next(): Promise<{ done?: boolean | undefined; value?: unknown }>;
  /** Lets go of the input. It settles even while a `next` is waiting. */
  cancel(): Promise<unknown>;
  /** Whether a new reader of the same input would start afresh, rather than go on from here. */
  startsAfresh?(): boolean;
}

/** A branch of a `tee`, such as a cloned body, confirms a cancel only when the other branch is done too. */
const CANCEL_MS = 200;

/** Whether it has its bytes only later. */
export const isAsyncInput = (input: unknown): boolean =>
  Symbol.asyncIterator in Object(input) || "getReader" in Object(input) || isNodeReadable(Object(input));

function iteratorChunks(iterable: AsyncIterable<Bytes> & { destroy?(): void }): Chunks {
  const iterator = iterable[Symbol.asyncIterator]();
  let isWaiting = false;
  return {
    next() {
      isWaiting = true;
      return Promise.resolve(iterator.next()).finally(() => (isWaiting = false));
    },
    async cancel() {
      const cancelled = Promise.resolve(iterable.destroy ? iterable.destroy() : iterator.return?.());
      // A generator that waits for a chunk may never answer.
      if (isWaiting) ignoreFailure(cancelled);
      else await cancelled;
    },
    startsAfresh: () => iterator !== (iterable as object),
  };
}

/** Not every browser can iterate a ReadableStream, and only its reader can cancel a waiting read. */
const webChunks = (reader: ReadableStreamDefaultReader<Bytes>): Chunks => ({
  next: () => reader.read(),
  watch: (onFailure) => watchWebStream(reader.closed, onFailure),
  cancel() {
    const cancelled = reader.cancel();
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        cancelled.catch((error) => warnOf(error, "a stream failed to cancel after its reader had closed"));
        resolve(undefined);
      }, CANCEL_MS);
      cancelled.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  },
});

/** Chooses the adapter for an input, or throws a TypeError. */
export function openChunks(where: string, input: AsyncInput): Chunks {
  if (!isAsyncInput(input)) {
    const forPair = Object(input).readable?.getReader ? "; pass its .readable" : "";
    const advice = ArrayBuffer.isView(input) ? "; for bytes in memory, use DataInputStream" : forPair;
    throw wrongType(where, "an async iterable or a ReadableStream", input, advice);
  }
  // A superagent request emits no "data", and is not even sent until it is piped or awaited.
  if (isNodeReadable(input) && "then" in input && !input.read && !input.resume)
    throw wrongType(
      where,
      "a stream that emits its bytes",
      input,
      "; pipe it into a PassThrough, and pass that",
    );
  if (isNodeReadable(input)) return new NodeChunks(input);
  return "getReader" in input ? webChunks(input.getReader()) : iteratorChunks(input as AsyncIterable<Bytes>);
}
