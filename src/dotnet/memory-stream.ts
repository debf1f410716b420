import type { Bytes } from "../codec/types.js";
import { checkSlice } from "../io/arguments.js";
import { inMemory, overBytes } from "../io/seekable/memory-store.js";
import { READ_ONLY, Seekable } from "../io/seekable/seekable.js";
import { copyWritten } from "../io/write/bulk-writes.js";
import { checkFlag, checkInteger } from "../support/check.js";
import { BACKING, Stream } from "./stream.js";

const WHERE = "MemoryStream";

function open(start: unknown, rest: readonly unknown[]): Seekable {
  if (start instanceof Seekable) return start;
  if (start === undefined && rest.length === 0) return inMemory();
  if (typeof start === "number" && rest.length === 0) return inMemory(checkInteger(WHERE, "capacity", start));
  const [index, count, writable = true] = typeof rest[0] === "boolean" ? [0, undefined, rest[0]] : rest;
  const bytes = checkSlice(WHERE, start, index as number, count as number);
  return overBytes(bytes, checkFlag(WHERE, "writable", writable) ? undefined : READ_ONLY);
}

/**
 * `System.IO.MemoryStream`. Made empty, it grows. Made over bytes, it reads and writes those very bytes, and
 * outgrowing them throws an Error named NotSupportedException.
 */
export class MemoryStream extends Stream {
  constructor(capacity?: number);
  constructor(bytes: Bytes | undefined, writable?: boolean);
  constructor(bytes: Bytes, index: number, count: number, writable?: boolean, publiclyVisible?: boolean);
  constructor(start?: number | Bytes, ...rest: unknown[]) {
    super(open(start, rest));
  }

  /** Returns a copy of all the bytes, wherever the position is, and even once it is closed. */
  toArray(): Uint8Array<ArrayBuffer> {
    return copyWritten("toArray", this[BACKING].writer);
  }
}

/**
 * The MemoryStream of a reader or a writer that was given bytes or nothing, and so made a store of its own.
 * @internal
 */
export const streamOver = (seekable: unknown): MemoryStream => new MemoryStream(seekable as never);
