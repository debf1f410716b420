import { openCall } from "../codec/coder.js";
import { DOTNET_FORMAT } from "../codec/options.js";
import type { Bytes, Decoder, Options } from "../codec/types.js";
import { isSource } from "../io/adapters/sources.js";
import { checkRange, checkSlice } from "../io/arguments.js";
import { Closeable } from "../io/dispose.js";
import { peek, readArray, readSome, readUpTo, requireAhead } from "../io/read/bulk-reads.js";
import type { ByteReader } from "../io/read/byte-reader.js";
import { type Source, SourceBuffer } from "../io/read/source-buffer.js";
import { InputStream, READER } from "../io/streams/input-stream.js";
import { widenFloat16 } from "../kernels/float16.js";
import { checkInteger } from "../support/check.js";
import { lengthOf, typeOf } from "../support/typed-array.js";
import { codeOf, INCOMPLETE, sizeOf } from "../support/utf8.js";
import { float32Of } from "../support/words.js";
import { peekUnit, readUnits } from "./chars.js";
import { DECIMAL_BYTES, getDecimal } from "./decimal.js";
import type { Encoding } from "./encodings.js";
import { EndOfStreamException, FormatException } from "./exceptions.js";
import { streamOver } from "./memory-stream.js";
import { parseStreamOptions, STREAM_OPTIONS, type StreamOptions } from "./options.js";
import { getSevenBit32, getSevenBit64, measureSevenBit } from "./seven-bit.js";
import type { Stream } from "./stream.js";

/**
 * `System.IO.BinaryReader`. A read that passes the end throws EndOfStreamException, and a
 * read that throws consumes nothing. It does not copy bytes in memory, and takes from a source only
 * what it needs.
 */
export class BinaryReader extends Closeable {
  readonly #stream: InputStream;
  #reader: ByteReader;
  readonly #encoding: Encoding;
  readonly #leaveOpen: boolean;
  #baseStream: Source | undefined;

  constructor(input: Bytes | Source, options?: StreamOptions);
  constructor(input: Bytes | Source, ...rest: unknown[]) {
    super();
    const { encoding, leaveOpen } = parseStreamOptions("BinaryReader", rest, STREAM_OPTIONS);
    this.#encoding = encoding;
    this.#leaveOpen = leaveOpen;
    this.#stream = new InputStream("BinaryReader", input);
    this.#reader = this.#stream[READER];
    this.#baseStream = isSource(input) ? input : undefined;
  }

  /** The stream that it was given, or a MemoryStream over the bytes that it was given. */
  get baseStream(): Stream {
    this.#baseStream ??= streamOver(this.#stream[READER].supply);
    return this.#baseStream as Stream;
  }

  /** The code of the next char, which stays unread, or -1 at the end. */
  peekChar(): number {
    const scalar = peekUnit("peekChar", this.#reader, this.#encoding);
    this.#reader.endPeek();
    return codeOf(scalar);
  }

  /** Returns the code of the next char, or -1 at the end. */
  read(): number;
  /** Reads up to `count` bytes, or chars into a plain array or a Uint16Array. Returns how many, or 0 at the end. */
  read(buffer: Bytes | string[], index?: number, count?: number): number;
  read(buffer?: Bytes | string[], index = 0, count?: number): number {
    const reader = this.#reader;
    if (buffer === undefined) {
      const scalar = peekUnit("read", reader, this.#encoding);
      if (scalar !== INCOMPLETE) reader.position += sizeOf(scalar);
      reader.endPeek();
      return codeOf(scalar);
    }
    if (!Array.isArray(buffer) && typeOf(buffer) !== "Uint16Array")
      return readSome(reader, checkSlice("read", buffer, index, count));
    const chars = buffer as string[] | Uint16Array;
    const size = Array.isArray(chars) ? chars.length : lengthOf(chars);
    const text = readUnits("read", reader, this.#encoding, checkRange("read", size, index, count));
    for (let at = 0; at < text.length; at++)
      chars[index + at] = Array.isArray(chars) ? text[at] : text.charCodeAt(at);
    return text.length;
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
    const reader = this.#reader;
    reader.require("readHalf", 2, EndOfStreamException);
    const at = reader.take("readHalf", 2, EndOfStreamException);
    return float32Of(widenFloat16(reader.view.getUint16(at, true)));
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
    const scalar = peekUnit("readChar", reader, this.#encoding);
    if (scalar === INCOMPLETE)
      throw reader.endOfStream("readChar", reader.buffered + 1, reader.buffered, EndOfStreamException);
    reader.position += sizeOf(scalar);
    reader.endPeek();
    return String.fromCharCode(codeOf(scalar));
  }

  /** Reads `count` UTF-16 units, or fewer at the end. A count that splits a pair is a RangeError. */
  readChars(count: number): string {
    return readUnits("readChars", this.#reader, this.#encoding, checkInteger("readChars", "count", count));
  }

  /** Bad bytes read as U+FFFD. A bad or negative length is a FormatException. */
  readString(): string {
    const where = "readString";
    const reader = this.#reader;
    const prefix = measureSevenBit(where, reader, 32);
    const length = getSevenBit32(reader.bytes, reader.position, prefix);
    if (length < 0)
      throw new FormatException(`${where}: negative length ${length} at offset ${reader.offset}`);
    const isBuffered = prefix + length <= reader.buffered;
    if (!isBuffered) requireAhead(where, reader, length, EndOfStreamException, prefix);
    const { get } = this.#encoding;
    const text = isBuffered
      ? get(reader.bytes, reader.position + prefix, length)
      : get(peek(reader, prefix, length), 0, length);
    if (isBuffered) reader.position += prefix + length;
    else reader.skip(prefix + length);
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

  /** Closes the stream too, unless `leaveOpen` was set. */
  close(): void {
    if (this.#leaveOpen) {
      this.#reader = new SourceBuffer().reader;
      this.#reader.supply.close();
    } else {
      this.#stream.close();
    }
  }
}
