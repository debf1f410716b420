import { fstatSync } from "node:fs";
import { checkSkip } from "../io/arguments.js";
import { KIND } from "../io/kind.js";
import { PIECE_BYTES } from "../io/page.js";
import type { ByteReader } from "../io/read/byte-reader.js";
import { type Source, SourceBuffer } from "../io/read/source-buffer.js";
import { Seekable } from "../io/seekable/seekable.js";
import { InputStream, READER } from "../io/streams/input-stream.js";
import { NO_MARKS } from "../io/streams/marks.js";
import { checkDescriptor, closeFile, openFile, readOnce } from "./descriptors.js";
import { FileStore } from "./file-store.js";

/** Stops short of filling `target` only at the end of the file, which a short read does not show. */
function readToEnd(descriptor: number, target: Uint8Array): number {
  let done = 0;
  for (let count = 1; count > 0 && done < target.length; done += count)
    count = readOnce(descriptor, target.subarray(done), null);
  return done;
}

/** Reads from where the descriptor stands, which Node can neither tell nor change. */
function sequentialSource(descriptor: number, wasGiven: boolean): Source {
  const isFile = fstatSync(descriptor).isFile();
  let consumed = 0;
  /** Where in a file the reading began. That shows only at the end, and is taken for 0 until then. */
  let start = 0;
  return {
    read(buffer, offset, length) {
      const target = buffer.subarray(offset, offset + length);
      const count = isFile ? readToEnd(descriptor, target) : readOnce(descriptor, target, null);
      consumed += count;
      if (isFile && count < length) start = fstatSync(descriptor).size - consumed;
      return count || -1;
    },
    available() {
      const { size } = fstatSync(descriptor);
      // Some systems give the bytes that wait in a pipe as its size. Linux gives 0.
      return isFile ? Math.max(size - start - consumed, 0) : size;
    },
    close: () => closeFile(descriptor, wasGiven),
  };
}

/** Whether it is a file whose size is true. Those in /proc claim to be empty, and are not. */
function canSeek(descriptor: number): boolean {
  const status = fstatSync(descriptor);
  return status.isFile() && (status.size > 0 || readOnce(descriptor, new Uint8Array(1), 0) === 0);
}

function openReader(where: string, file: string | URL | number): ByteReader {
  const isPath = typeof file !== "number";
  const descriptor = isPath ? openFile(where, file, "r") : checkDescriptor(where, file);
  return isPath && canSeek(descriptor)
    ? new Seekable(new FileStore(descriptor, PIECE_BYTES)).reader
    : new SourceBuffer(sequentialSource(descriptor, !isPath), PIECE_BYTES).reader;
}

/**
 * A buffered, synchronous source over a file. Given a descriptor, it reads on from where that stands, and closes
 * it at the end unless it is 0, 1 or 2. Node's errors, such as ENOENT, reach the caller as they are.
 */
export class FileInputStream extends InputStream {
  constructor(file: string | URL | number) {
    super("FileInputStream", openReader("FileInputStream", file));
    this[KIND] = { ...this[KIND], Class: FileInputStream };
  }

  /** As in Java, it has no marks. A BufferedInputStream around it has. */
  override markSupported(): boolean {
    return false;
  }

  override reset(): void {
    NO_MARKS.reset();
  }

  /**
   * Seeks, as the JDK does: backwards for a negative count, and past the end if asked. On a pipe or a
   * descriptor it reads, and cannot go back. Throws a RangeError for a place before the start. A place
   * that no file has, such as `Long.MAX_VALUE`, stands for the end.
   */
  override skip(count: number | bigint): number {
    const { supply, offset } = this[READER];
    const distance = checkSkip("skip", count);
    if (!(supply instanceof Seekable)) {
      if (distance < 0)
        throw new RangeError(`skip: cannot go back ${-distance} bytes in a stream that cannot seek`);
      return super.skip(distance);
    }
    if (offset + distance < 0)
      throw new RangeError(`skip: ${distance} from offset ${offset} is before the start`);
    if (offset + distance >= Number.MAX_SAFE_INTEGER) return super.skip(distance);
    supply.seek(offset + distance);
    return distance;
  }
}
