import { openCall } from "../codec/coder.js";
import { JAVA_FORMAT } from "../codec/options.js";
import type { Bytes, Codec, Encoder, Options, TypedArray, Values } from "../codec/types.js";
import { type SinkKind, writeThrough } from "../io/adapters/own-sink.js";
import type { Sink } from "../io/adapters/plain-sink.js";
import type { AnySink } from "../io/adapters/sinks.js";
import { checkBoolean, checkChar, checkInt, checkLong, checkNumber, checkString } from "../io/arguments.js";
import { KIND, overrides } from "../io/kind.js";
import { OutputStream, outletOf, WRITER, writeData } from "../io/streams/output-stream.js";
import { copyWritten, writeArray } from "../io/write/bulk-writes.js";
import type { ByteWriter } from "../io/write/byte-writer.js";
import { WriteThrough } from "../io/write/write-through.js";
import { JAVA_NAN } from "../support/nan.js";
import { putLowBytes } from "../support/strings.js";
import { putDouble, putFloat, putLong } from "../support/words.js";
import { UTFDataFormatException } from "./exceptions.js";
import { putModifiedUtf8 } from "./modified-utf8.js";

const MAX_UTF_BYTES = 0xffff;

/**
 * `java.io.DataOutputStream`: big-endian, with canonical NaNs. A write that throws adds nothing.
 * Our own streams get the bytes at once, and any other sink on `flush`, on `close`, or 64 KiB at a time.
 */
export class DataOutputStream<Target extends AnySink = Sink> extends OutputStream<Target> {
  readonly #writer: ByteWriter;
  #size = 0;

  /** With no sink, the bytes are kept for `toByteArray`. */
  constructor(sink?: Target) {
    super("DataOutputStream", sink);
    this.#writer = this[WRITER];
    this[KIND] = DATA_OUTPUT_STREAM;
  }

  override write(data: number | Bytes, offset?: number, length?: number): void {
    this.#size += writeData(this.#writer, data, offset, length);
  }

  writeBoolean(value: boolean): void {
    this.#put8(checkBoolean("writeBoolean", value));
  }

  /** Writes the low 8 bits. */
  writeByte(value: number): void {
    this.#put8(checkInt("writeByte", value));
  }

  /** Writes the low 16 bits. */
  writeShort(value: number): void {
    this.#put16(checkInt("writeShort", value));
  }

  writeChar(value: string | number): void {
    this.#put16(checkChar("writeChar", value));
  }

  writeInt(value: number): void {
    checkInt("writeInt", value);
    const at = this.#writer.take(4);
    this.#writer.view.setInt32(at, value);
    this.#size += 4;
  }

  writeLong(value: bigint | number): void {
    checkLong("writeLong", value);
    const at = this.#writer.take(8);
    putLong(this.#writer.view, at, value, false);
    this.#size += 8;
  }

  writeFloat(value: number): void {
    checkNumber("writeFloat", value);
    const at = this.#writer.take(4);
    putFloat(this.#writer.view, at, value, false, JAVA_NAN);
    this.#size += 4;
  }

  writeDouble(value: number): void {
    checkNumber("writeDouble", value);
    const at = this.#writer.take(8);
    putDouble(this.#writer.view, at, value, false, JAVA_NAN);
    this.#size += 8;
  }

  /** Writes the low 8 bits of each UTF-16 unit. */
  writeBytes(text: string): void {
    this.#size += this.#writer.writeWith(putLowBytes, text, checkString("writeBytes", text).length);
  }

  writeChars(text: string): void {
    this.#size += this.#writer.writeWith(putChars, text, checkString("writeChars", text).length * 2);
  }

  /** Writes a length and modified UTF-8. Throws UTFDataFormatException beyond 65,535 bytes. */
  writeUTF(text: string): void {
    if (checkString("writeUTF", text).length > MAX_UTF_BYTES) throw tooLong(`at least ${text.length}`);
    const writer = this.#writer;
    const most = 2 + text.length * 3;
    // A call of its own for the usual case, which the engine can inline.
    if (writer.hasSpare(most)) {
      const start = writer.position;
      writer.position = putUTF(writer.bytes, start, text);
      this.#size += writer.position - start;
    } else {
      this.#size += writer.writeWith(putUTF, text, most);
    }
  }

  /** Writes many values at once, with no length before them. */
  writeArray<Input>(codec: Codec<TypedArray, unknown, Input, never>, values: Values<NoInfer<Input>>): void;
  // A compiler reports why the last overload failed, so that is the one for every codec.
  /** Writes many values at once, with no length before them. */
  writeArray<Many, Settings = Options, Boxed = never>(
    codec: Encoder<Many, Settings, Boxed>,
    values: NoInfer<Many | Boxed>,
    options?: NoInfer<Settings>,
  ): void;
  writeArray(codec: unknown, values: unknown, options?: unknown): void {
    this.#size += writeArray(this.#writer, openCall("writeArray", codec, options, JAVA_FORMAT), values);
  }

  /** The number of bytes written through this stream. */
  size(): number {
    return this.#size;
  }

  /** Returns a copy of the bytes. Throws a TypeError if they went to a sink. */
  toByteArray(): Uint8Array<ArrayBuffer> {
    return copyWritten("toByteArray", this.#writer);
  }

  #put8(value: number): void {
    const at = this.#writer.take(1);
    this.#writer.view.setInt8(at, value);
    this.#size += 1;
  }

  #put16(value: number): void {
    const at = this.#writer.take(2);
    this.#writer.view.setInt16(at, value);
    this.#size += 2;
  }
}

const DATA_OUTPUT_STREAM: SinkKind = {
  Class: DataOutputStream,
  // A writer on this one's cursor would go uncounted. It gets a buffer instead, unless a subclass would lie behind that.
  shareWriter(stream: DataOutputStream) {
    const isSubclass =
      Object.getPrototypeOf(stream) !== DataOutputStream.prototype || overrides(stream, "write");
    return isSubclass || stream[WRITER] instanceof WriteThrough ? writeThrough(stream) : undefined;
  },
  outletOf,
};

function putChars(bytes: Uint8Array, start: number, text: string): number {
  for (let index = 0; index < text.length; index++) {
    bytes[start + index * 2] = text.charCodeAt(index) >> 8;
    bytes[start + index * 2 + 1] = text.charCodeAt(index);
  }
  return start + text.length * 2;
}

function putUTF(bytes: Uint8Array, start: number, text: string): number {
  const end = putModifiedUtf8(bytes, start + 2, text);
  const length = end - start - 2;
  if (length > MAX_UTF_BYTES) throw tooLong(length);
  bytes[start] = length >> 8;
  bytes[start + 1] = length;
  return end;
}

function tooLong(byteCount: number | string): Error {
  return new UTFDataFormatException(
    `writeUTF: the string takes ${byteCount} bytes, and the limit is ${MAX_UTF_BYTES}`,
  );
}
