import type { Bytes } from "../../codec/types.js";
import { toBytes, wrongType } from "../../support/check.js";
import { KIND, type StreamKind } from "../kind.js";
import type { ByteReader } from "../read/byte-reader.js";
import { ReadThrough, type Subclass } from "../read/read-through.js";
import { type Source, SourceBuffer } from "../read/source-buffer.js";
import { overBytes } from "../seekable/memory-store.js";
import { isAsyncInput } from "./async-inputs.js";
import { isFileHandle } from "./file-handle.js";

/** @internal */
export interface SourceKind extends StreamKind {
  readerOf(stream: Source): ByteReader;
  /** The stream as a source, if it has methods of a subclass that must see the bytes. */
  subclassOf(stream: Source): Subclass | undefined;
}

/** A subclass of a typed array may have a `read` of its own, and is still bytes. */
export const isSource = (input: unknown): input is Source =>
  !ArrayBuffer.isView(input) && typeof (input as Source)?.read === "function";

/** The cursor of one of our own streams, so that its reads and its wrapper's interleave as in Java. */
export function sharedReader(input: unknown): ByteReader | undefined {
  const kind = (input as { [KIND]?: Partial<SourceKind> })?.[KIND];
  const reader = kind?.readerOf?.(input as Source);
  const subclass = kind?.subclassOf?.(input as Source);
  return reader && subclass ? new ReadThrough(subclass, reader).reader : reader;
}

/** Refuses an input that has its bytes only later, although it may have a `read`. */
function checkSynchronous(where: string, input: unknown): void {
  if (!isAsyncInput(input) && !isFileHandle(input)) return;
  const advice =
    "; read a stream with AsyncDataInputStream, and a file with FileInputStream from numwire/node";
  throw wrongType(where, "bytes or a synchronous source", input, advice);
}

/** A new cursor on bytes in memory or on a source. */
export function openReader(where: string, input: Bytes | Source, readAhead = 0): ByteReader {
  if (!ArrayBuffer.isView(input)) checkSynchronous(where, input);
  if (isSource(input)) return new SourceBuffer(input, readAhead).reader;
  return overBytes(toBytes(where, input)).reader;
}
