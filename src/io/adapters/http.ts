// Node ends some HTTP messages as if they were whole when they are not. These functions notice that.

import { isInputComplete, type NodeStream } from "./node-stream.js";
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

/** Starts to watch a stream's input. The result tells, at the end, whether a reset or an answer has closed it. */
export function watchInput(stream: Http2Stream): () => "reset" | "answered" | false {
  let wasClosedEarly = false;
  if (!("respond" in stream)) {
    // A server may answer in full and then reset the stream, with no error, to stop the upload.
    stream.prependListener("aborted", () => (wasClosedEarly = !isInputComplete(stream)));
    return () => (wasClosedEarly || !!stream.rstCode) && "reset";
  }
  // A turn after the answer, Node closes a stream that nothing has read, and throws away what it holds.
  const wasDropped = stream.closed && stream.readableFlowing !== false && !stream.listenerCount("data");
  const onAnswered = (): void => {
    const isUnread = stream.readableFlowing === null && !stream.readableDidRead;
    const look = (): boolean => (wasClosedEarly = (isUnread || !!stream.closed) && !isInputComplete(stream));
    if (!look() || !stream.closed) nextTurn(look);
  };
  if (stream.writableFinished) onAnswered();
  else stream.prependListener("finish", onAnswered);
  const isCut = (): boolean => !stream.endAfterHeaders && (wasDropped || wasClosedEarly);
  return () => (stream.aborted || stream.rstCode ? "reset" : isCut() && "answered");
}

/** The length of a request's body, if its headers say. */
export function contentLengthOf({ headers = {}, httpVersion }: NodeStream): number | undefined {
  if (headers["content-length"]) return Number(headers["content-length"]);
  return httpVersion?.startsWith("1") && !headers["transfer-encoding"] ? 0 : undefined;
}
