import type { Sink } from "./adapters/plain-sink.js";
import { ignoreFailure } from "./adapters/unheard.js";
import type { Answer, ByteWriter } from "./byte-writer.js";
import type { Channel } from "./sink-buffer.js";

/**
 * Our own streams have this method. It gives their cursor, unless a subclass must see every write.
 * @internal
 */
export const SHARE_WRITER: unique symbol = /* @__PURE__ */ Symbol("shareWriter");

/**
 * Those of our streams that can lie over an outside sink have this method, which is `Outlet.taken`.
 * @internal
 */
export const TAKEN: unique symbol = /* @__PURE__ */ Symbol("taken");

/** @internal */
export interface OwnSink extends Sink {
  [TAKEN]?(): Answer;
  [SHARE_WRITER](): ByteWriter | undefined;
}

/**
 * One of our own streams keeps its calls in order, and its answers are passed on as they are.
 * @internal
 */
export function ownChannel(sink: OwnSink): Channel {
  return {
    write(bytes) {
      const { length } = bytes;
      sink.write(bytes.slice());
      return length;
    },
    taken: () => sink[TAKEN]?.(),
    flush: () => sink.flush?.() as Answer,
    close(isWhole) {
      let answer: unknown;
      try {
        if (isWhole) ignoreFailure(sink.flush?.());
      } finally {
        answer = sink.close?.();
      }
      return answer as Answer;
    },
    release: (flushes) => (flushes ? (sink.flush?.() as Answer) : undefined),
  };
}
