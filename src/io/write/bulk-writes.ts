import { type Call, callFrom } from "../../codec/call.js";
import { type Coder, capture, sliceOf } from "../../codec/coder.js";
import { PIECE_BYTES } from "../page.js";
import type { ByteWriter } from "./byte-writer.js";
import { writeShort } from "./short-arrays.js";

/** Throws what encoding the values would throw, in a fixed amount of memory. */
export function checkEncodable([coder, call]: readonly [Coder, Call], values: unknown, count: number): void {
  if (!coder.mayReject(values)) return;
  const step = Math.ceil(PIECE_BYTES / coder.size);
  const spare = new Uint8Array(Math.min(count, step) * coder.size);
  for (let first = 0; first < count; first += step) {
    const length = Math.min(step, count - first);
    coder.encode(callFrom(call, first), sliceOf(coder, values, first, first + length), spare, length);
  }
}

/** Returns the number of bytes written. A bad value adds nothing, even to a sink that gets pieces. */
export function writeArray(writer: ByteWriter, opened: readonly [Coder, Call], given: unknown): number {
  const [coder, call] = opened;
  const values = capture(coder, call.where, given, "source");
  const { size } = coder;
  const count = coder.count(call.where, values);
  writer.prepare(count, size);
  if (!writer.hasSpare(count * size)) checkEncodable(opened, values, count);
  else if (writeShort(writer, coder, call, values, count)) return count * size;
  writer.writeInPieces(count, size, (first, length) => {
    const piece = length < count ? sliceOf(coder, values, first, first + length) : values;
    const room = writer.bytes.subarray(writer.position, writer.position + length * size);
    coder.encode(callFrom(call, first), piece, room, length);
  });
  return count * size;
}

/** A copy of everything written, which only a cursor without a sink has. */
export function copyWritten(where: string, writer: ByteWriter): Uint8Array<ArrayBuffer> {
  const bytes = writer.outlet.contents();
  if (!bytes) throw new TypeError(`${where}: the bytes went to the sink`);
  return bytes;
}
