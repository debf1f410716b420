// Subclasses of our own streams, under each reader and writer. The calls that they see are those of OpenJDK 17 and .NET 10.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { int16, int32 } from "numwire";
import { BinaryReader, BinaryWriter, MemoryStream, SeekOrigin } from "numwire/dotnet";
import {
  BufferedInputStream,
  BufferedOutputStream,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  DataInputStream,
  DataOutputStream,
} from "numwire/java";
import { FileInputStream, FileMode, FileOutputStream, FileStream, RandomAccessFile } from "numwire/node";
import { describe, expect, test } from "vitest";
import { concat, expectSameBytes, fromHex, hex, randomBytes } from "../../support/bytes.ts";
import { keepingSink, sourceOf } from "../../support/io.ts";
import { scratchFolder } from "../../support/process.ts";

const path = join(scratchFolder(), "file");

function fileOf(bytes) {
  writeFileSync(path, bytes);
  return path;
}

/** A subclass that notes each call of the named methods, with the length or count that it was given. */
function logging(Base, names, log) {
  class Logging extends Base {}
  for (const name of names) {
    Logging.prototype[name] = function (...args) {
      log.push(`${name}${(name === "skip" ? args[0] : args[2]) ?? ""}`);
      return Base.prototype[name].apply(this, args);
    };
  }
  return Logging;
}

const long = randomBytes(200_000);
const BULK_WRITES = [
  ["writeArray", int16, [1, 2]],
  ["writeArray", int32, new Int32Array(long.buffer)],
];
const callsOf = (groups) =>
  groups.flatMap(([value, ...types]) => types.map((type) => [`write${type}`, value]));
const WRITERS = [
  [
    DataOutputStream,
    callsOf([
      [true, "Boolean"],
      [65, "", "Byte", "Short", "Char", "Int", "Long", "Float", "Double"],
      [Number.NaN, "Float", "Double"],
      ["né", "Bytes", "Chars", "UTF"],
      [long, ""],
    ]),
  ],
  [
    BinaryWriter,
    callsOf([
      [true, "Boolean"],
      [65, "Byte", "SByte", "Char", "Int16", "UInt16", "Int32", "UInt32", "Int64", "UInt64"],
      [300, "Half", "Single", "Double", "7BitEncodedInt", "7BitEncodedInt64"],
      [Number.NaN, "Half", "Single", "Double"],
      ["é", "Char", "Chars", "String"],
      ["1.5", "Decimal"],
      [long, "Bytes"],
    ]),
  ],
].map(([Writer, calls]) => [Writer.name, Writer, [...calls, ...BULK_WRITES]]);

const SINKS = [
  [ByteArrayOutputStream, () => []],
  [BufferedOutputStream, () => [keepingSink()]],
  [DataOutputStream, () => []],
  [FileOutputStream, () => [path]],
  [RandomAccessFile, () => [path, "rw"]],
  [MemoryStream, () => []],
  [FileStream, () => [path, FileMode.Create]],
].map(([Base, args]) => [Base.name, Base, args]);

describe.each(WRITERS)("%s", (_name, Writer, calls) => {
  test.each(SINKS)("hands each write at once to a subclass of %s", (_base, Base, args) => {
    for (const wrap of [(sink) => sink, (sink) => new DataOutputStream(sink)]) {
      const seen = [];
      class Spy extends Base {
        write(bytes, offset, length) {
          seen.push(bytes.subarray(offset, offset + length));
          super.write(bytes, offset, length);
        }
      }
      const [writer, plain] = [new Writer(wrap(new Spy(...args()))), new Writer()];
      for (const [method, ...values] of calls) {
        for (const each of [writer, plain]) each[method](...values);
        expectSameBytes(concat(seen), plain.toArray?.() ?? plain.toByteArray(), method);
      }
      writer.close();
    }
  });

  test.each(SINKS)("flushes a subclass of %s before it closes it, once", (_base, Base, args) => {
    for (const names of [["write", "close"], ["close"]]) {
      const log = [];
      class Flushing extends logging(Base, names, log) {
        flush() {
          log.push("flush");
          super.flush?.();
        }
      }
      const writer = new Writer(new Flushing(...args()));
      writer.close();
      writer.close();
      expect(log).toEqual(["flush", "close"]);
    }
  });

  test("drops a write that a subclass refuses", () => {
    class Picky extends ByteArrayOutputStream {
      write(bytes) {
        if (bytes.length > 1) throw new Error("too long");
        super.write(bytes);
      }
    }
    const sink = new Picky();
    const writer = new Writer(sink);
    expect(() => writer.writeDouble(1)).toThrow("too long");
    expect(() => writer.writeArray(int16, [1])).toThrow("too long");
    writer.writeByte(7);
    expect([hex(sink.toByteArray()), writer.size?.() ?? 1]).toEqual(["07", 1]);
  });

  test("keeps its bytes in order with those of a DataOutputStream subclass that overrides nothing", () => {
    const inner = new (class extends DataOutputStream {})();
    new Writer(inner).writeByte(1);
    inner.writeByte(2);
    expect([hex(inner.toByteArray()), inner.size()]).toEqual(["0102", 2]);
  });

  test("shares the pointer of a RandomAccessFile", () => {
    const file = new RandomAccessFile(fileOf(""), "rw");
    const writer = new Writer(file);
    writer.writeByte(1);
    expect(() => file.writeInt("2")).toThrow(TypeError);
    writer.writeByte(2);
    file.seek(0);
    writer.writeByte(3);
    writer.flush();
    expect(hex(readFileSync(path))).toBe("0302");
    writer.close();
  });
});

test("a length can be written back over the start of a subclass", () => {
  const stream = new (logging(MemoryStream, ["write"], []))();
  const writer = new BinaryWriter(stream);
  writer.writeInt32(0);
  writer.writeByte(7);
  stream.position = 0;
  writer.writeInt32(stream.length);
  expect(hex(stream.toArray())).toBe("0500000007");
});

test("single bytes go to a subclass's writeByte and readByte, as in .NET", () => {
  const log = [];
  const stream = new (logging(MemoryStream, ["write", "writeByte", "read", "readByte", "flush"], log))();
  const [writer, reader] = [new BinaryWriter(stream), new BinaryReader(stream)];
  writer.writeInt32(1);
  writer.writeBoolean(true);
  writer.write7BitEncodedInt(300);
  writer.writeString("ab");
  writer.writeBytes(fromHex("09"));
  writer.seek(0, SeekOrigin.Begin);
  expect(log.splice(0).join(" ")).toBe("write4 writeByte writeByte writeByte write3 write1");
  const values = [reader.readInt32(), reader.readBoolean(), reader.read7BitEncodedInt(), reader.readString()];
  expect(values).toEqual([1, true, 300, "ab"]);
  expect(log.join(" ")).toBe("read4 readByte readByte readByte readByte read2");
});

const rewind = (stream) => Object.assign(stream, { position: 0 });
const reset = (stream) => stream.reset();
const SOURCES = [
  [ByteArrayInputStream, (bytes) => [bytes], reset],
  [BufferedInputStream, (bytes) => [sourceOf(bytes, 99)], reset],
  [DataInputStream, (bytes) => [new ByteArrayInputStream(bytes)], reset],
  [FileInputStream, (bytes) => [fileOf(bytes)], (stream) => stream.skip(-6)],
  [RandomAccessFile, (bytes) => [fileOf(bytes), "r"], (stream) => stream.seek(0)],
  [MemoryStream, (bytes) => [bytes], rewind],
  [FileStream, (bytes) => [fileOf(bytes), FileMode.Open], rewind],
].map(([Base, ...rest]) => [Base.name, Base, ...rest]);

describe.each([
  ["DataInputStream", DataInputStream, "readInt", "readShort", "00000001 0002"],
  ["BinaryReader", BinaryReader, "readInt32", "readInt16", "01000000 0200"],
])("%s", (_name, Reader, readInt, readShort, wire) => {
  describe.each(SOURCES)("on a subclass of %s", (_base, Base, args, goBack) => {
    function afterFailedRead() {
      const log = [];
      const stream = new (logging(Base, ["read"], log))(...args(fromHex(wire.replace(" ", ""))));
      stream.mark?.(99);
      const reader = new Reader(stream);
      expect([reader[readInt](), log]).toEqual([1, ["read4"]]);
      expect(() => reader[readInt]()).toThrow("wanted 4 bytes at offset 4, but 2 left");
      return { stream, reader };
    }

    test("reads from where the owner has gone after a failed read", () => {
      const { stream, reader } = afterFailedRead();
      goBack(stream);
      expect(reader[readInt]()).toBe(1);
      reader.close();
    });

    test("loses nothing in a failed read", () => {
      const { reader } = afterFailedRead();
      expect(reader[readShort]()).toBe(2);
      reader.close();
    });
  });
});

test("a peek or a failed read leaves a subclass's position at the next unread byte", () => {
  const stream = new (logging(MemoryStream, ["read"], []))(fromHex("c3a9e941f09f9880"));
  const reader = new BinaryReader(stream);
  expect([reader.peekChar(), stream.position, reader.readChar()]).toEqual([0xe9, 0, "é"]);
  expect([reader.readChar(), stream.position, stream.readByte()]).toEqual(["\ufffd", 3, 0x41]);
  expect(() => reader.readChars(1)).toThrow(RangeError);
  expect(() => reader.readInt64()).toThrow("4 left");
  expect(stream.position).toBe(4);
});

test("a peek loses nothing of a subclass whose position does not count its bytes", () => {
  class EveryOther extends MemoryStream {
    read(buffer, offset) {
      this.position += 1;
      return super.read(buffer, offset, 1);
    }
  }
  const reader = new BinaryReader(new EveryOther(fromHex("00410042")));
  expect([reader.peekChar(), reader.readChars(2)]).toEqual([0x41, "AB"]);
});

test("a subclass sees the byte after a lone CR once", () => {
  const log = [];
  const input = new DataInputStream(new (logging(ByteArrayInputStream, ["read"], log))(fromHex("610d62")));
  expect([input.readLine(), input.available(), input.read(), log.length]).toEqual(["a", 1, 0x62, 3]);
});

test("a subclass's skip and available are called", () => {
  const log = [];
  for (const name of ["skip", "available"]) {
    const input = new DataInputStream(new (logging(ByteArrayInputStream, [name], log))(new Uint8Array(9)));
    input.skip(1);
    input.skipBytes(2);
    input.skipNBytes(3);
    expect(input.available()).toBe(3);
  }
  expect(log).toEqual(["skip1", "skip2", "skip3", "available"]);
});
