// Reads of any length. Each makes sure of its bytes, converts them, and only then consumes them, so it
// allocates nothing for a count that the bytes do not back, and consumes nothing if it fails.

import { type Call, callFrom } from "../../codec/call.js";
import { type Coder, present } from "../../codec/coder.js";
import { checkInteger } from "../../support/check.js";
import { bytesAt, copy, lengthOf } from "../../support/typed-array.js";
import { PIECE_BYTES } from "../page.js";
import type { ByteReader, EndOfStream } from "./byte-reader.js";
import { ReadThrough } from "./read-through.js";
import { peekShort } from "./short-arrays.js";

export function requireAhead(
  where: string,
  reader: ByteReader,
  count: number,
  End: EndOfStream,
  prefix = 0,
): void {
  const left = reader.lookAhead(prefix + count) - prefix;
  if (left < count) throw reader.endOfStream(where, count, left, End, prefix);
}

/** Copies `length` bytes that `lookAhead` has found, from `ahead` bytes on, to the start of `target`. */
function copyAhead(reader: ByteReader, ahead: number, length: number, target: Uint8Array): Uint8Array {
  if (ahead + length <= reader.buffered) copy(peek(reader, ahead, length), target);
  else if (reader.supply.copy(ahead, bytesAt(target, 0, length)) < length)
    throw new Error("cannot read: the file was cut short during the read");
  return target;
}

/** Bytes that `lookAhead` has found, where they lie if they are buffered, and otherwise copied to `spare` or to new memory. */
export function peek(reader: ByteReader, ahead: number, length: number, spare?: Uint8Array): Uint8Array {
  const start = reader.position + ahead;
  if (start + length <= reader.limit) return reader.bytes.subarray(start, start + length);
  return copyAhead(reader, ahead, length, spare?.subarray(0, length) ?? new Uint8Array(length));
}

/** Fills as much of `target` as there are bytes for, waiting for them. Returns how many. */
export function readInto(reader: ByteReader, target: Uint8Array): number {
  const count = reader.lookAhead(lengthOf(target));
  copyAhead(reader, 0, count, target);
  return reader.skip(count);
}

/** A copy of the next `length` bytes, or of all that are left. */
export function readUpTo(reader: ByteReader, length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(reader.lookAhead(length));
  readInto(reader, bytes);
  return bytes;
}

/** Fills as much of `target` as it can while waiting only for the first byte. Returns how many. */
export function readSome(reader: ByteReader, target: Uint8Array): number {
  const length = lengthOf(target);
  let done = 0;
  reader.has(0);
  while (done < length && (done === 0 || reader.supply.available() > 0)) {
    if (!reader.buffered && !reader.supply.refill(Math.min(length - done, PIECE_BYTES))) break;
    done += readInto(reader, bytesAt(target, done, reader.buffered));
  }
  return done;
}

/** A skip of more than this does not first make sure of its bytes, unless that is free. */
export const MAX_HELD_SKIP = 1 << 26;

/**
 * Skips `count` bytes, or throws. It then has consumed none, unless they were too many to hold meanwhile, or a
 * subclass did the skipping.
 */
export function skipExactly(where: string, reader: ByteReader, count: number, End: EndOfStream): void {
  const { supply } = reader;
  const canHold = count <= MAX_HELD_SKIP && !(supply instanceof ReadThrough && supply.overridesSkip);
  if (canHold || reader.supply.canSeek) requireAhead(where, reader, count, End);
  const skipped = reader.skip(count);
  if (skipped < count) throw reader.endOfStream(where, count, skipped, End, -skipped);
}

/** Gives a channel all the bytes that can be had now, and returns how many. What it refuses stays unread. */
export function transfer(reader: ByteReader, channel: { write(bytes: Uint8Array): number }): number {
  let count = 0;
  while (reader.has(0) && (reader.buffered > 0 || reader.supply.refill(PIECE_BYTES))) {
    const piece = peek(reader, 0, Math.min(reader.buffered, PIECE_BYTES));
    count += reader.skip(channel.write(piece));
  }
  return count;
}

/** Decodes `count` values that `lookAhead` has found. */
function peekArray(reader: ByteReader, coder: Coder, call: Call, count: number): unknown {
  const { size } = coder;
  const isBuffered = count * size <= reader.buffered;
  const short = isBuffered && peekShort(reader, coder, call, count);
  if (short) return short;
  const values = coder.create(count);
  const step = isBuffered ? count : Math.ceil(PIECE_BYTES / size);
  const spare = isBuffered ? undefined : new Uint8Array(step * size);
  for (let first = 0; first < count; first += step) {
    const length = Math.min(step, count - first);
    coder.decode(
      callFrom(call, first),
      peek(reader, first * size, length * size, spare),
      values,
      length,
      first,
    );
  }
  return present(coder, values);
}

export function readArray(
  reader: ByteReader,
  [coder, call]: readonly [Coder, Call],
  count: number,
  End: EndOfStream,
): unknown {
  const byteCount = checkInteger(call.where, "count", count) * coder.size;
  requireAhead(call.where, reader, byteCount, End);
  const values = peekArray(reader, coder, call, count);
  reader.skip(byteCount);
  return values;
}
