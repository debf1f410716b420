import { checkInteger } from "../codec/check.js";
import { openCall } from "../codec/coder.js";
import { FLOAT16 } from "../codec/float-types.js";
import { DOTNET_FORMAT } from "../codec/options.js";
import type { Bytes, Decoder, Options } from "../codec/types.js";
import { codeOf, decodeScalar, getUtf8, INCOMPLETE, type Scalar, sizeOf } from "../codec/utf8.js";
import { peek, readArray, readUpTo, requireSecured } from "../io/bulk-reads.js";
import type { ByteReader } from "../io/byte-reader.js";
import { dispose } from "../io/dispose.js";
import { InputStream, READER } from "../io/input-stream.js";
import type { Source } from "../io/source-buffer.js";
import { DECIMAL_BYTES, getDecimal } from "./decimal.js";
import { EndOfStreamException, FormatException } from "./exceptions.js";
import { getSevenBit32, getSevenBit64, measureSevenBit } from "./seven-bit.js";

/**
 * `System.IO.BinaryReader` with UTF-8. A read that passes the end throws EndOfStreamException, and a
 * read that throws consumes nothing. It does not copy bytes in memory, and takes from a source only
 * what it needs.
 */
export class BinaryReader {
  readonly #stream: InputStream;
  readonly #reader: ByteReader;

  constructor(input: Bytes | Source) {
    this.#stream = new InputStream("BinaryReader", input);
    this.#reader = this.#stream[READER];
  }

  readBoolean(): boolean {
    const reader = this.#reader;
    const at = reader.take("readBoolean", 1, EndOfStreamException);
    return reader.view.getUint8(at) !== 0;
  }

  readByte(): number {
    const reader = this.#reader;
    const at = reader.take("readByte", 1, EndOfStreamException);
    return reader.view.getUint8(at);
  }

  readSByte(): number {
    const reader = this.#reader;
    const at = reader.take("readSByte", 1, EndOfStreamException);
    return reader.view.getInt8(at);
  }

  readInt16(): number {
    const reader = this.#reader;
    const at = reader.take("readInt16", 2, EndOfStreamException);
    return reader.view.getInt16(at, true);
  }

  readUInt16(): number {
    const reader = this.#reader;
    const at = reader.take("readUInt16", 2, EndOfStreamException);
    return reader.view.getUint16(at, true);
  }

  readInt32(): number {
    const reader = this.#reader;
    const at = reader.take("readInt32", 4, EndOfStreamException);
    return reader.view.getInt32(at, true);
  }

  readUInt32(): number {
    const reader = this.#reader;
    const at = reader.take("readUInt32", 4, EndOfStreamException);
    return reader.view.getUint32(at, true);
  }

  readInt64(): bigint {
    const reader = this.#reader;
    const at = reader.take("readInt64", 8, EndOfStreamException);
    return reader.view.getBigInt64(at, true);
  }

  readUInt64(): bigint {
    const reader = this.#reader;
    const at = reader.take("readUInt64", 8, EndOfStreamException);
    return reader.view.getBigUint64(at, true);
  }

  readHalf(): number {
    const where = "readHalf";
    this.#reader.require(where, 2, EndOfStreamException);
    const at = this.#reader.take(where, 2, EndOfStreamException);
    return FLOAT16.get(this.#reader.bytes, at, { where, format: DOTNET_FORMAT, first: 0 }) as number;
  }

  readSingle(): number {
    const reader = this.#reader;
    const at = reader.take("readSingle", 4, EndOfStreamException);
    return reader.view.getFloat32(at, true);
  }

  readDouble(): number {
    const reader = this.#reader;
    const at = reader.take("readDouble", 8, EndOfStreamException);
    return reader.view.getFloat64(at, true);
  }

  /** Returns digits such as "-1.50", with the scale that was written. Bad flags are a FormatException. */
  readDecimal(): string {
    const reader = this.#reader;
    reader.require("readDecimal", DECIMAL_BYTES, EndOfStreamException);
    const text = getDecimal("readDecimal", reader.view, reader.position, reader.offset);
    reader.position += DECIMAL_BYTES;
    return text;
  }

  /** As in .NET, a character that needs a surrogate pair is refused (RangeError); `readChars(2)` reads it. */
  readChar(): string {
    const reader = this.#reader;
    let scalar = INCOMPLETE;
    for (let wanted = 1; scalar === INCOMPLETE; wanted++) {
      reader.require("readChar", wanted, EndOfStreamException);
      scalar = decodeScalar(reader.bytes, reader.position, reader.limit);
    }
    if (codeOf(scalar) > 0xffff) throw this.#splitPair("readChar", 0);
    reader.position += sizeOf(scalar);
    return String.fromCharCode(codeOf(scalar));
  }

  /** Reads `count` UTF-16 units, or fewer at the end. A count that splits a pair is a RangeError. */
  readChars(count: number): string {
    checkInteger("readChars", "count", count);
    let length = 0;
    for (let units = 0; units < count; ) {
      const scalar = this.#peekScalar(length);
      if (scalar === INCOMPLETE) break;
      units += codeOf(scalar) > 0xffff ? 2 : 1;
      if (units > count) throw this.#splitPair("readChars", length);
      length += sizeOf(scalar);
    }
    const at = this.#reader.take("readChars", length, EndOfStreamException);
    return getUtf8(this.#reader.bytes, at, length);
  }

  /** Bad UTF-8 reads as U+FFFD. A bad or negative length is a FormatException. */
  readString(): string {
    const where = "readString";
    const reader = this.#reader;
    const prefix = measureSevenBit(where, reader, 32);
    const length = getSevenBit32(reader.bytes, reader.position, prefix);
    if (length < 0)
      throw new FormatException(`${where}: negative length ${length} at offset ${reader.offset}`);
    requireSecured(where, reader, length, EndOfStreamException, prefix);
    const text =
      prefix + length <= reader.buffered
        ? getUtf8(reader.bytes, reader.position + prefix, length)
        : getUtf8(peek(reader, prefix, length), 0, length);
    reader.skip(prefix + length);
    return text;
  }

  /** Returns a copy of the next `count` bytes. As in .NET, it is shorter at the end, with no error. */
  readBytes(count: number): Uint8Array<ArrayBuffer> {
    return readUpTo(this.#reader, checkInteger("readBytes", "count", count));
  }

  read7BitEncodedInt(): number {
    const size = measureSevenBit("read7BitEncodedInt", this.#reader, 32);
    return getSevenBit32(
      this.#reader.bytes,
      this.#reader.take("read7BitEncodedInt", size, EndOfStreamException),
      size,
    );
  }

  read7BitEncodedInt64(): bigint {
    const size = measureSevenBit("read7BitEncodedInt64", this.#reader, 64);
    return getSevenBit64(
      this.#reader.bytes,
      this.#reader.take("read7BitEncodedInt64", size, EndOfStreamException),
      size,
    );
  }

  /** Reads `count` values on the kernels, into a new array. */
  readArray<Decoded, Settings = Options>(
    codec: Decoder<Decoded, Settings>,
    count: number,
    options?: NoInfer<Settings>,
  ): Decoded {
    return readArray(
      this.#reader,
      openCall("readArray", codec, options, DOTNET_FORMAT),
      count,
      EndOfStreamException,
    ) as Decoded;
  }

  close(): void {
    this.#stream.close();
  }

  [dispose](): void {
    this.close();
  }

  /** The character `ahead` bytes on, fetched a byte at a time so that nothing after it is waited for. */
  #peekScalar(ahead: number): Scalar {
    const reader = this.#reader;
    reader.has(0);
    for (;;) {
      const scalar = decodeScalar(reader.bytes, reader.position + ahead, reader.limit);
      if (scalar !== INCOMPLETE || !reader.has(reader.buffered + 1)) return scalar;
    }
  }

  #splitPair(where: string, ahead: number): Error {
    return new RangeError(
      `${where}: the character at offset ${this.#reader.offset + ahead} needs two chars, with room for one`,
    );
  }
}
