import { openCall, sliceArray } from "../codec/coder.js";
import { DOTNET_FORMAT, type Format, NAN_OPTION, nanOf, parseFormat } from "../codec/options.js";
import type { Bytes, Codec, Encoder, NaNOptions, Options, TypedArray, Values } from "../codec/types.js";
import type { Sink } from "../io/adapters/plain-sink.js";
import type { AnySink, Completion } from "../io/adapters/sinks.js";
import {
  checkBoolean,
  checkLong,
  checkNumber,
  checkRange,
  checkSlice,
  checkString,
  MAX_LONG,
  MAX_UNSIGNED_LONG,
  MIN_LONG,
} from "../io/arguments.js";
import { AwaitedCloseable } from "../io/dispose.js";
import { namedError } from "../io/errors.js";
import { overrides } from "../io/kind.js";
import { OutputStream, release, WRITER } from "../io/streams/output-stream.js";
import { copyWritten, writeArray } from "../io/write/bulk-writes.js";
import type { ByteWriter } from "../io/write/byte-writer.js";
import { narrowToFloat16 } from "../kernels/float16.js";
import { toOddFloat32 } from "../kernels/to-float32.js";
import { checkInteger } from "../support/check.js";
import { isSurrogate } from "../support/utf8.js";
import { putDouble, putFloat, putLong } from "../support/words.js";
import { checkDotnetChar } from "./chars.js";
import { DECIMAL_BYTES, putDecimal } from "./decimal.js";
import type { Encoding } from "./encodings.js";
import { MemoryStream, streamOver } from "./memory-stream.js";
import { parseStreamOptions, STREAM_OPTIONS, type StreamOptions } from "./options.js";
import { MAX_SEVEN_BIT_BYTES, putSevenBit, putSevenBit64 } from "./seven-bit.js";
import { type SeekOrigin, Stream } from "./stream.js";

const WRITER_OPTIONS: readonly string[] = /* @__PURE__ */ NAN_OPTION.concat(STREAM_OPTIONS);

/**
 * `System.IO.BinaryWriter`: little-endian, with .NET's NaNs unless `nan` says otherwise.
 * A value outside its type is a RangeError, and a write that throws adds nothing.
 * Our own streams get the bytes at once, and any other sink on `flush`, on `close`, or 64 KiB at a time.
 */
export class BinaryWriter<Target extends AnySink = Sink> extends AwaitedCloseable {
  readonly #stream: OutputStream<Target>;
  readonly #writer: ByteWriter;
  readonly #format: Format;
  readonly #encoding: Encoding;
  readonly #leaveOpen: boolean;
  #baseStream: AnySink | undefined;

  /** With no sink, the bytes are kept for `toArray`. */
  constructor(sink?: Target, options?: NaNOptions & StreamOptions);
  constructor(sink?: Target, ...rest: unknown[]) {
    super();
    const where = "BinaryWriter";
    const { encoding, leaveOpen } = parseStreamOptions(where, rest, WRITER_OPTIONS);
    this.#encoding = encoding;
    this.#leaveOpen = leaveOpen;
    this.#format = parseFormat(where, rest[0], WRITER_OPTIONS, DOTNET_FORMAT);
    this.#stream = new OutputStream(where, sink);
    this.#writer = this.#stream[WRITER];
    this.#baseStream = sink;
  }

  /** The sink that it was given, or else a MemoryStream. As in .NET, the sink first gets what is buffered for it. */
  get baseStream(): Stream {
    const sink = this.#sink();
    // Memory has the bytes already, and a flush would send the next write the slow way.
    if (!(sink instanceof MemoryStream) || overrides(sink, "flush")) this.flush();
    return sink as Stream;
  }

  /** Returns the new position. A sink that cannot seek throws an Error named NotSupportedException. */
  seek(offset: number | bigint, origin: SeekOrigin): number {
    const stream = this.#sink();
    if (stream instanceof Stream) return stream.seek(offset, origin);
    throw namedError(
      "NotSupportedException",
      "seek: the sink cannot seek; write to a MemoryStream or a FileStream",
    );
  }

  writeBoolean(value: boolean): void {
    this.#put8(checkBoolean("writeBoolean", value));
  }

  writeByte(value: number): void {
    this.#put8(checkInteger("writeByte", "value", value, 0, 0xff));
  }

  writeSByte(value: number): void {
    this.#put8(checkInteger("writeSByte", "value", value, -0x80, 0x7f));
  }

  writeInt16(value: number): void {
    this.#put16(checkInteger("writeInt16", "value", value, -0x8000, 0x7fff));
  }

  writeUInt16(value: number): void {
    this.#put16(checkInteger("writeUInt16", "value", value, 0, 0xffff));
  }

  writeInt32(value: number): void {
    this.#put32(checkInteger("writeInt32", "value", value, -0x80000000, 0x7fffffff));
  }

  writeUInt32(value: number): void {
    this.#put32(checkInteger("writeUInt32", "value", value, 0, 0xffffffff));
  }

  writeInt64(value: bigint | number): void {
    this.#put64(checkLong("writeInt64", value, MIN_LONG, MAX_LONG));
  }

  writeUInt64(value: bigint | number): void {
    this.#put64(checkLong("writeUInt64", value, 0n, MAX_UNSIGNED_LONG));
  }

  /** Rounds once, ties to even. */
  writeHalf(value: number): void {
    this.#put16(narrowToFloat16(toOddFloat32(checkNumber("writeHalf", value)), nanOf(this.#format)));
  }

  writeSingle(value: number): void {
    checkNumber("writeSingle", value);
    const at = this.#writer.take(4);
    putFloat(this.#writer.view, at, value, true, nanOf(this.#format));
  }

  writeDouble(value: number): void {
    checkNumber("writeDouble", value);
    const at = this.#writer.take(8);
    putDouble(this.#writer.view, at, value, true, nanOf(this.#format));
  }

  /** Takes digits such as "-1.50", and keeps their scale. Throws rather than round. */
  writeDecimal(value: string): void {
    this.#writer.writeWith(putDecimal, checkString("writeDecimal", value), DECIMAL_BYTES);
  }

  /** As in .NET a surrogate is refused; write pairs with `writeChars`. */
  writeChar(value: string | number): void {
    const code = checkDotnetChar("writeChar", value);
    if (isSurrogate(code))
      throw new RangeError(`writeChar: 0x${code.toString(16)} is half of a surrogate pair`);
    const { put, unitBytes } = this.#encoding;
    if (code < 0x80 && unitBytes !== 2) this.#put8(code);
    else this.#writer.writeWith(put, String.fromCharCode(code), unitBytes);
  }

  /** Writes the chars, or the given part of them, with no length. A lone surrogate becomes U+FFFD. */
  writeChars(chars: string | readonly string[], index = 0, count?: number): void {
    const where = "writeChars";
    const all = Array.isArray(chars) ? chars : checkString(where, chars);
    const end = index + checkRange(where, all.length, index, count);
    const part = typeof all === "string" ? all.slice(index, end) : sliceArray(all, index, end);
    const text =
      typeof part === "string" ? part : Array.from(part, (char) => checkString(where, char)).join("");
    const { put, unitBytes } = this.#encoding;
    this.#writer.writeWith(put, text, text.length * unitBytes);
  }

  /** Writes the length in bytes as a 7-bit integer, and the text. A lone surrogate becomes U+FFFD. */
  writeString(text: string): void {
    const { putPrefixed, unitBytes } = this.#encoding;
    const writer = this.#writer;
    const most = MAX_SEVEN_BIT_BYTES + checkString("writeString", text).length * unitBytes;
    // A call of its own for the usual case, which the engine can inline.
    if (writer.hasSpare(most)) writer.position = putPrefixed(writer.bytes, writer.position, text);
    else writer.writeWith(putPrefixed, text, most);
  }

  /** Writes the bytes, or the given part of them, with no length. */
  writeBytes(bytes: Bytes, index?: number, count?: number): void {
    this.#writer.writeBytes(checkSlice("writeBytes", bytes, index, count));
  }

  write7BitEncodedInt(value: number): void {
    checkInteger("write7BitEncodedInt", "value", value, -0x80000000, 0x7fffffff);
    this.#writer.writeWith(putSevenBit, value, MAX_SEVEN_BIT_BYTES, true);
  }

  write7BitEncodedInt64(value: bigint | number): void {
    checkLong("write7BitEncodedInt64", value, MIN_LONG, MAX_LONG);
    this.#writer.writeWith(putSevenBit64, value, MAX_SEVEN_BIT_BYTES, true);
  }

  /** Writes many values on the kernels, with no length before them. */
  writeArray<Input>(codec: Codec<TypedArray, unknown, Input, never>, values: Values<NoInfer<Input>>): void;
  // A compiler reports why the last overload failed, so that is the one for every codec.
  /** Writes many values on the kernels, with no length before them. */
  writeArray<Many, Settings = Options, Boxed = never>(
    codec: Encoder<Many, Settings, Boxed>,
    values: NoInfer<Many | Boxed>,
    options?: NoInfer<Settings>,
  ): void;
  writeArray(codec: unknown, values: unknown, options?: unknown): void {
    writeArray(this.#writer, openCall("writeArray", codec, options, this.#format), values);
  }

  /** Returns a copy of the bytes. Throws a TypeError if they went to a sink. */
  toArray(): Uint8Array<ArrayBuffer> {
    return copyWritten("toArray", this.#writer);
  }

  flush(): Completion<Target> {
    return this.#stream.flush();
  }

  /** Flushes, then closes the sink, even if the flush fails, unless `leaveOpen` was set. */
  close(): Completion<Target> {
    return this.#leaveOpen ? release(this.#stream) : this.#stream.close();
  }

  #sink(): unknown {
    this.#baseStream ??= streamOver(this.#writer.outlet);
    return this.#baseStream;
  }

  #put8(value: number): void {
    const at = this.#writer.take(1);
    this.#writer.view.setInt8(at, value);
  }

  #put16(value: number): void {
    const at = this.#writer.take(2);
    this.#writer.view.setInt16(at, value, true);
  }

  #put32(value: number): void {
    const at = this.#writer.take(4);
    this.#writer.view.setInt32(at, value, true);
  }

  #put64(value: bigint | number): void {
    const at = this.#writer.take(8);
    putLong(this.#writer.view, at, value, true);
  }
}
