import { closeSync } from "node:fs";
import { checkBoolean } from "../io/arguments.js";
import { OutputStream } from "../io/output-stream.js";
import { type Channel, SinkBuffer } from "../io/sink-buffer.js";
import { openFile, writeOnce } from "./descriptors.js";

function fileChannel(descriptor: number): Channel {
  // After an error the same bytes are offered again, and those already on disk must not repeat.
  let written = 0;
  return {
    write(bytes) {
      while (written < bytes.length) written += writeOnce(descriptor, bytes.subarray(written), null);
      written = 0;
    },
    flush: () => undefined,
    close: () => void closeSync(descriptor),
    release: () => undefined,
  };
}

/**
 * A buffered, synchronous sink over a file, which is emptied first unless `append` is true. Node's
 * errors, such as ENOSPC, reach the caller of a later `write`, or of `flush` or `close`.
 */
export class FileOutputStream extends OutputStream {
  constructor(path: string | URL, append = false) {
    const where = "FileOutputStream";
    const descriptor = openFile(where, path, checkBoolean(where, append) ? "a" : "w");
    super(where, new SinkBuffer(fileChannel(descriptor)).writer);
  }
}
