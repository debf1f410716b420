// Node ends some HTTP messages as if they were whole when they are not. These functions notice that.

import { hasReceivedAll, type NodeStream } from "./node-stream.js";
import { nextTurn } from "./poll.js";

/** An `Http2Stream`. It is `aborted` if it was closed before its writing side was ended. */
export interface Http2Stream extends NodeStream {
  readonly aborted: boolean;
  readonly rstCode: number | undefined;
  readonly endAfterHeaders?: boolean;
}

/** The stream itself, or the one beneath a request or a response of the compatibility API. */
export function http2StreamOf(stream: object): Http2Stream | undefined {
  const isMessage = "httpVersion" in stream || "setHeader" in stream;
  const candidate = isMessage ? (stream as { stream?: unknown }).stream : stream;
  return "rstCode" in Object(candidate) ? (candidate as Http2Stream) : undefined;
}

/** A stream whose last bytes close the exchange is destroyed with no "finish", so that is not asked for. */
export const hasSentAll = ({ aborted, rstCode, writableEnded, writableFinished }: Http2Stream): boolean =>
  !aborted && !!(writableFinished || (writableEnded && !rstCode));

/** Starts to watch a stream's input. The result tells, at the end, whether a reset has cut it off. */
export function watchReset(stream: Http2Stream): () => boolean {
  if ("respond" in stream) return () => stream.aborted || !!stream.rstCode;
  // A server may answer in full and then reset the stream, with no error, to stop the upload.
  let wasAbortedEarly = false;
  stream.prependListener("aborted", () => {
    wasAbortedEarly = !hasReceivedAll(stream);
  });
  return () => wasAbortedEarly || !!stream.rstCode;
}

/**
 * A server drops the body of a request that is answered before anything has read it. To prevent that would hold
 * up the exchange, so this only watches. The result tells whether it has happened.
 */
export function watchDrop(http2: Http2Stream): () => boolean {
  if (!("respond" in http2) || http2.endAfterHeaders) return () => false;
  let isDropped = !!http2.closed && http2.readableFlowing !== false && http2.listenerCount("data") === 0;
  const onAnswered = (): void => {
    isDropped ||= http2.readableFlowing === null && !http2.readableDidRead && !hasReceivedAll(http2);
    // Node closes the stream a turn later, and the end of the body may come before that.
    if (isDropped && !http2.closed) nextTurn(() => (isDropped &&= !hasReceivedAll(http2)));
  };
  if (http2.writableFinished) onAnswered();
  else http2.prependListener("finish", onAnswered);
  return () => isDropped;
}

/** The length of a request's body, or Infinity if its headers do not say. */
export function declaredLength(request: object): number {
  const { headers = {}, httpVersionMajor } = request as { headers?: object; httpVersionMajor?: number };
  if ("content-length" in headers) return Number(headers["content-length"]);
  return httpVersionMajor === 1 && !("transfer-encoding" in headers) ? 0 : Number.POSITIVE_INFINITY;
}
