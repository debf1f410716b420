import { closeSync, constants, fstatSync, ftruncateSync } from "node:fs";
import { Stream } from "../dotnet/stream.js";
import { type Backing, Seekable } from "../io/seekable/seekable.js";
import { checkFlag, wrongType } from "../support/check.js";
import { AppendingStore } from "./appending-store.js";
import { openFile, syncToDisk } from "./descriptors.js";
import { FileStore } from "./file-store.js";
import { isPipe, Pipe } from "./pipe.js";

/** `System.IO.FileMode`, with .NET's numbers. */
export const FileMode = /* @__PURE__ */ Object.freeze({
  CreateNew: 1,
  Create: 2,
  Open: 3,
  OpenOrCreate: 4,
  Truncate: 5,
  Append: 6,
} as const);
export type FileMode = (typeof FileMode)[keyof typeof FileMode];

const WHERE = "FileStream";
const PAGE_BYTES = 16_384;

function flagsOf(mode: FileMode): number {
  const { O_CREAT, O_EXCL, O_RDWR, O_TRUNC, O_WRONLY } = constants;
  switch (mode) {
    case FileMode.CreateNew:
      return O_RDWR | O_CREAT | O_EXCL;
    case FileMode.Create:
      return O_RDWR | O_CREAT | O_TRUNC;
    case FileMode.Open:
    // Windows refuses O_TRUNC without O_CREAT, so the file is emptied once it is open.
    case FileMode.Truncate:
      return O_RDWR;
    case FileMode.OpenOrCreate:
      return O_RDWR | O_CREAT;
    case FileMode.Append:
      return O_WRONLY | O_CREAT;
    default:
      throw wrongType(WHERE, "a FileMode, such as FileMode.Open", mode);
  }
}

/** There is no FileAccess to ask for less, so `Open` settles for reading where it may not write. */
function open(path: string | URL, mode: FileMode): [descriptor: number, canWrite: boolean] {
  try {
    return [openFile(WHERE, path, flagsOf(mode)), true];
  } catch (error) {
    const isProtected = ["EACCES", "EPERM", "EROFS", "ETXTBSY"].includes((error as { code: string }).code);
    if (mode !== FileMode.Open || !isProtected) throw error;
    return [openFile(WHERE, path, "r"), false];
  }
}

/** Opens the file a second time, or else closes the first descriptor. */
function reopen(path: string | URL, flags: string, first: number): number {
  try {
    return openFile(WHERE, path, flags);
  } catch (error) {
    closeSync(first);
    throw error;
  }
}

/** As O_TRUNC does, it leaves pipes and devices alone. */
function truncate(descriptor: number): void {
  try {
    if (fstatSync(descriptor).isFile()) ftruncateSync(descriptor, 0);
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

/** Paths to a pipe that the process was handed, whose writer has it open already. */
const INHERITED = /^(file:\/\/)?\/(dev\/stdin$|dev\/fd\/|proc\/)/;

function openPipe(path: string | URL, descriptor: number, read: boolean, write: boolean): Pipe {
  const readOnly =
    read && write && fstatSync(descriptor).isFIFO()
      ? { descriptor: reopen(path, "r", descriptor), awaitsWriter: !INHERITED.test(String(path)) }
      : undefined;
  return new Pipe(descriptor, {
    read,
    write,
    readOnly,
    readAhead: PAGE_BYTES,
    seekError: "NotSupportedException",
  });
}

function openBacking(path: string | URL, mode: FileMode, descriptor: number, write: boolean): Backing {
  const read = mode !== FileMode.Append;
  if (isPipe(descriptor)) return openPipe(path, descriptor, read, write);
  if (read || !fstatSync(descriptor).isFile())
    return new Seekable(new FileStore(descriptor, PAGE_BYTES), { read, write, from: 0 });
  const store = new AppendingStore(descriptor, reopen(path, "a", descriptor), PAGE_BYTES);
  const file = new Seekable(store, { read, write, from: store.end });
  file.seek(store.end);
  return file;
}

/**
 * `System.IO.FileStream`: synchronous and buffered, so flush or close it. Node's errors, such as ENOENT and
 * EEXIST, reach the caller as they are.
 */
export class FileStream extends Stream {
  readonly #descriptor: number;

  constructor(path: string | URL, mode: FileMode);
  constructor(path: string | URL, mode: FileMode, access?: unknown) {
    if (access !== undefined)
      throw new TypeError(
        `${WHERE}: it takes a path and a FileMode; leave out the FileAccess and what follows it`,
      );
    const [descriptor, canWrite] = open(path, mode);
    if (mode === FileMode.Truncate) truncate(descriptor);
    super(openBacking(path, mode, descriptor, canWrite));
    this.#descriptor = descriptor;
  }

  /** Gives the system what is buffered. With `flushToDisk`, it also waits until the disk has it. */
  override flush(flushToDisk?: boolean): void {
    super.flush();
    if (checkFlag("flush", "flushToDisk", flushToDisk) && this.canWrite) syncToDisk(this.#descriptor);
  }
}
