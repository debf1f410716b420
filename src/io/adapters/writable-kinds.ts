// Tells the kinds of writable stream in Node's style apart, as a member's name does not say what it does.

import { hasOwn } from "../../support/check.js";
import { type NodeStream, queuedLength } from "./node-stream.js";

export type Callback = (error?: unknown) => void;

export interface NodeWritable
  extends NodeStream,
    Partial<Record<"cork" | "uncork" | "close", () => unknown>> {
  write(bytes: Uint8Array, second?: Callback, third?: Callback): unknown;
  /** On a stream of streamx, from the moment that it fails. */
  readonly destroying?: boolean;
  /** A method on zlib's streams, and a setting on a file stream. */
  readonly flush?: unknown;
  readonly drain?: unknown;
  readonly isOpen?: unknown;
  readonly opening?: unknown;
  readonly connecting?: unknown;
  readonly pending?: unknown;
  readonly fd?: unknown;
  readonly autoClose?: boolean;
  readonly writableCorked?: number;
  /** On a Minipass, which calls back at once however much it holds: whether its consumer has asked it to wait. */
  readonly paused?: unknown;
}

/** Every emitter's class names the event that shows an error without handling it. `drained` is streamx's. */
export type StreamClass = { errorMonitor?: string; drained?(stream: NodeWritable): Promise<unknown> };

/** Whether it is a stream in Node's style, rather than a program's own sink that happens to emit events. */
export const isNodeWritable = (sink: object): sink is NodeWritable =>
  "on" in sink &&
  "end" in sink &&
  (["writableEnded", "_writableState", "pipe"].some((name) => name in sink) ||
    ("writable" in sink && "readable" in sink && sink.readable === false));

/**
 * Whether `write` is Node's, or stands in for it and takes `(chunk, encoding, callback)` or `(...args)`.
 * Beneath any such wrapper, an encoded response may have middleware that drops the callback. So do the packages that
 * capture standard output by replacing its `write`.
 */
export const takesCallback = (stream: NodeWritable): boolean =>
  queuedLength(stream) !== undefined &&
  (stream.write.length === 0 || stream.write.length > 2) &&
  !("writeHead" in stream && stream.getHeader?.("content-encoding")) &&
  !((stream.fd === 1 || stream.fd === 2) && hasOwn(stream, "write"));

/** A Minipass does its work at once, so a parameter of its `flush` is something else, such as zlib's mode. */
export const isMinipass = (stream: NodeWritable): boolean =>
  "pipe" in stream && queuedLength(stream) === undefined;

/** A port of node-serialport, with any binding. Its `flush` throws away what has yet to be sent, and `drain` sends it. */
export const isSerialPort = (stream: NodeWritable): boolean =>
  "baudRate" in stream && "isOpen" in stream && typeof stream.drain === "function";

/** The method that pushes out what the stream holds, if it has one. */
export function flushOf(stream: NodeWritable): ((callback?: Callback) => unknown) | undefined {
  const method = isSerialPort(stream) ? stream.drain : stream.flush;
  // The `drain` of a port that has closed would never answer.
  const isClosed = stream.destroyed || (isSerialPort(stream) && stream.isOpen === false && !stream.opening);
  return typeof method === "function" && !isClosed ? (method as () => unknown) : undefined;
}

/** Whether a socket, a serial port or a file has begun to open, and may yet fail to. */
export const isOpening = ({ connecting, opening, pending, destroyed }: NodeWritable): boolean =>
  (connecting ?? opening ?? pending) === true && !destroyed;
