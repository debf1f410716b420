import { closeSync, fstatSync, readvSync } from "node:fs";
import { namedError } from "../io/errors.js";
import type { ByteReader } from "../io/read/byte-reader.js";
import { SourceBuffer } from "../io/read/source-buffer.js";
import { type Access, type Backing, notOpenedFor } from "../io/seekable/seekable.js";
import type { ByteWriter } from "../io/write/byte-writer.js";
import { SinkBuffer } from "../io/write/sink-buffer.js";
import { readOnce } from "./descriptors.js";
import { fileChannel } from "./file-output-stream.js";

/** Whether it is a pipe or a terminal, which the system reads and writes only in order. */
export function isPipe(descriptor: number): boolean {
  const status = fstatSync(descriptor);
  if (!status.isCharacterDevice()) return status.isFIFO();
  try {
    // Unlike `readSync`, this asks the system even for no bytes.
    readvSync(descriptor, [new Uint8Array(0)], 0);
    return false;
  } catch (error) {
    return (error as { code?: string }).code === "ESPIPE";
  }
}

interface PipeOptions extends Omit<Access, "from"> {
  readonly readAhead: number;
  /** The name of the original's exception for a seek. */
  readonly seekError: string;
  /**
   * A pipe has no end while its reader holds it open for writing too. With a second, read-only descriptor, the first
   * is closed when reading starts: after the first bytes have come, if their writer may have yet to open the pipe.
   */
  readonly readOnly?: { readonly descriptor: number; readonly awaitsWriter: boolean } | undefined;
}

/** Refuses a write that is not allowed when it is made, and not only when it is flushed. */
class PipeOutput extends SinkBuffer {
  readonly #canWrite: () => boolean;

  constructor(descriptor: number, canWrite: () => boolean) {
    super(fileChannel(descriptor, false));
    this.#canWrite = canWrite;
  }

  override makeRoom(needed: number, total: number): void {
    if (!this.#canWrite()) throw notOpenedFor("write");
    super.makeRoom(needed, total);
  }
}

/** A file that has no position and no length. */
export class Pipe implements Backing {
  readonly canSeek = false;
  readonly reader: ByteReader;
  readonly writer: ByteWriter;
  readonly #descriptor: number;
  readonly #options: PipeOptions;
  #canWrite: boolean;
  #closed = false;

  constructor(descriptor: number, options: PipeOptions) {
    this.#descriptor = descriptor;
    this.#options = options;
    this.#canWrite = options.write;
    const read = (buffer: Uint8Array, offset: number, length: number): number =>
      this.#read(buffer.subarray(offset, offset + length)) || -1;
    this.reader = new SourceBuffer({ read, close: () => this.close() }, options.readAhead).reader;
    this.writer = new PipeOutput(descriptor, () => this.#canWrite).writer;
  }

  can(action: "read" | "write"): boolean {
    return !this.#closed && (action === "read" ? this.#options.read : this.#canWrite);
  }

  position(): never {
    return this.#refuse("give the position");
  }

  length(): never {
    return this.#refuse("give the length");
  }

  seek(): never {
    return this.#refuse("seek");
  }

  setLength(): never {
    return this.#refuse("set the length");
  }

  abandonWrite(): void {
    this.writer.position = 0;
  }

  flush(): undefined {
    this.writer.outlet.flush();
  }

  close(): undefined {
    if (this.#closed) return;
    this.#closed = true;
    try {
      this.writer.outlet.close();
    } finally {
      this.reader.supply.close();
      if (this.#options.readOnly) closeSync(this.#options.readOnly.descriptor);
    }
  }

  #read(target: Uint8Array): number {
    const { read, readOnly } = this.#options;
    if (!read) throw notOpenedFor("read");
    this.flush();
    if (!readOnly) return readOnce(this.#descriptor, target, null);
    if (!readOnly.awaitsWriter) this.#stopWriting();
    const count = readOnce(readOnly.descriptor, target, null);
    this.#stopWriting();
    return count;
  }

  #stopWriting(): void {
    this.#canWrite = false;
    this.writer.outlet.close();
  }

  #refuse(action: string): never {
    throw namedError(this.#options.seekError, `cannot ${action}: the file is a pipe or a terminal`);
  }
}
