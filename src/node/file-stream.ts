import { closeSync, constants, fstatSync, fsyncSync } from "node:fs";
import { SEEKABLE, Stream } from "../dotnet/stream.js";
import { Seekable } from "../io/seekable.js";
import { checkFlag, wrongType } from "../support/check.js";
import { AppendingStore } from "./appending-store.js";
import { openFile } from "./descriptors.js";
import { FileStore } from "./file-store.js";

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
      return O_RDWR;
    case FileMode.OpenOrCreate:
      return O_RDWR | O_CREAT;
    case FileMode.Truncate:
      return O_RDWR | O_TRUNC;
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

function openStore(path: string | URL, mode: FileMode, descriptor: number): FileStore {
  if (mode !== FileMode.Append || !fstatSync(descriptor).isFile())
    return new FileStore(descriptor, PAGE_BYTES);
  try {
    return new AppendingStore(descriptor, openFile(WHERE, path, "a"), PAGE_BYTES);
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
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
    const store = openStore(path, mode, descriptor);
    const from = store instanceof AppendingStore ? store.end : 0;
    const rights = { read: mode !== FileMode.Append, write: canWrite, from };
    super(new Seekable(store, rights));
    this[SEEKABLE].seek(from);
    this.#descriptor = descriptor;
  }

  /** Gives the system what is buffered. With `flushToDisk`, it also waits until the disk has it. */
  override flush(flushToDisk?: boolean): void {
    super.flush();
    if (checkFlag("flush", "flushToDisk", flushToDisk) && this.canWrite) fsyncSync(this.#descriptor);
  }
}
