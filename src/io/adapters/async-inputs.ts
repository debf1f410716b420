import type { Bytes } from "../../codec/types.js";
import { wrongType } from "../../support/check.js";
import type { Chunks } from "./chunks.js";
import { isNodeReadable, NodeChunks } from "./node-readable.js";
import { ignoreFailure } from "./unheard.js";

export type AsyncInput = AsyncIterable<Bytes> | ReadableStream<Bytes>;

export const isAsyncInput = (input: unknown): boolean =>
  Symbol.asyncIterator in Object(input) || "getReader" in Object(input);

function iteratorChunks(iterable: AsyncIterable<Bytes> & { destroy?(): void }): Chunks {
  const iterator = iterable[Symbol.asyncIterator]();
  let isWaiting = false;
  return {
    async next() {
      isWaiting = true;
      try {
        return await iterator.next();
      } finally {
        isWaiting = false;
      }
    },
    async cancel() {
      // The iterator of a stream in Node's style lets go of it only once started, and not while it waits.
      const cancelled = Promise.resolve(iterable.destroy ? iterable.destroy() : iterator.return?.());
      // A generator that waits for a chunk may never answer.
      if (isWaiting) ignoreFailure(cancelled);
      else await cancelled;
    },
  };
}

export function openChunks(where: string, input: AsyncInput): Chunks {
  if (!isAsyncInput(input)) {
    const advice = ArrayBuffer.isView(input) ? "; for bytes in memory, use DataInputStream" : "";
    throw wrongType(where, "an async iterable or a ReadableStream", input, advice);
  }
  if (isNodeReadable(input)) return new NodeChunks(input);
  if (!("getReader" in input)) return iteratorChunks(input);
  // Not every browser can iterate a ReadableStream, and only its reader can cancel a waiting read.
  const reader = input.getReader();
  return { next: () => reader.read(), cancel: () => reader.cancel() };
}
