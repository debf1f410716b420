import { checkInteger } from "../codec/check.js";
import { openCall } from "../codec/coder.js";
import { DOTNET_FORMAT, type Format, NAN_OPTION, nanOf, parseFormat } from "../codec/options.js";
import { putWideUnit } from "../codec/strings.js";
import type { Bytes, Encoder, NaNOptions, Options } from "../codec/types.js";
import { isSurrogate, putUtf8 } from "../codec/utf8.js";
import type { Sink } from "../io/adapters/plain-sink.js";
import type { AnySink, Completion } from "../io/adapters/sinks.js";
import {
  checkBoolean,
  checkChar,
  checkLong,
  checkNumber,
  checkSlice,
  checkString,
  MAX_LONG,
  MAX_UNSIGNED_LONG,
  MIN_LONG,
} from "../io/arguments.js";
import { copyWritten, writeArray } from "../io/bulk-writes.js";
import type { ByteWriter } from "../io/byte-writer.js";
import { asyncDispose, dispose } from "../io/dispose.js";
import { OutputStream, WRITER } from "../io/output-stream.js";
import { narrowToFloat16, toOddSingle } from "../kernels/halves.js";
import { putDouble, putFloat, putLong } from "../kernels/plain.js";
import { DECIMAL_BYTES, putDecimal } from "./decimal.js";
import { MAX_SEVEN_BIT_BYTES, putSevenBit, putSevenBit64, sevenBitSize } from "./seven-bit.js";

/**
 * `System.IO.BinaryWriter` with UTF-8: little-endian, with .NET's NaNs unless `nan` says otherwise.
 * A value outside its type is a RangeError, and a write that throws adds nothing.
 * A ByteArrayOutputStream or FileOutputStream gets the bytes at once, and any other sink on `flush`,
 * on `close`, or 64 KiB at a time.
 */
export class BinaryWriter<Target extends AnySink = Sink> {
  readonly #stream: OutputStream<Target>;
  readonly #writer: ByteWriter;
  readonly #format: Format;

  /** With no sink, the bytes are kept for `toArray`. */
  constructor(sink?: Target, options?: NaNOptions) {
    this.#format = parseFormat("BinaryWriter", options, NAN_OPTION, DOTNET_FORMAT);
    this.#stream = new OutputStream("BinaryWriter", sink);
    this.#writer = this.#stream[WRITER];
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
    this.#put16(narrowToFloat16(toOddSingle(checkNumber("writeHalf", value)), nanOf(this.#format)));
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

  /** Writes one char as UTF-8. As in .NET a surrogate is refused; write pairs with `writeChars`. */
  writeChar(value: string | number): void {
    const where = "writeChar";
    const code =
      typeof value === "number" ? checkInteger(where, "value", value, 0, 0xffff) : checkChar(where, value);
    if (isSurrogate(code))
      throw new RangeError(`${where}: 0x${code.toString(16)} is half of a surrogate pair`);
    if (code < 0x80) this.#put8(code);
    else this.#writer.writeWith(putWideUnit, code, 3);
  }

  /** Writes UTF-8 with no length. A lone surrogate becomes U+FFFD. */
  writeChars(chars: string | readonly string[]): void {
    const where = "writeChars";
    const text = Array.isArray(chars)
      ? Array.from(chars, (char) => checkString(where, char)).join("")
      : checkString(where, chars);
    this.#writer.writeWith(putUtf8, text, text.length * 3);
  }

  /** Writes a 7-bit length and UTF-8. A lone surrogate becomes U+FFFD. */
  writeString(text: string): void {
    this.#writer.writeWith(
      putString,
      text,
      MAX_SEVEN_BIT_BYTES + checkString("writeString", text).length * 3,
    );
  }

  /** Writes the bytes, or the given part of them, with no length. */
  writeBytes(bytes: Bytes, index?: number, count?: number): void {
    this.#writer.writeBytes(checkSlice("writeBytes", bytes, index, count));
  }

  write7BitEncodedInt(value: number): void {
    checkInteger("write7BitEncodedInt", "value", value, -0x80000000, 0x7fffffff);
    this.#writer.writeWith(putSevenBit, value, MAX_SEVEN_BIT_BYTES);
  }

  write7BitEncodedInt64(value: bigint | number): void {
    checkLong("write7BitEncodedInt64", value, MIN_LONG, MAX_LONG);
    this.#writer.writeWith(putSevenBit64, value, MAX_SEVEN_BIT_BYTES);
  }

  /** Writes many values on the kernels, with no length before them. */
  writeArray<Many, Settings = Options>(
    codec: Encoder<Many, Settings>,
    values: NoInfer<Many>,
    options?: NoInfer<Settings>,
  ): void {
    writeArray(this.#writer, openCall("writeArray", codec, options, this.#format), values);
  }

  /** Returns a copy of the bytes. Throws a TypeError if they went to a sink. */
  toArray(): Uint8Array<ArrayBuffer> {
    return copyWritten("toArray", this.#writer);
  }

  flush(): Completion<Target> {
    return this.#stream.flush();
  }

  /** Flushes, then closes the sink, even if the flush throws. */
  close(): Completion<Target> {
    return this.#stream.close();
  }

  [dispose](): void {
    this.close();
  }

  async [asyncDispose](): Promise<void> {
    await this.close();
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

function putString(bytes: Uint8Array, at: number, text: string): number {
  // The length is known only afterwards. This guess at its size holds for ASCII and most short text.
  const start = at + sevenBitSize(text.length);
  const length = putUtf8(bytes, start, text) - start;
  const finalStart = at + sevenBitSize(length);
  if (finalStart !== start) bytes.copyWithin(finalStart, start, start + length);
  return putSevenBit(bytes, at, length) + length;
}
