import type { Bytes, Decoder, Options } from "../codec/types.js";
import type { AnySink, Completion } from "../io/adapters/sinks.js";
import { Seekable } from "../io/seekable/seekable.js";
import { READER } from "../io/streams/input-stream.js";
import { DataInputStream } from "../java/data-input-stream.js";

/**
 * The reading half of RandomAccessFile. Each call starts from the file as it is now, whoever has written to it.
 * The calls are overridden one by one so that DataInputStream's own pay for no check.
 */
export abstract class UnbufferedInput extends DataInputStream {
  override read(): number;
  override read(buffer: Bytes, offset?: number, length?: number): number;
  override read(buffer?: Bytes, offset?: number, length?: number): number {
    this.#forgetReadAhead();
    return super.read(buffer as Bytes, offset, length);
  }

  override readBoolean(): boolean {
    this.#forgetReadAhead();
    return super.readBoolean();
  }

  override readByte(): number {
    this.#forgetReadAhead();
    return super.readByte();
  }

  override readUnsignedByte(): number {
    this.#forgetReadAhead();
    return super.readUnsignedByte();
  }

  override readShort(): number {
    this.#forgetReadAhead();
    return super.readShort();
  }

  override readUnsignedShort(): number {
    this.#forgetReadAhead();
    return super.readUnsignedShort();
  }

  override readChar(): string {
    this.#forgetReadAhead();
    return super.readChar();
  }

  override readInt(): number {
    this.#forgetReadAhead();
    return super.readInt();
  }

  override readLong(): bigint {
    this.#forgetReadAhead();
    return super.readLong();
  }

  override readFloat(): number {
    this.#forgetReadAhead();
    return super.readFloat();
  }

  override readDouble(): number {
    this.#forgetReadAhead();
    return super.readDouble();
  }

  override readLine(): string | null {
    this.#forgetReadAhead();
    return super.readLine();
  }

  override readUTF(): string {
    this.#forgetReadAhead();
    return super.readUTF();
  }

  override readAllBytes(): Uint8Array<ArrayBuffer> {
    this.#forgetReadAhead();
    return super.readAllBytes();
  }

  override available(): number {
    this.#forgetReadAhead();
    return super.available();
  }

  override readFully(buffer: Bytes, offset?: number, length?: number): void {
    this.#forgetReadAhead();
    super.readFully(buffer, offset, length);
  }

  override readNBytes(length: number): Uint8Array<ArrayBuffer>;
  override readNBytes(buffer: Bytes, offset?: number, length?: number): number;
  override readNBytes(
    first: number | Bytes,
    offset?: number,
    length?: number,
  ): Uint8Array<ArrayBuffer> | number {
    this.#forgetReadAhead();
    return super.readNBytes(first as Bytes, offset, length);
  }

  override readArray<Decoded, Settings = Options>(
    codec: Decoder<Decoded, Settings>,
    count: number,
    options?: NoInfer<Settings>,
  ): Decoded {
    this.#forgetReadAhead();
    return super.readArray(codec, count, options);
  }

  override skip(count: number | bigint): number {
    this.#forgetReadAhead();
    return super.skip(count);
  }

  override skipBytes(count: number): number {
    this.#forgetReadAhead();
    return super.skipBytes(count);
  }

  override skipNBytes(count: number | bigint): void {
    this.#forgetReadAhead();
    super.skipNBytes(count);
  }

  override transferTo<Target extends AnySink>(sink: Target): Completion<Target, number> {
    this.#forgetReadAhead();
    return super.transferTo(sink);
  }

  #forgetReadAhead(): void {
    const { supply } = this[READER];
    if (supply instanceof Seekable) supply.flush();
  }
}
