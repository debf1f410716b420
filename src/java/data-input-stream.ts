import { openCall } from "../codec/coder.js";
import { JAVA_FORMAT } from "../codec/options.js";
import type { Bytes, Decoder, Options } from "../codec/types.js";
import { checkSlice } from "../io/arguments.js";
import { readArray, readInto, requireAhead } from "../io/read/bulk-reads.js";
import type { ByteReader } from "../io/read/byte-reader.js";
import type { Source } from "../io/read/source-buffer.js";
import { InputStream, READER } from "../io/streams/input-stream.js";
import { checkInteger } from "../support/check.js";
import { decodeLatin1 } from "../support/strings.js";
import { lengthOf } from "../support/typed-array.js";
import { EOFException } from "./exceptions.js";
import { getModifiedUtf8 } from "./modified-utf8.js";

/** @internal */
export const CR = 0x0d;
const LF = 0x0a;

/** @internal */
export const endsLine = (byte: number): boolean => byte === LF || byte === CR;

/**
 * `java.io.DataInputStream`. A read that passes the end throws EOFException, and a read that throws
 * consumes nothing. It does not copy bytes in memory, and takes from a source only what it needs.
 */
export class DataInputStream extends InputStream {
  readonly #reader: ByteReader;

  constructor(input: Bytes | Source) {
    super("DataInputStream", input);
    this.#reader = this[READER];
  }

  /** Java's static form of `readUTF`. */
  static readUTF(input: DataInputStream): string {
    return input.readUTF();
  }

  readBoolean(): boolean {
    const reader = this.#reader;
    const at = reader.take("readBoolean", 1, EOFException);
    return reader.view.getUint8(at) !== 0;
  }

  readByte(): number {
    const reader = this.#reader;
    const at = reader.take("readByte", 1, EOFException);
    return reader.view.getInt8(at);
  }

  readUnsignedByte(): number {
    const reader = this.#reader;
    const at = reader.take("readUnsignedByte", 1, EOFException);
    return reader.view.getUint8(at);
  }

  readShort(): number {
    const reader = this.#reader;
    const at = reader.take("readShort", 2, EOFException);
    return reader.view.getInt16(at);
  }

  readUnsignedShort(): number {
    const reader = this.#reader;
    const at = reader.take("readUnsignedShort", 2, EOFException);
    return reader.view.getUint16(at);
  }

  readChar(): string {
    const reader = this.#reader;
    const at = reader.take("readChar", 2, EOFException);
    return String.fromCharCode(reader.view.getUint16(at));
  }

  readInt(): number {
    const reader = this.#reader;
    const at = reader.take("readInt", 4, EOFException);
    return reader.view.getInt32(at);
  }

  readLong(): bigint {
    const reader = this.#reader;
    const at = reader.take("readLong", 8, EOFException);
    return reader.view.getBigInt64(at);
  }

  readFloat(): number {
    const reader = this.#reader;
    const at = reader.take("readFloat", 4, EOFException);
    return reader.view.getFloat32(at);
  }

  readDouble(): number {
    const reader = this.#reader;
    const at = reader.take("readDouble", 8, EOFException);
    return reader.view.getFloat64(at);
  }

  /** Fills `buffer`, or the given part of it. */
  readFully(buffer: Bytes, offset?: number, length?: number): void {
    const target = checkSlice("readFully", buffer, offset, length);
    requireAhead("readFully", this.#reader, lengthOf(target), EOFException);
    readInto(this.#reader, target);
  }

  /** Skips `count` bytes, or to the end, and returns how many that was. */
  skipBytes(count: number): number {
    return this.#reader.skip(Math.max(checkInteger("skipBytes", "count", count, Number.MIN_SAFE_INTEGER), 0));
  }

  /** Reads Latin-1 up to the next LF, CR or CR LF. Returns null at the end. */
  readLine(): string | null {
    const reader = this.#reader;
    if (!reader.has(1)) return null;
    const peek = (index: number): number =>
      reader.has(index + 1) ? reader.bytes[reader.position + index] : -1;
    // Each index is asked for once: a source may have more after it has reported its end.
    let length = 0;
    let byte = peek(0);
    while (byte >= 0 && !endsLine(byte)) byte = peek(++length);
    const ending = byte < 0 ? 0 : byte === CR && peek(length + 1) === LF ? 2 : 1;
    const at = reader.take("readLine", length + ending, EOFException);
    return decodeLatin1(reader.bytes, at, length);
  }

  /** Reads a length and modified UTF-8. Throws UTFDataFormatException wherever the JDK does. */
  readUTF(): string {
    const reader = this.#reader;
    reader.require("readUTF", 2, EOFException);
    const length = reader.view.getUint16(reader.position);
    reader.require("readUTF", length, EOFException, 2);
    const text = getModifiedUtf8("readUTF", reader.bytes, reader.position + 2, length, reader.offset + 2);
    reader.position += 2 + length;
    return text;
  }

  /** Reads `count` values on the kernels, into a new array. */
  readArray<Decoded, Settings = Options>(
    codec: Decoder<Decoded, Settings>,
    count: number,
    options?: NoInfer<Settings>,
  ): Decoded {
    return readArray(
      this.#reader,
      openCall("readArray", codec, options, JAVA_FORMAT),
      count,
      EOFException,
    ) as Decoded;
  }
}
