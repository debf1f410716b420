import type { Bytes } from "../../codec/types.js";
import { checkInteger } from "../../support/check.js";
import { lengthOf } from "../../support/typed-array.js";
import { type AnySink, type Completion, openChannel } from "../adapters/sinks.js";
import { isSource, openReader, type SourceKind, sharedReader } from "../adapters/sources.js";
import { WatchedPromise, watchedFor } from "../adapters/watched-promise.js";
import { checkSkip, checkSlice } from "../arguments.js";
import { Closeable } from "../dispose.js";
import { EOFException } from "../errors.js";
import { KIND, overrides } from "../kind.js";
import { readInto, readSome, readUpTo, skipExactly, transfer } from "../read/bulk-reads.js";
import { ByteReader } from "../read/byte-reader.js";
import { ReadThrough, type Subclass } from "../read/read-through.js";
import { type Source, SourceBuffer } from "../read/source-buffer.js";
import { Seekable } from "../seekable/seekable.js";
import { hasMarks, type Marks, marksBehind, marksByPosition, NO_MARKS } from "./marks.js";

/** @internal */
export const READER: unique symbol = /* @__PURE__ */ Symbol("reader");

/** @internal */
export interface InputKind extends SourceKind {
  /** What a read of no bytes returns, on which Java's classes differ. By default the inner stream decides. */
  readNothing?(stream: InputStream): number;
}

function subclassOf(stream: InputStream): Subclass | undefined {
  const overridesSkip = overrides(stream, "skip");
  if (!overridesSkip && !overrides(stream, "read")) return undefined;
  return {
    read: (buffer, offset, length) => stream.read(buffer, offset, length),
    available: () => stream.available(),
    skip: overridesSkip ? (count) => stream.skip(count) : undefined,
  };
}

function marksOf(input: Bytes | Source | ByteReader, { supply }: ByteReader): Marks {
  if (!isSource(input)) return supply instanceof Seekable ? marksByPosition(supply) : NO_MARKS;
  return supply instanceof SourceBuffer && hasMarks(input) ? marksBehind(supply, input) : NO_MARKS;
}

/** What Java's `InputStream` offers, on the read cursor. */
export class InputStream extends Closeable implements Source {
  /** @internal */
  declare readonly [READER]: ByteReader;
  /** @internal */
  declare [KIND]: InputKind;
  /** The stream of ours that this one reads, if any. */
  readonly #inner: Source | undefined;
  readonly #input: Bytes | Source | ByteReader;
  #marks: Marks | undefined;

  /** @internal */
  constructor(where: string, input: Bytes | Source | ByteReader) {
    super();
    const shared = sharedReader(input);
    this[READER] = shared ?? (input instanceof ByteReader ? input : openReader(where, input));
    this.#inner = shared && (input as Source);
    this.#input = input;
    this[KIND] = INPUT_STREAM;
  }

  /** Returns the next byte, from 0 to 255, or -1 at the end. */
  read(): number;
  /** Reads up to `length` bytes. Returns how many, or -1 at the end. */
  read(buffer: Bytes, offset?: number, length?: number): number;
  read(buffer?: Bytes, offset?: number, length?: number): number {
    const reader = this[READER];
    if (buffer === undefined) return reader.has(1) ? reader.bytes[reader.position++] : -1;
    const target = checkSlice("read", buffer, offset, length);
    return lengthOf(target) === 0 ? this.#readNothing() : readSome(reader, target) || -1;
  }

  /** Returns a copy of all that is left. */
  readAllBytes(): Uint8Array<ArrayBuffer> {
    return readUpTo(this[READER], Number.POSITIVE_INFINITY);
  }

  /** Returns a copy of the next `length` bytes, or of all that are left. */
  readNBytes(length: number): Uint8Array<ArrayBuffer>;
  /** Fills `buffer`, or the given part of it, as far as there are bytes. Returns how many, which is 0 at the end. */
  readNBytes(buffer: Bytes, offset?: number, length?: number): number;
  readNBytes(first: number | Bytes, offset?: number, length?: number): Uint8Array<ArrayBuffer> | number {
    const where = "readNBytes";
    if (typeof first === "object") return readInto(this[READER], checkSlice(where, first, offset, length));
    return readUpTo(this[READER], checkInteger(where, "length", first));
  }

  /** Skips exactly `count` bytes, or throws EOFException. */
  skipNBytes(count: number | bigint): void {
    skipExactly("skipNBytes", this[READER], Math.max(checkSkip("skipNBytes", count), 0), EOFException);
  }

  /** Gives `sink` all that is left, and neither flushes nor closes it. Returns how many bytes that was. */
  transferTo<Target extends AnySink>(sink: Target): Completion<Target, number> {
    const channel = openChannel("transferTo", sink);
    const count = transfer(this[READER], channel);
    const answer = channel.release(false);
    const result = answer instanceof WatchedPromise ? watchedFor(answer, count) : answer?.then(() => count);
    return (result ?? count) as Completion<Target, number>;
  }

  /** Skips `count` bytes, or to the end, and returns how many that was. Over a file, it is the file's `skip`. */
  skip(count: number | bigint): number {
    const { supply } = this[READER];
    const mustRead = supply instanceof ReadThrough && (!supply.overridesSkip || supply.arrived > 0);
    if (this.#inner instanceof InputStream && !mustRead) return this.#inner.skip(count);
    return this[READER].skip(Math.max(checkSkip("skip", count), 0));
  }

  /** How many bytes can be read without waiting. */
  available(): number {
    return (this.#onSameCursor ?? this[READER].supply).available();
  }

  /** Whether `reset` works. It does over bytes in memory, and over a stream that supports it. */
  markSupported(): boolean {
    return this.#openMarks().markSupported();
  }

  /** Remembers the position for `reset`, for at least the next `readLimit` bytes. In memory there is no limit. */
  mark(readLimit?: number): void {
    this.#openMarks().mark(readLimit);
  }

  /** Goes back to the mark. Throws an Error named IOException if that is not supported. */
  reset(): void {
    this.#openMarks().reset();
  }

  close(): void {
    (this.#inner ?? this[READER].supply).close?.();
  }

  /** The inner stream, unless this one reads through a subclass's methods. */
  get #onSameCursor(): InputStream | undefined {
    const inner = this.#inner;
    return inner instanceof InputStream && inner[READER] === this[READER] ? inner : undefined;
  }

  #readNothing(): number {
    const inner = this[READER].buffered ? undefined : this.#inner;
    return this[KIND].readNothing?.(this) ?? (inner instanceof InputStream ? inner.#readNothing() : 0);
  }

  #openMarks(): Marks {
    this.#marks ??= this.#onSameCursor ?? marksOf(this.#input, this[READER]);
    return this.#marks;
  }
}

const INPUT_STREAM: InputKind = {
  Class: InputStream,
  readerOf: (stream: InputStream) => stream[READER],
  subclassOf,
};
