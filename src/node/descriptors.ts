// Reads and writes on a file descriptor, whole whatever the system makes of them.

import { closeSync, fstatSync, fsyncSync, openSync, readSync, writeSync } from "node:fs";
import { checkInteger } from "../support/check.js";

/** Node takes the length of a read or a write as an int32. */
const MAX_CALL_BYTES = 1 << 30;

/** A pipe that Node has made non-blocking, as it may stdin and stdout, says "again" instead of waiting. */
function whenReady(call: () => number): number {
  for (;;) {
    try {
      return call();
    } catch (error) {
      if ((error as { code?: string }).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Reads once, at `offset` or else where the descriptor stands. Returns how many bytes, which is 0 at the end. */
export function readOnce(descriptor: number, target: Uint8Array, offset: number | null): number {
  return whenReady(() => readSync(descriptor, target, 0, Math.min(target.length, MAX_CALL_BYTES), offset));
}

/** Writes once, at `offset` or else where the descriptor stands. Returns how many bytes, at least one. */
export function writeOnce(descriptor: number, bytes: Uint8Array, offset: number | null): number {
  const length = Math.min(bytes.length, MAX_CALL_BYTES);
  const count = whenReady(() => writeSync(descriptor, bytes, 0, length, offset));
  if (count === 0) throw new Error("cannot write: the file takes no more bytes");
  return count;
}

/** As in .NET, it is no error that a device or a pipe has no disk. */
export function syncToDisk(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!["EINVAL", "ENOTSUP", "EROFS"].includes((error as { code: string }).code)) throw error;
  }
}

/** The system would let a directory be opened for reading, and refuse only the first read. */
export function checkDescriptor(
  where: string,
  descriptor: number,
  name: unknown = `descriptor ${descriptor}`,
): number {
  if (!fstatSync(checkInteger(where, "descriptor", descriptor)).isDirectory()) return descriptor;
  throw Object.assign(new Error(`${where}: EISDIR: ${name} is a directory, not a file`), { code: "EISDIR" });
}

/** Standard input, output and error. */
const STANDARD_DESCRIPTORS = 3;

/**
 * Closes a stream's descriptor, unless the program gave it a standard one. The next file to be opened would
 * take that number, and with it whatever is printed.
 */
export function closeFile(descriptor: number, wasGiven: boolean): void {
  if (!wasGiven || descriptor >= STANDARD_DESCRIPTORS) closeSync(descriptor);
}

export function openFile(where: string, path: string | URL, flags: string | number): number {
  const descriptor = openSync(path, flags);
  try {
    return checkDescriptor(where, descriptor, path);
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}
