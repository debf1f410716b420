import { openCall } from "../codec/coder.js";
import { JAVA_FORMAT } from "../codec/options.js";
import type { Bytes, Decoder, Options } from "../codec/types.js";
import type { AsyncInput } from "../io/adapters/async-inputs.js";
import { type AnySink, openChannel } from "../io/adapters/sinks.js";
import { checkSkip, checkSlice } from "../io/arguments.js";
import { AsyncCloseable } from "../io/dispose.js";
import { MAX_HELD_SKIP, readArray } from "../io/read/bulk-reads.js";
import { AsyncReader } from "../io/streams/async-reader.js";
import { checkInteger } from "../support/check.js";
import { lengthOf } from "../support/typed-array.js";
import { CR, DataInputStream, endsLine } from "./data-input-stream.js";
import { EOFException } from "./exceptions.js";

/**
 * The reads of DataInputStream as promises, for sockets and `fetch`. Reads are answered in the order
 * they were made, whether or not each was awaited. An error of the input rejects the read that met it.
 * Readers of one stream share their place in it.
 */
export class AsyncDataInputStream extends AsyncCloseable {
  readonly #input: AsyncReader;
  /** Does the decoding, once the bytes are there or known not to come. */
  readonly #data: DataInputStream;

  constructor(input: AsyncInput) {
    super();
    this.#input = AsyncReader.of("AsyncDataInputStream", input);
    // The base constructor takes a cursor too, though the public type does not offer it.
    this.#data = new DataInputStream(this.#input.cursor as never);
  }

  readBoolean(): Promise<boolean> {
    return this.#read(1, this.#data.readBoolean);
  }

  readByte(): Promise<number> {
    return this.#read(1, this.#data.readByte);
  }

  readUnsignedByte(): Promise<number> {
    return this.#read(1, this.#data.readUnsignedByte);
  }

  readShort(): Promise<number> {
    return this.#read(2, this.#data.readShort);
  }

  readUnsignedShort(): Promise<number> {
    return this.#read(2, this.#data.readUnsignedShort);
  }

  readChar(): Promise<string> {
    return this.#read(2, this.#data.readChar);
  }

  readInt(): Promise<number> {
    return this.#read(4, this.#data.readInt);
  }

  readLong(): Promise<bigint> {
    return this.#read(8, this.#data.readLong);
  }

  readFloat(): Promise<number> {
    return this.#read(4, this.#data.readFloat);
  }

  readDouble(): Promise<number> {
    return this.#read(8, this.#data.readDouble);
  }

  /** Resolves to the next byte, from 0 to 255, or -1 at the end. */
  read(): Promise<number>;
  /** Reads up to `length` bytes. Resolves to how many, or -1 at the end. */
  read(buffer: Bytes, offset?: number, length?: number): Promise<number>;
  async read(buffer?: Bytes, offset?: number, length?: number): Promise<number> {
    if (buffer === undefined) return this.#read(1, () => this.#data.read());
    const target = checkSlice("read", buffer, offset, length);
    return this.#read(Math.min(lengthOf(target), 1), () => this.#data.read(target));
  }

  async readFully(buffer: Bytes, offset?: number, length?: number): Promise<void> {
    const target = checkSlice("readFully", buffer, offset, length);
    return this.#read(lengthOf(target), () => this.#data.readFully(target));
  }

  async readArray<Decoded, Settings = Options>(
    codec: Decoder<Decoded, Settings>,
    count: number,
    options?: NoInfer<Settings>,
  ): Promise<Decoded> {
    const opened = openCall("readArray", codec, options, JAVA_FORMAT);
    const byteCount = opened[0].size * checkInteger("readArray", "count", count);
    return this.#read(byteCount, () => readArray(this.#input.cursor, opened, count, EOFException) as Decoded);
  }

  readUTF(): Promise<string> {
    const input = this.#input;
    const { cursor } = input;
    return input.inTurn(async () => {
      if ((await input.has(2)) && cursor.has(2)) await input.has(2 + cursor.view.getUint16(cursor.position));
      return this.#data.readUTF();
    });
  }

  readLine(): Promise<string | null> {
    const input = this.#input;
    const { cursor } = input;
    return input.inTurn(async () => {
      for (
        let index = 0;
        cursor.has(index + 1) || ((await input.has(index + 1)) && cursor.has(index + 1));
        index++
      ) {
        const byte = cursor.bytes[cursor.position + index];
        if (byte === CR) await input.has(index + 2);
        if (endsLine(byte)) break;
      }
      return this.#data.readLine();
    });
  }

  skipBytes(count: number): Promise<number> {
    return this.#input.inTurn(async () => {
      let skipped = this.#data.skipBytes(count);
      while (skipped < count && (await this.#input.has(1))) skipped += this.#data.skipBytes(count - skipped);
      return skipped;
    });
  }

  /** Resolves to a copy of the next `length` bytes, or of all that are left. */
  readNBytes(length: number): Promise<Uint8Array<ArrayBuffer>>;
  /** Fills `buffer`, or the given part of it, as far as there are bytes. Resolves to how many. */
  readNBytes(buffer: Bytes, offset?: number, length?: number): Promise<number>;
  async readNBytes(
    first: number | Bytes,
    offset?: number,
    length?: number,
  ): Promise<Uint8Array<ArrayBuffer> | number> {
    if (typeof first !== "object")
      return this.#read(checkInteger("readNBytes", "length", first), () => this.#data.readNBytes(first));
    const target = checkSlice("readNBytes", first, offset, length);
    return this.#read(lengthOf(target), () => this.#data.readNBytes(target));
  }

  /** Skips exactly `count` bytes, or rejects with EOFException. */
  async skipNBytes(count: number | bigint): Promise<void> {
    const wanted = checkSkip("skipNBytes", count);
    return this.#input.inTurn(async () => {
      let left = wanted;
      while (left > MAX_HELD_SKIP && (await this.#input.has(1)))
        left -= this.#data.skipBytes(left - MAX_HELD_SKIP);
      await this.#input.has(left);
      this.#data.skipNBytes(left);
    });
  }

  /** Gives `sink` all that is left, at its pace, and neither flushes nor closes it. Resolves to how many bytes. */
  transferTo(sink: AnySink): Promise<number> {
    const input = this.#input;
    return input.inTurn(() => input.transferTo(openChannel("transferTo", sink)));
  }

  /** How many bytes have arrived and are unread. */
  available(): number {
    return this.#data.available();
  }

  /**
   * Cancels the input, and rejects the reads that are still waiting. A socket is ended, and destroyed once
   * what was written to it has gone; if its peer seems to have stalled, this resolves and the sending goes on.
   * A server's HTTP request is drained, and can still be answered.
   */
  close(): Promise<void> {
    return this.#input.close();
  }

  #read<Value>(byteCount: number, read: (this: DataInputStream) => Value): Promise<Value> {
    return this.#input.whenArrived(byteCount, read, this.#data);
  }
}
