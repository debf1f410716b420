// Pipes and devices. The expected values are those of OpenJDK 17 and .NET 10.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readdirSync, readFileSync, readSync, writeFileSync, writeSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { int32 } from "numwire";
import { BinaryReader, BinaryWriter, SeekOrigin } from "numwire/dotnet";
import { BufferedInputStream, DataInputStream } from "numwire/java";
import { FileInputStream, FileMode, FileStream, RandomAccessFile } from "numwire/node";
import { expect, test } from "vitest";
import { expectSameBytes, fromHex, hex, randomBytes } from "../support/bytes.ts";
import { run, scratchFolder } from "../support/process.ts";

const folder = scratchFolder();
const file = join(folder, "file");
const named = (name) => expect.objectContaining({ name });

/** A new named pipe, and a descriptor that holds both of its ends open. */
function newPipe() {
  const path = join(folder, `pipe${readdirSync(folder).length}`);
  run("mkfifo", [path]);
  return [path, openSync(path, "r+")];
}

test.each([
  ["FileStream", (path) => new FileStream(path, FileMode.Open)],
  ["RandomAccessFile", (path) => new RandomAccessFile(path, "r")],
])("a %s waits for a named pipe's writer, and reads to its end", async (_name, open) => {
  const [path, held] = newPipe();
  closeSync(held);
  const bytes = randomBytes(200_000);
  writeFileSync(file, bytes);
  const exited = once(spawn("sh", ["-c", 'sleep 0.1; cat "$0" > "$1"', file, path]), "exit");
  const reader = new BinaryReader(open(path));
  expectSameBytes(reader.readArray(int32, 49_999), bytes.subarray(0, -4));
  expect(() => reader.readInt64()).toThrow("4 left");
  expectSameBytes(reader.readBytes(9), bytes.subarray(-4));
  reader.close();
  await exited;
});

test.each(["abc", ""])("a FileStream reads %j from a pipe on the standard input", (text) => {
  const source = `import { BinaryReader } from "numwire/dotnet"; import { FileMode, FileStream } from "numwire/node";
    console.log(new BinaryReader(new FileStream("/dev/stdin", FileMode.Open)).readChars(9));`;
  const line = 'printf "$0" | "$1" --input-type=module -e "$2"';
  expect(run("sh", ["-c", line, text, process.execPath, source])).toBe(text);
});

test("a FileStream on a pipe gives the bytes that have come, and has no position", () => {
  const [path, held] = newPipe();
  writeSync(held, fromHex("010203"));
  const stream = new FileStream(path, FileMode.Open);
  expect([stream.canSeek, stream.canRead, stream.readByte()]).toEqual([false, true, 1]);
  stream.flush(true);
  expect(stream.read(new Uint8Array(99))).toBe(2);
  const refused = [
    () => stream.position,
    () => stream.length,
    () => stream.seek(0, SeekOrigin.Begin),
    () => stream.setLength(0),
  ];
  for (const call of refused) expect(call).toThrow(named("NotSupportedException"));
  closeSync(held);
  expect(stream.read(new Uint8Array(1))).toBe(0);
  stream.close();
  expect(() => stream.readByte()).toThrow("closed");
});

test("a RandomAccessFile takes from a pipe only what it reads, and has no pointer", () => {
  const [path, held] = newPipe();
  writeSync(held, fromHex("0000000709"));
  const pipe = new RandomAccessFile(path, "r");
  expect([pipe.readInt(), pipe.length(), readSync(held, new Uint8Array(9))]).toEqual([7, 0, 1]);
  for (const call of [() => pipe.getFilePointer(), () => pipe.seek(0)])
    expect(call).toThrow(named("IOException"));
  expect(() => pipe.writeInt(1)).toThrow("not opened for that");
  pipe.close();
  closeSync(held);
});

test.each([
  ["FileMode.Open", (path) => new FileStream(path, FileMode.Open)],
  ["FileMode.Create", (path) => new FileStream(path, FileMode.Create)],
  ["FileMode.Append", (path) => new FileStream(path, FileMode.Append)],
  ["a RandomAccessFile", (path) => new RandomAccessFile(path, "rw")],
])("a pipe is written with %s", (_name, open) => {
  const [path, held] = newPipe();
  const stream = open(path);
  const writer = new BinaryWriter(stream);
  writer.writeInt16(7);
  stream.write(fromHex("09"));
  stream.flush?.(true);
  writer.close();
  const bytes = new Uint8Array(3);
  expect([readSync(held, bytes), hex(bytes)]).toEqual([3, "070009"]);
  closeSync(held);
});

test("the null device can be flushed to disk", () => {
  const stream = new FileStream(devNull, FileMode.Open);
  stream.writeByte(1);
  stream.flush(true);
  expect(stream.canSeek).toBe(true);
  stream.close();
});

test("baseStream flushes a FileStream", () => {
  const writer = new BinaryWriter(new FileStream(file, FileMode.Create));
  writer.writeInt32(1);
  expect([writer.baseStream.position, hex(readFileSync(file))]).toEqual([4, "01000000"]);
  writer.close();
});

test.each([
  ["FileInputStream", () => new FileInputStream(file), false],
  ["descriptor", () => new FileInputStream(openSync(file, "r")), false],
  ["RandomAccessFile", () => new RandomAccessFile(file, "r"), true],
  ["BufferedInputStream", () => new BufferedInputStream(new FileInputStream(file)), true],
])(
  "a file is skipped to its end by the largest long, and says whether it has marks: %s",
  (_name, open, hasMarks) => {
    writeFileSync(file, "abcdef");
    const input = new DataInputStream(open());
    input.mark(9);
    expect([input.markSupported(), input.read(), input.skip(2n ** 63n - 1n), input.read()]).toEqual([
      hasMarks,
      97,
      5,
      -1,
    ]);
    if (!hasMarks) expect(() => input.reset()).toThrow(named("IOException"));
    input.close();
  },
);
