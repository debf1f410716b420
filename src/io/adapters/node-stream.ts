// The state of a stream in Node's style. Only this file reads private fields, and only where a stream may have no
// public one that says the same.

import { globals } from "../../support/globals.js";

type Flags<Name extends string> = { readonly [Key in Name]?: boolean };
type State = Flags<"ending" | "ended" | "endEmitted" | "finalCalled" | "finished" | "emitClose"> & {
  length?: number;
  pendingcb?: number;
};
type Handle = { writeQueueSize?: number; bytesWritten?: number; _parent?: Handle };
type Listen = (event: string, listener: (first?: unknown, second?: unknown) => void) => unknown;

/** What the kinds have in common. A stream from npm may have little more than the events. */
export interface NodeStream
  extends Record<"on" | "prependListener" | "removeListener", Listen>,
    Flags<"destroyed" | "closed" | "readableEnded" | "readableDidRead" | "_dumped">,
    Flags<"writable" | "writableEnded" | "writableFinished"> {
  listenerCount(event: string): number;
  end?(): unknown;
  readonly errored?: unknown;
  readonly readableFlowing?: boolean | null;
  readonly writableLength?: number;
  readonly headers?: Readonly<Record<string, unknown>>;
  readonly httpVersion?: string;
  readonly socket?: (Flags<"destroyed"> & Partial<Record<"on" | "removeListener", Listen>>) | null;
  readonly _readableState?: State & { pipes?: unknown };
  readonly _writableState?: State;
  getHeader?(name: string): unknown;
  readonly _contentLength?: unknown;
  readonly _handle?: Handle | null;
  readonly session?: { readonly socket?: { readonly bytesWritten?: number } };
}

/** The same memory as a `Buffer`, if the runtime has them. A stream may count on that, as `pipeline` gives it those. */
export const asBuffer = (bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> =>
  globals.Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes;

/** Whether "close" is sure to follow `destroy`. A socket turns the option off only to emit the event itself. */
export const emitsClose = (stream: NodeStream): boolean =>
  !!(stream._writableState ?? stream._readableState)?.emitClose || "connecting" in stream;

/** Whether the last byte of the input has reached the stream, which may still hold it. */
export const isInputComplete = (stream: NodeStream): boolean => !!stream._readableState?.ended;

/** Whether the last byte of the input has left the stream. */
export const isReadableEnded = ({ readableEnded, _readableState: state }: NodeStream): boolean =>
  !!(readableEnded ?? state?.endEmitted ?? state?.ended);

/** Whether what flows has somewhere to go. */
export const isPiped = ({ _readableState: state }: NodeStream): boolean => !![state?.pipes].flat()[0];

/** Whether an HTTP/1 server has begun to throw the body of this request away. */
export const isDumped = (request: NodeStream): boolean => !!request._dumped;

/** Whether `end` has been called. */
export const isWritableEnded = ({ writableEnded, _writableState: state }: NodeStream): boolean =>
  !!(writableEnded ?? (state?.ending || state?.ended));

/** Whether the stream has ended, and has passed on all that was written. */
export function isWritableFinished(stream: NodeStream): boolean {
  const { writableFinished, writable, destroyed, _writableState: state } = stream;
  // One that destroys itself as its last step, as an SFTP upload does, gets no "finish". A destroyed transform
  // answers that step too, but without its last output.
  if (
    destroyed &&
    state?.finalCalled &&
    state.pendingcb === 0 &&
    !stream.errored &&
    !("_transform" in stream)
  )
    return true;
  return writableFinished ?? state?.finished ?? state?.ended ?? (writable === false && !destroyed);
}

/** The `content-length` of an outgoing HTTP message, or NaN. `getHeader` misses one that was given to `writeHead`. */
export const declaredLength = (stream: NodeStream): number =>
  Number(stream.getHeader?.("content-length") ?? stream._contentLength ?? Number.NaN);

/** How much the stream has yet to pass on. Only Node's own streams and their copies say. */
export const queuedLength = ({ writableLength, _writableState: state }: NodeStream): number | undefined =>
  writableLength ?? state?.length;

/**
 * A value that changes as a connection sends. A socket's queue goes out as one write, so its length alone would
 * make a slow peer look like one that has stopped.
 */
export function sendingMark({ writableLength, _handle: handle, session }: NodeStream): string {
  const beneath = [handle?.writeQueueSize, handle?.bytesWritten, handle?._parent?.writeQueueSize];
  return String([writableLength, beneath, session?.socket?.bytesWritten]);
}
