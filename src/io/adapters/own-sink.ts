import { KIND, overrides, type StreamKind } from "../kind.js";
import type { Answer, ByteWriter, Outlet } from "../write/byte-writer.js";
import type { Channel, Watchable } from "../write/sink-buffer.js";
import { type Receiver, WriteThrough } from "../write/write-through.js";
import type { Sink } from "./plain-sink.js";
import { ignoreFailure } from "./unheard.js";

/** @internal */
export interface SinkKind extends StreamKind {
  /**
   * Gives a stream's cursor, or one that writes through a subclass's methods, or nothing if a writer around it needs a
   * buffer of its own.
   */
  shareWriter(stream: OwnSink): ByteWriter | undefined;
  /** For a stream that can lie over an outside sink: its cursor's outlet. */
  outletOf?(stream: OwnSink): Outlet & Watchable;
}

/** @internal */
export interface OwnSink extends Sink {
  readonly [KIND]: SinkKind;
  write(bytes: Uint8Array<ArrayBuffer>, offset?: number, length?: number): unknown;
}

/** @internal */
export const isOwnSink = (sink: unknown): sink is OwnSink =>
  (sink as OwnSink)?.[KIND]?.shareWriter !== undefined;

/**
 * One of our own streams keeps its calls in order, and its answers are passed on as they are.
 * @internal
 */
export function ownChannel(sink: OwnSink): Channel {
  const outlet = sink[KIND].outletOf?.(sink);
  return {
    write(bytes) {
      const { length } = bytes;
      sink.write(bytes.slice(), 0, length);
      return length;
    },
    taken: () => outlet?.taken(),
    watch: (onFailure) => outlet?.watch?.(onFailure),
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

/** Passes on all but the bytes to a subclass. As Java's writers do, it flushes before it closes, and closes once. */
function subclassOutlet(sink: OwnSink): Outlet & Watchable {
  const channel = ownChannel(sink);
  let closing: { answer: Answer } | undefined;
  return {
    makeRoom() {},
    contents: () => undefined,
    taken: () => channel.taken(),
    watch: (onFailure) => channel.watch?.(onFailure),
    flush: () => (closing ? closing.answer : channel.flush()),
    release: () => channel.release(true),
    close() {
      if (!closing) {
        closing = { answer: undefined };
        closing.answer = channel.close(true);
      }
      return closing.answer;
    },
  };
}

/**
 * A cursor that hands each write to a subclass at once.
 * @internal
 */
export function writeThrough(sink: OwnSink, writeByte?: Receiver["writeByte"]): ByteWriter {
  const write: Receiver["write"] = (bytes) => sink.write(bytes, 0, bytes.length);
  return new WriteThrough(subclassOutlet(sink), { write, writeByte });
}

/**
 * What a writer flushes and closes, given the cursor that it has from one of our streams.
 * @internal
 */
export function ownerOf(sink: OwnSink, writer: ByteWriter): Omit<Sink, "write"> {
  if (writer instanceof WriteThrough) return writer.outlet;
  if (overrides(sink, "flush")) return subclassOutlet(sink);
  // A RandomAccessFile has no `flush`.
  return sink.flush ? sink : { flush: () => writer.outlet.flush(), close: () => sink.close?.() };
}
