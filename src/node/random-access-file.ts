import { constants } from "node:fs";
import { checkChoice } from "../codec/options.js";
import type { Bytes, Encoder, Options } from "../codec/types.js";
import { type SinkKind, writeThrough } from "../io/adapters/own-sink.js";
import { checkOffset } from "../io/arguments.js";
import { KIND, overrides } from "../io/kind.js";
import { type Backing, READ_ONLY, Seekable } from "../io/seekable/seekable.js";
import type { InputKind } from "../io/streams/input-stream.js";
import { DataOutputStream } from "../java/data-output-stream.js";
import { openFile } from "./descriptors.js";
import { FileStore } from "./file-store.js";
import { isPipe, Pipe } from "./pipe.js";
import { SyncingStore } from "./syncing-store.js";
import { UnbufferedInput } from "./unbuffered-input.js";

const WHERE = "RandomAccessFile";
/** Small, since each call reads a page anew. */
const PAGE_BYTES = 8192;

function open(path: string | URL, mode: string): Backing {
  const { O_CREAT, O_DSYNC, O_RDONLY, O_RDWR, O_SYNC } = constants;
  const choice = checkChoice(WHERE, "mode", mode, ["r", "rw", "rws", "rwd"]);
  const syncFlag: number | undefined = [0, 0, O_SYNC, O_DSYNC][choice];
  const descriptor = openFile(WHERE, path, mode === "r" ? O_RDONLY : O_RDWR | O_CREAT | (syncFlag ?? 0));
  if (isPipe(descriptor))
    return new Pipe(descriptor, { read: true, write: mode !== "r", readAhead: 0, seekError: "IOException" });
  const Store = syncFlag === undefined ? SyncingStore : FileStore;
  return new Seekable(new Store(descriptor, PAGE_BYTES), mode === "r" ? READ_ONLY : undefined);
}

/**
 * `java.io.RandomAccessFile`. As in Java, each read and write goes to the file, so move many values with the
 * array calls. Node's errors, such as ENOENT, reach the caller as they are. A write that fails leaves the
 * pointer where it was.
 */
export class RandomAccessFile extends UnbufferedInput {
  /** @internal */
  declare [KIND]: InputKind & SinkKind;
  readonly #file: Backing;
  readonly #output: DataOutputStream;

  constructor(path: string | URL, mode: "r" | "rw" | "rws" | "rwd") {
    const file = open(path, mode);
    // The base constructors take a cursor too, though the public types do not offer it.
    super(file.reader as never);
    this.#file = file;
    this.#output = new DataOutputStream(file.writer as never);
    this[KIND] = {
      ...this[KIND],
      Class: RandomAccessFile,
      shareWriter: (stream) => (overrides(stream, "write") ? writeThrough(stream) : file.writer),
    };
  }

  getFilePointer(): number {
    return this.#file.position();
  }

  /** The position may be past the end, and a write there fills the gap with zeros. */
  seek(position: number | bigint): void {
    this.#file.flush();
    this.#file.seek(checkOffset("seek", "position", position, 0));
  }

  /** As in the JDK, a pointer that is past the end moves back to it, and the result is then negative. */
  override skipBytes(count: number): number {
    const skipped = super.skipBytes(count);
    const beyond =
      count > 0 && skipped === 0 && this.#file.canSeek ? this.length() - this.getFilePointer() : 0;
    if (beyond < 0) this.seek(this.length());
    return skipped + Math.min(beyond, 0);
  }

  /** As in Java, that of a pipe is 0. */
  length(): number {
    return this.#file.canSeek ? this.#file.length() : 0;
  }

  /** Cuts the file short, or extends it with zeros. A pointer past the new end moves back to it. */
  setLength(length: number | bigint): void {
    this.#file.setLength(checkOffset("setLength", "length", length, 0));
  }

  write(data: number | Bytes, offset?: number, length?: number): void {
    this.#write((output) => output.write(data, offset, length));
  }

  writeBoolean(value: boolean): void {
    this.#write((output) => output.writeBoolean(value));
  }

  writeByte(value: number): void {
    this.#write((output) => output.writeByte(value));
  }

  writeShort(value: number): void {
    this.#write((output) => output.writeShort(value));
  }

  writeChar(value: string | number): void {
    this.#write((output) => output.writeChar(value));
  }

  writeInt(value: number): void {
    this.#write((output) => output.writeInt(value));
  }

  writeLong(value: bigint | number): void {
    this.#write((output) => output.writeLong(value));
  }

  writeFloat(value: number): void {
    this.#write((output) => output.writeFloat(value));
  }

  writeDouble(value: number): void {
    this.#write((output) => output.writeDouble(value));
  }

  writeBytes(text: string): void {
    this.#write((output) => output.writeBytes(text));
  }

  writeChars(text: string): void {
    this.#write((output) => output.writeChars(text));
  }

  writeUTF(text: string): void {
    this.#write((output) => output.writeUTF(text));
  }

  /** Writes many values on the kernels, with no length before them. */
  writeArray<Many, Settings = Options, Boxed = never>(
    codec: Encoder<Many, Settings, Boxed>,
    values: NoInfer<Many | Boxed>,
    options?: NoInfer<Settings>,
  ): void {
    this.#write((output) => output.writeArray(codec, values, options));
  }

  #write(write: (output: DataOutputStream) => void): void {
    // What a writer around this file has left in the buffer must not be abandoned with a write that fails.
    this.#file.flush();
    const { offset } = this.#file.reader;
    try {
      write(this.#output);
      this.#file.flush();
    } catch (error) {
      this.#file.abandonWrite(offset);
      throw error;
    }
  }
}
