// Every call of the streams and buffers that takes a typed array treats one of another class as it does a plain one.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { int16, int32, record, uint8 } from "numwire";
import { BinaryReader, BinaryWriter, BitConverter, MemoryStream } from "numwire/dotnet";
import { IOBuffer } from "numwire/iobuffer";
import {
  AsyncDataInputStream,
  BufferedInputStream,
  BufferedOutputStream,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  ByteBuffer,
  DataInputStream,
  DataOutputStream,
  decodeModifiedUtf8,
} from "numwire/java";
import { FileInputStream, FileMode, FileOutputStream, FileStream, RandomAccessFile } from "numwire/node";
import { decodeStream, encodeStream } from "numwire/stream";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { bytesOf, concat, expectSameBytes, randomBytes } from "../support/bytes.ts";
import { keepingSink, sourceOf, streamOf } from "../support/io.ts";
import { scratchFolder } from "../support/process.ts";

const path = join(scratchFolder(), "file");
const realm = createContext();
/** Short enough for every buffer, and longer than any. */
const LENGTHS = [96, 140_000];

/** A subclass on the same memory whose constructor takes a width and a height, and whose members are all its own. */
function asPixels(array) {
  class Pixels extends array.constructor {
    constructor(width, height = 1) {
      super(width * height);
    }
  }
  const inherited = Reflect.ownKeys(Object.getPrototypeOf(Uint8Array.prototype));
  for (const name of [...inherited, "BYTES_PER_ELEMENT", "read", "write"].filter(
    (key) => key !== "constructor",
  )) {
    Object.defineProperty(Pixels.prototype, name, {
      get() {
        throw new Error(`the subclass's ${String(name)} was used`);
      },
    });
  }
  return Object.setPrototypeOf(array.subarray(), Pixels.prototype);
}

const KINDS = {
  "a subclass": asPixels,
  "a Buffer": (array) =>
    array instanceof Uint8Array ? Buffer.from(array.buffer, array.byteOffset, array.length) : array,
  "another realm's": (array) =>
    new (runInContext(array.constructor.name, realm))(array.buffer, array.byteOffset, array.length),
};

function fileOf(bytes) {
  writeFileSync(path, bytes);
  return path;
}

class SubclassedStream extends MemoryStream {
  read(...args) {
    return super.read(...args);
  }

  write(...args) {
    super.write(...args);
  }
}

const INPUT = ["read", "readNBytes"];
const DATA_INPUT = [...INPUT, "readFully"];
const READERS = {
  DataInputStream: [(bytes) => new DataInputStream(bytes), DATA_INPUT],
  "DataInputStream on a source": [(bytes) => new DataInputStream(sourceOf(bytes, 50_000)), DATA_INPUT],
  ByteArrayInputStream: [(bytes) => new ByteArrayInputStream(bytes), INPUT],
  BufferedInputStream: [(bytes) => new BufferedInputStream(sourceOf(bytes, 50_000)), INPUT],
  FileInputStream: [(bytes) => new FileInputStream(fileOf(bytes)), INPUT],
  RandomAccessFile: [(bytes) => new RandomAccessFile(fileOf(bytes), "r"), DATA_INPUT],
  BinaryReader: [(bytes) => new BinaryReader(bytes), ["read"]],
  "BinaryReader on a subclass": [(bytes) => new BinaryReader(new SubclassedStream(bytes)), ["read"]],
  MemoryStream: [(bytes) => new MemoryStream(bytes), ["read"]],
  FileStream: [(bytes) => new FileStream(fileOf(bytes), FileMode.Open), ["read"]],
  ByteBuffer: [(bytes) => ByteBuffer.wrap(bytes), ["get"]],
};

/** Each gives a writer, and a function that gives what it wrote once it is closed. */
const onSink = (open, sink = keepingSink()) => [open(sink), () => sink.bytes()];
const onFile = (writer) => [writer, () => readFileSync(path)];
const kept = (writer, get) => [writer, () => get(writer)];
const WRITERS = {
  DataOutputStream: [() => kept(new DataOutputStream(), (out) => out.toByteArray()), ["write"], "writeArray"],
  "DataOutputStream on a sink": [() => onSink((sink) => new DataOutputStream(sink)), ["write"], "writeArray"],
  ByteArrayOutputStream: [
    () => kept(new ByteArrayOutputStream(), (out) => out.toByteArray()),
    ["write", "writeBytes"],
  ],
  BufferedOutputStream: [() => onSink((sink) => new BufferedOutputStream(sink)), ["write"]],
  FileOutputStream: [() => onFile(new FileOutputStream(path)), ["write"]],
  RandomAccessFile: [() => onFile(new RandomAccessFile(fileOf(""), "rw")), ["write"], "writeArray"],
  BinaryWriter: [() => onSink((sink) => new BinaryWriter(sink)), ["writeBytes"], "writeArray"],
  "BinaryWriter on a subclass": [
    () => kept(new BinaryWriter(new SubclassedStream()), (out) => out.baseStream.toArray()),
    ["writeBytes"],
    "writeArray",
  ],
  MemoryStream: [() => kept(new MemoryStream(), (out) => out.toArray()), ["write"]],
  FileStream: [() => onFile(new FileStream(path, FileMode.Create)), ["write"]],
  ByteBuffer: [() => kept(ByteBuffer.allocate(1 << 20), (out) => out.array()), ["put"], "putArray"],
};

function written(open, write) {
  const [writer, bytes] = open();
  write(writer);
  writer.close?.();
  return bytes();
}

async function through(chunks, transform) {
  const results = [];
  for await (const chunk of streamOf(chunks).pipeThrough(transform)) results.push(chunk);
  return concat(results);
}

const pair = record({ a: uint8, b: int32 });
const utf8 = (value) => new TextEncoder().encode(String(value));

/** Each call gets `array(Type?)`, which makes an array of `length` bytes, and `length`. It returns bytes, if any. */
const CALLS = {
  "new DataInputStream": (array) => new DataInputStream(array()).readAllBytes(),
  "new ByteArrayInputStream": (array) => new ByteArrayInputStream(array(), 3, 1e6).readAllBytes(),
  "new BufferedInputStream": (array) => new BufferedInputStream(array(Int16Array)).readAllBytes(),
  "new BinaryReader": (array) => new BinaryReader(array()).baseStream.toArray(),
  "new MemoryStream": (array) => new MemoryStream(array()).writeByte(1),
  "new MemoryStream on a part": (array) => new MemoryStream(array(), 3, 50).toArray(),
  "BinaryReader.read of chars": (array) => utf8(new BinaryReader(utf8("text")).read(array(Uint16Array), 1)),
  "ByteBuffer.wrap": (array) => ByteBuffer.wrap(array(), 3).slice().putInt(1).duplicate().getArray(int16, 9),
  "ByteBuffer.get at an index": (array, length) => void ByteBuffer.allocate(length + 1).get(1, array()),
  "ByteBuffer.put at an index": (array, length) => ByteBuffer.allocate(length).put(1, array(), 2).array(),
  decodeModifiedUtf8: (array) => utf8(decodeModifiedUtf8(array())),
  "BitConverter.toString": (array) => utf8(BitConverter.toString(array(), 3, 9)),
  "new IOBuffer": (array) => new IOBuffer(array(), { offset: 3 }).readBytes(50),
  "IOBuffer.writeBytes": (array) => new IOBuffer().writeBytes(array()).toArray(),
  decodeStream: (array) =>
    through([new Uint8Array(1), array(), new Uint8Array(3), array()], decodeStream(int32)),
  encodeStream: (array) => through([array(Int16Array)], encodeStream(int32)),
  "chunks of an AsyncDataInputStream": (array, length) =>
    new AsyncDataInputStream(streamOf(Array.from({ length: 9 }, () => array()))).readNBytes(9 * length),
  "targets of an AsyncDataInputStream": async (array, length) => {
    const input = new AsyncDataInputStream(streamOf([randomBytes(3 * length)]));
    return utf8([await input.read(array()), await input.readFully(array()), await input.readNBytes(array())]);
  },
};
for (const name of Object.keys(BitConverter).filter((key) => /^to(?!String)/.test(key)))
  CALLS[`BitConverter.${name}`] = (array) => utf8(BitConverter[name](array(), 3));
for (const [kind, Type] of Object.entries({
  Double: Float64Array,
  Float: Float32Array,
  Long: BigInt64Array,
  Int: Int32Array,
  Short: Int16Array,
  Char: Uint16Array,
})) {
  CALLS[`${kind}Buffer.get and put`] = (array, length) => {
    const buffer = ByteBuffer.allocate(2 * length);
    buffer[`as${kind}Buffer`]()
      .put(array(Type))
      .put(array(Type), 1)
      .flip()
      .get(array(Type), 2)
      .get(1, array(Type));
    return buffer.array();
  };
}
for (const [name, [open, methods]] of Object.entries(READERS)) {
  for (const method of methods) {
    CALLS[`${name}: ${method}`] = (array, length) => {
      const reader = open(randomBytes(3 * length));
      const counts = [
        reader[method](array()),
        reader[method](array(), 3, length - 9),
        reader[method](array(Int32Array)),
      ];
      reader.close?.();
      return utf8(counts);
    };
  }
}
for (const [name, [open, methods, bulk]] of Object.entries(WRITERS)) {
  for (const method of methods) {
    CALLS[`${name}: ${method}`] = (array, length) =>
      written(open, (out) => [
        out[method](array()),
        out[method](array(), 3, length - 9),
        out[method](array(Int32Array)),
      ]);
  }
  if (!bulk) continue;
  CALLS[`${name}: ${bulk}`] = (array, length) =>
    written(open, (out) => [
      out[bulk](int32, array(Uint32Array)),
      out[bulk](pair, { a: array(), b: Array(length).fill(1) }),
    ]);
}

/** What a call returns, and what its arrays hold afterwards. */
async function outcome(call, length, convert) {
  const arrays = [];
  const result = await call((Type = Uint8Array) => {
    // ASCII, which is also text and has no NaN. The offset shows a call that forgets it.
    const { buffer } = randomBytes(length + 8, arrays.length + 1).map((byte) => 1 + (byte % 100));
    arrays.push(new Type(buffer, 8));
    return convert(arrays.at(-1));
  }, length);
  return concat([result ?? new Uint8Array(0), ...arrays].map(bytesOf));
}

onEachBackend(() => {
  test.each(Object.entries(CALLS))("%s takes a typed array of any class", async (_name, call) => {
    for (const length of LENGTHS) {
      const expected = await outcome(call, length, (array) => array);
      for (const [kind, convert] of Object.entries(KINDS))
        expectSameBytes(await outcome(call, length, convert), expected, `${kind}, ${length} bytes`);
    }
  });
}, ["wasm", "js"]);

/** An object with these properties as getters, which note each read. */
const watched = (object, reads) =>
  Object.defineProperties(
    {},
    Object.fromEntries(
      Object.entries(object).map(([name, value]) => [
        name,
        { enumerable: true, get: () => reads.push(name) && value },
      ]),
    ),
  );

test.each(Object.entries(WRITERS).filter(([, [, , bulk]]) => bulk))(
  "%s reads each column and option once",
  (_name, [open, , bulk]) => {
    const reads = [];
    const columns = watched({ a: Array(30_000).fill(1), b: new Float64Array(30_000) }, reads);
    written(open, (out) => out[bulk](pair, columns, watched({ endian: "little" }, reads)));
    expect(reads.sort()).toEqual(["a", "b", "endian"]);
  },
);

test.each([
  [
    "BinaryWriter",
    (options) => new BinaryWriter(undefined, options),
    { encoding: "ascii", leaveOpen: true, nan: "java" },
  ],
  [
    "BinaryReader",
    (options) => new BinaryReader(new Uint8Array(0), options),
    { encoding: "ascii", leaveOpen: true },
  ],
  [
    "readArray",
    (options) => new DataInputStream(new Uint8Array(4)).readArray(int32, 1, options),
    { endian: "little" },
  ],
  ["decodeStream", (options) => decodeStream(int32, options), { endian: "little" }],
  ["encodeStream", (columns) => through([columns], encodeStream(pair)), { a: [1], b: [2] }],
  ["IOBuffer", (options) => new IOBuffer(8, options), { offset: 1 }],
])("%s reads each property once", async (_name, call, object) => {
  const reads = [];
  await call(watched(object, reads));
  expect(reads.sort()).toEqual(Object.keys(object));
});
