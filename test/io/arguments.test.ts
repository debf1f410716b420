import { float32, float64, int16, int32, sortableFloat64 } from "numwire";
import { BinaryReader, BinaryWriter } from "numwire/dotnet";
import { IOBuffer } from "numwire/iobuffer";
import {
  AsyncDataInputStream,
  ByteArrayInputStream,
  ByteBuffer,
  DataInputStream,
  DataOutputStream,
} from "numwire/java";
import { describe, expect, test } from "vitest";
import { detached, fromHex, hex } from "../support/bytes.ts";
import { sourceOf, streamOf } from "../support/io.ts";

const LITTLE = { endian: "little" };
const eight = () => new Uint8Array(8);

test("the array reads honour options", async () => {
  const bytes = fromHex("cdcccc3d");
  const results = [
    new DataInputStream(bytes).readArray(float32, 1, LITTLE),
    await new AsyncDataInputStream(streamOf([bytes])).readArray(float32, 1, LITTLE),
    ByteBuffer.wrap(bytes).getArray(float32, 1, LITTLE),
    new BinaryReader(fromHex("3dcccccd")).readArray(float32, 1, { endian: "big" }),
  ];
  expect(results).toEqual(new Array(4).fill(Float32Array.of(0.1)));
  expect(() => new DataInputStream(eight()).readArray(sortableFloat64, 1, LITTLE)).toThrow("no options");
});

test("the array writes honour options, and keep the stream's for the rest", () => {
  const [output, writer, buffer] = [new DataOutputStream(), new BinaryWriter(), ByteBuffer.allocate(4)];
  output.writeArray(float32, [Number.NaN], LITTLE);
  writer.writeArray(float32, [Number.NaN], { endian: "big" });
  buffer.putArray(float32, [Number.NaN], { nan: "dotnet" });
  expect([output.toByteArray(), writer.toArray(), buffer.array()].map(hex)).toEqual([
    "0000c07f",
    "ffc00000",
    "ffc00000",
  ]);
});

test.each([
  [() => float64.decode([0, 0]), "write Uint8Array.from(array)"],
  [() => new DataInputStream([0, 0]), "write Uint8Array.from(array)"],
  [() => float64.decode(eight(), 4), "pass bytes.subarray(offset)"],
  [() => float64.read(eight(), 0, true), 'write { endian: "little" }'],
  [() => float64.decode(eight(), { littleEndian: true }), 'write { endian: "little" }'],
  [() => new DataInputStream(eight()).readArray(int16, 2n), "got 2n, a bigint; write Number(value)"],
  [() => new DataInputStream(streamOf([])), "read a stream with AsyncDataInputStream"],
  [() => new AsyncDataInputStream(eight()), "use DataInputStream"],
  [() => new DataOutputStream(Object.assign(eight(), { write() {} })), "give no sink"],
  [() => ByteBuffer.allocate(1).order("little"), "ByteOrder.LITTLE_ENDIAN"],
])("a likely mistake gets a TypeError that says what to write (%#)", (call, advice) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(advice);
});

test("skip takes a bigint, as Java's takes a long", () => {
  expect(new ByteArrayInputStream(eight()).skip(3n)).toBe(3);
  expect(() => new ByteArrayInputStream(eight()).skip(2n ** 63n)).toThrow(RangeError);
});

test("a long skip takes a few reads of a source, and no byte too many", () => {
  const source = sourceOf(new Uint8Array(3e6), Infinity);
  let reads = 0;
  const input = new DataInputStream({ read: (...args) => ++reads && source.read(...args) });
  expect([input.skipBytes(2e6), source.position]).toEqual([2e6, 2e6]);
  expect(reads).toBeLessThan(10);
});

describe.each([
  ["transferred", (bytes) => detached(bytes)],
  ["shrunk", (bytes) => bytes.buffer.resize(1)],
])("a reader whose bytes are %s throws a TypeError", (_name, lose) => {
  const ARGUMENTS = {
    readArray: [int32, 1],
    getArray: [int32, 1],
    readFully: [eight()],
    readChars: [1],
    readBytes: [1],
    readNBytes: [1],
    skipBytes: [1],
    skipNBytes: [1],
    skip: [1],
  };
  const methodsOf = (object) =>
    object === Object.prototype
      ? []
      : [...Object.getOwnPropertyNames(object), ...methodsOf(Object.getPrototypeOf(object))];

  test.each([
    ["DataInputStream", (bytes) => new DataInputStream(bytes), "readByte"],
    ["BinaryReader", (bytes) => new BinaryReader(bytes), "readByte"],
    ["ByteBuffer", (bytes) => ByteBuffer.wrap(bytes), "get"],
  ])("from every read of %s", (_class, open, readByte) => {
    const names = methodsOf(open(eight())).filter((name) => /^(read|get|skip|peekChar|available)/.test(name));
    expect(names.length).toBeGreaterThan(7);
    for (const name of names) {
      for (const hasRead of [false, true]) {
        const bytes = new Uint8Array(new ArrayBuffer(64, { maxByteLength: 64 }));
        const reader = open(bytes);
        if (hasRead) reader[readByte]();
        lose(bytes);
        expect(() => reader[name](...(ARGUMENTS[name] ?? [])), name).toThrow(
          /detached|out.of.bounds|outside the bounds|Invalid DataView/i,
        );
        expect(() => reader[name](...(ARGUMENTS[name] ?? [])), name).toThrow(TypeError);
      }
    }
  });
});

test.each([
  ["resizable", (length) => new ArrayBuffer(length, { maxByteLength: 999 })],
  // A page that is not isolated has no SharedArrayBuffer by name, but wasm still makes one.
  ["shared", () => new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer],
])("long strings are read from %s memory", (_name, make) => {
  const text = "é".repeat(50);
  const holding = (prefix) => {
    const bytes = new Uint8Array(make(102), 0, 102);
    bytes.set(fromHex(prefix + "c3a9".repeat(50)));
    return bytes;
  };
  expect(new DataInputStream(holding("0064")).readUTF()).toBe(text);
  expect(new BinaryReader(holding("64")).readString()).toBe(text);
  expect(new IOBuffer(holding("")).readUtf8(100)).toBe(text);
});
