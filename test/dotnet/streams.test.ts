// What the Mono vectors cannot hold: refusals, sharing, and the forms that .NET lacks or Mono does otherwise.

import { int16 } from "numwire";
import { BinaryReader, BinaryWriter, BitConverter, MemoryStream, SeekOrigin } from "numwire/dotnet";
import { expect, test } from "vitest";
import { fromHex, hex } from "../support/bytes.ts";
import { keepingSink, sourceOf } from "../support/io.ts";

test("a writer and a reader that were given nothing or bytes have a MemoryStream", () => {
  const writer = new BinaryWriter();
  writer.writeChars(["a", "b", "c"], 1, 1);
  expect([writer.baseStream instanceof MemoryStream, hex(writer.baseStream.toArray())]).toEqual([true, "62"]);
  const reader = new BinaryReader(fromHex("010203"));
  reader.baseStream.seek(-1n, SeekOrigin.End);
  expect([reader.readByte(), reader.baseStream.position]).toEqual([3, 3]);
});

test("a stream over bytes works on those bytes, or on a part of them", () => {
  const bytes = fromHex("01020304");
  const stream = new MemoryStream(bytes, 1, 2);
  stream.writeByte(9);
  bytes[2] = 8;
  expect([hex(bytes), stream.readByte(), stream.readByte()]).toEqual(["01090804", 8, -1]);
  expect([new MemoryStream(bytes, false).canWrite, new MemoryStream(100).length]).toEqual([false, 0]);
});

test("a write that fails in the middle of a stream changes nothing", () => {
  const stream = new MemoryStream(new Uint8Array(6).fill(7));
  const writer = new BinaryWriter(stream);
  expect(() => writer.writeArray(int16, [1, 2, 1e9])).toThrow(RangeError);
  expect(() => writer.writeString("abcdef")).toThrow(
    expect.objectContaining({ name: "NotSupportedException" }),
  );
  expect([hex(stream.toArray()), stream.position]).toEqual(["070707070707", 0]);
  writer.writeString("abcde");
  expect(hex(stream.toArray())).toBe("056162636465");
});

test("a gap is zeros, even where bytes have been", () => {
  const stream = new MemoryStream();
  stream.write(fromHex("01020304"));
  stream.setLength(1);
  stream.position = 3;
  stream.writeByte(5);
  expect(hex(stream.toArray())).toBe("01000005");
});

test("close closes the stream unless leaveOpen is set, and toArray outlives it", () => {
  const stream = new MemoryStream(fromHex("01"));
  const reader = new BinaryReader(stream, { leaveOpen: true });
  reader.close();
  new BinaryWriter(stream, { leaveOpen: true }).close();
  expect(() => reader.readByte()).toThrow("closed");
  expect(stream.readByte()).toBe(1);
  new BinaryReader(stream).close();
  expect(() => stream.position).toThrow("closed");
  expect([hex(stream.toArray()), stream.canRead]).toEqual(["01", false]);
});

test("leaveOpen flushes any other sink, and lets go of a web stream", async () => {
  const [sink, web] = [keepingSink(), new WritableStream()];
  for (const target of [sink, web]) {
    const writer = new BinaryWriter(target, { leaveOpen: true });
    writer.writeByte(1);
    await writer.close();
  }
  expect([hex(sink.bytes()), sink.calls, web.locked]).toEqual(["01", ["flush"], false]);
});

test("peekChar works on a source that cannot seek", () => {
  const reader = new BinaryReader(sourceOf(fromHex("c3a9")));
  expect([reader.peekChar(), reader.read(), reader.peekChar(), reader.read()]).toEqual([0xe9, 0xe9, -1, -1]);
});

test("a subclass of a stream sees every read", () => {
  class Inverted extends MemoryStream {
    read(buffer, offset, count) {
      const got = super.read(buffer, offset, count);
      for (let at = offset; at < offset + got; at++) buffer[at] ^= 0xff;
      return got;
    }
  }
  expect(hex(new BinaryReader(new Inverted(fromHex("00f0"))).readBytes(9))).toBe("ff0f");
});

test("BitConverter has Half, and .NET's NaNs", () => {
  const nans = ["Half", "Single", "Double"].map((type) => hex(BitConverter[`get${type}Bytes`](Number.NaN)));
  expect([...nans, BitConverter.toHalf(fromHex("003c"))]).toEqual([
    "00fe",
    "0000c0ff",
    "000000000000f8ff",
    1,
  ]);
});

const empty = () => new Uint8Array(0);

test.each([
  [() => new BinaryReader(empty(), "utf-16le"), TypeError, '{ encoding: "utf-16le", leaveOpen: true }'],
  [() => new BinaryReader(empty(), {}, true), TypeError, "one options object"],
  [() => new BinaryWriter(undefined, undefined, true), TypeError, "one options object"],
  [() => new BinaryWriter(undefined, { encoding: "utf-32" }), TypeError, '"latin1" or "ascii" as encoding'],
  [() => new BinaryReader(empty(), { nan: "java" }), TypeError, 'unknown option "nan"'],
  [() => new BinaryWriter(keepingSink()).seek(0, SeekOrigin.Begin), Error, "cannot seek"],
  [() => new BinaryWriter().writeChars("abc", 2, 2), RangeError, "length 2"],
  [() => new MemoryStream().seek(0), TypeError, "SeekOrigin.Begin"],
  [() => new MemoryStream().seek(-1, SeekOrigin.Current), RangeError, "the new position -1"],
  [() => new MemoryStream(new Uint8Array(1), false).writeByte(1), Error, "not opened for that"],
  [() => new MemoryStream([1]), TypeError, "Uint8Array.from"],
  [
    () => BitConverter.toInt32(new Uint8Array(4), 1),
    RangeError,
    "toInt32: 4 bytes at index 1 are outside the 4 given",
  ],
  [
    () => BitConverter.getInt16Bytes(40_000),
    RangeError,
    "getInt16Bytes: 40000 is not an integer from -32768",
  ],
  [() => BitConverter.getUInt64Bytes("1"), TypeError, "getUInt64Bytes"],
])("a form that is not honoured is refused (%#)", (call, Refusal, message) => {
  expect(call).toThrow(Refusal);
  expect(call).toThrow(message);
});
