import * as fs from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { float64 } from "numwire";
import { BinaryReader, BinaryWriter, SeekOrigin } from "numwire/dotnet";
import { BufferedInputStream, DataInputStream } from "numwire/java";
import { FileInputStream, FileMode, FileOutputStream, FileStream, RandomAccessFile } from "numwire/node";
import { beforeEach, expect, test } from "vitest";
import { expectSameBytes, hex, randomBytes } from "../support/bytes.ts";
import { callsOf, hostileBytes, outcomes } from "../support/fuzz.ts";
import { scratchFolder } from "../support/process.ts";
import { randomValues, referenceEncode } from "../support/reference.ts";

const folder = scratchFolder();
const path = join(folder, "data.bin");
const onDisk = () => hex(fs.readFileSync(path));

beforeEach(() => fs.writeFileSync(path, Uint8Array.of(1, 2, 3)));

test.runIf(process.platform === "linux")(
  "a file with a hole of 5 GiB is read at its end without reading the rest",
  () => {
    const bytesRead = () => Number(/rchar: (\d+)/.exec(fs.readFileSync("/proc/self/io", "utf8"))[1]);
    const far = 5 * 2 ** 30;
    const before = bytesRead();
    using file = new RandomAccessFile(path, "rw");
    file.seek(far);
    file.writeInt(0x01020304);
    file.seek(BigInt(far - 1));
    using stream = new FileStream(path, FileMode.Open);
    using input = new FileInputStream(path);
    expect([file.read(), file.readInt(), file.length()]).toEqual([0, 0x01020304, far + 4]);
    expect([stream.seek(-4, SeekOrigin.End), new BinaryReader(stream).readInt32()]).toEqual([
      far,
      0x04030201,
    ]);
    expect([input.skip(far), input.read()]).toEqual([far, 1]);
    expect(bytesRead() - before).toBeLessThan(1 << 20);
  },
);

test("long arrays overwrite the middle of a file, and are read back across its pages", () => {
  const [noise, values] = [randomBytes(400_000), randomValues("float64", 30_000)];
  fs.writeFileSync(path, noise);
  using file = new RandomAccessFile(path, "rw");
  file.seek(5);
  expect(() => file.writeArray(float64, [...values, "x"])).toThrow("index 30000");
  expectSameBytes(fs.readFileSync(path), noise);
  file.writeArray(float64, values, { nan: "preserve" });
  noise.set(referenceEncode("float64", values, { nan: "preserve" }), 5);
  expectSameBytes(fs.readFileSync(path), noise);
  file.seek(5);
  expectSameBytes(file.readArray(float64, values.length), values);
});

test.each([
  ["Open", "090203"],
  ["OpenOrCreate", "090203"],
  ["Create", "09"],
  ["Truncate", "09"],
  ["Append", "01020309"],
])("FileMode.%s writes where .NET's does", (mode, expected) => {
  const writer = new BinaryWriter(new FileStream(path, FileMode[mode]));
  writer.writeByte(9);
  writer.baseStream.flush(true);
  expect(onDisk()).toBe(expected);
  writer.close();
});

test("a file refuses what it was not opened for, and is left as it was", () => {
  using file = new RandomAccessFile(path, "r");
  using appended = new FileStream(path, FileMode.Append);
  for (const call of [() => file.writeInt(1), () => file.setLength(0), () => appended.readByte()])
    expect(call).toThrow("not opened for that");
  for (const call of [() => appended.seek(0, SeekOrigin.Begin), () => appended.setLength(1)])
    expect(call).toThrow("where the appending began");
  expect(() => new FileStream(path, FileMode.CreateNew)).toThrow("EEXIST");
  expect(() => new FileStream(`${path}.missing`, FileMode.Open)).toThrow("ENOENT");
  expect(() => new FileStream(path, FileMode.Create, "Read")).toThrow("leave out the FileAccess");
  expect(() => new FileStream(path, "w")).toThrow("FileMode.Open");
  expect(() => new RandomAccessFile(path, "w")).toThrow('"r" or "rw"');
  expect(() => new RandomAccessFile(folder, "r")).toThrow("EISDIR");
  expect(onDisk()).toBe("010203");
});

test("the two file streams go on from where a descriptor stands, and close it", () => {
  const [writing, reading] = [fs.openSync(path, "a"), fs.openSync(path, "r")];
  const output = new FileOutputStream(writing);
  output.write(4);
  output.close();
  fs.readSync(reading, new Uint8Array(1));
  const input = new FileInputStream(reading);
  expect([input.read(), input.available(), hex(input.readAllBytes()), input.available()]).toEqual([
    2,
    2,
    "0304",
    0,
  ]);
  input.close();
  for (const descriptor of [writing, reading]) expect(() => fs.fstatSync(descriptor)).toThrow("EBADF");
});

test("a BufferedInputStream marks a file, under the DataInputStream that reads it", () => {
  const buffered = new BufferedInputStream(new FileInputStream(path));
  using input = new DataInputStream(buffered);
  input.readByte();
  buffered.mark(0);
  input.readShort();
  buffered.reset();
  expect([input.readByte(), input.skip(-1), input.skip(9)]).toEqual([2, 0, 1]);
});

test.each([
  ["RandomAccessFile", DataInputStream, () => new RandomAccessFile(path, "r")],
  ["FileStream", BinaryReader, () => new BinaryReader(new FileStream(path, FileMode.Open))],
])("any bytes in a %s read as they do in memory", async (_name, Reader, open) => {
  const isDocumented = (error) => !(error instanceof TypeError);
  const property = fc.asyncProperty(
    hostileBytes,
    callsOf(Reader, /^(read|skip|peek)/),
    async (bytes, calls) => {
      fs.writeFileSync(path, bytes);
      using reader = open();
      expect(await outcomes(reader, calls, isDocumented)).toEqual(
        await outcomes(new Reader(bytes), calls, isDocumented),
      );
    },
  );
  await fc.assert(property, { numRuns: 300 });
});
