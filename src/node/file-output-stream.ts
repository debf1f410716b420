import { checkBoolean } from "../io/arguments.js";
import { OutputStream } from "../io/streams/output-stream.js";
import { type Channel, SinkBuffer } from "../io/write/sink-buffer.js";
import { checkDescriptor, closeFile, openFile, writeOnce } from "./descriptors.js";

/** @internal */
export function fileChannel(descriptor: number, wasGiven: boolean): Channel {
  return {
    write: (bytes) => writeOnce(descriptor, bytes, null),
    taken: () => undefined,
    flush: () => undefined,
    close: () => void closeFile(descriptor, wasGiven),
    release: () => undefined,
  };
}

/**
 * A buffered, synchronous sink over a file, which is emptied first unless `append` is true. Given a
 * descriptor, it writes where that stands, and closes it at the end unless it is 0, 1 or 2. Node's
 * errors, such as ENOSPC, reach the caller of a later `write`, or of `flush` or `close`.
 */
export class FileOutputStream extends OutputStream {
  constructor(file: string | URL | number, append = false) {
    const where = "FileOutputStream";
    const appends = checkBoolean(where, append);
    if (appends && typeof file === "number")
      throw new TypeError(
        `${where}: a descriptor is written where it stands; open it with the flag "a" to append`,
      );
    const descriptor =
      typeof file === "number" ? checkDescriptor(where, file) : openFile(where, file, appends ? "a" : "w");
    super(where, new SinkBuffer(fileChannel(descriptor, typeof file === "number")).writer);
  }
}
