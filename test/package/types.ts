// Compiled, not run, against the installed package: as an ES module and as CommonJS, with declarations.

import {
  type AnyCodec,
  alaw,
  bits,
  bool,
  type Codec,
  cast,
  type DecodedOf,
  deltaDecode,
  deltaEncode,
  dtype,
  float8e4m3,
  float8e5m2,
  float16,
  float32,
  float64,
  int16,
  int64,
  mulaw,
  overlay,
  packIntegers,
  padding,
  record,
  safeInt64,
  shuffleBytes,
  sortableFloat64,
  strided,
  swapBytes,
  text,
  transpose,
  uint16,
  uint64,
  unpackIntegers,
  vector,
} from "numwire";
import bswap from "numwire/bswap";
import { BinaryReader, BinaryWriter, MemoryStream, type Stream } from "numwire/dotnet";
import { read } from "numwire/ieee754";
import { IOBuffer } from "numwire/iobuffer";
import { AsyncDataInputStream, ByteBuffer, ByteOrder, DataInputStream, DataOutputStream } from "numwire/java";
import { FileInputStream, FileMode, FileOutputStream, FileStream } from "numwire/node";
import { decodeStream, encodeStream } from "numwire/stream";

/** Compiles only if the value has exactly the expected type. */
declare function exactly<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: (<T>() => T extends Actual ? 1 : 2) extends <T>() => T extends Expected ? 1 : 2 ? [] : [never]
) => void;

declare const bytes: Uint8Array;
declare const body: ReadableStream<Uint8Array<ArrayBuffer>>;

exactly<Uint8Array<ArrayBuffer>>()(float64.encode([1, null, 2n]));
exactly<Float64Array<ArrayBuffer>>()(float64.decode(bytes));
exactly<Float64Array>()(float64.decodeInPlace(bytes));
exactly<bigint>()(int64.read(bytes, 0));
exactly<boolean[]>()(bool.box(bytes));
exactly<Int16Array<ArrayBuffer>>()(swapBytes(int16.unbox([1])));
float64.decodeInto(bytes, new Float64Array(new SharedArrayBuffer(8)));
export const codecs: Codec[] = [float64, int64, bool, float16];

// @ts-expect-error: a target of another type
float64.decodeInto(bytes, new Float32Array(1));
// @ts-expect-error: float16 has no in-place methods
float16.decodeInPlace(bytes);
// @ts-expect-error: not an option
float64.decode(bytes, { littleEndian: true });
// @ts-expect-error: sortableFloat64 takes no options
sortableFloat64.encode([1], { endian: "little" });
// @ts-expect-error: only bool takes booleans
float64.encode([true]);

const row = record({ time: safeInt64, _: padding(4), id: int64, on: bool, key: sortableFloat64 });
exactly<BigInt64Array<ArrayBuffer>>()(row.decode(bytes).id);
row.encode({ time: [1], id: [1n], on: [true], key: new Float64Array(1) });
const rows = [{ time: 1, id: 1n, on: true, key: 0.5, extra: "" }];
row.encode(rows);
// A record's `ManyOf` is its columns alone, so that a program can read them.
export const countOf = (columns: import("numwire").ManyOf<typeof row>): number => columns.time.length;
export const firstOf = (...[columns]: Parameters<typeof row.encode>) => columns.time[0];
record({ inner: row }).encode({ inner: rows });
strided(row, 99).encodeInto(rows, bytes);
encodeStream(row).writable.getWriter().write(rows);
// @ts-expect-error: a row lacks a field
row.encode([{ time: 1 }]);
// @ts-expect-error: padding has no column
row.decode(bytes)._;
// @ts-expect-error: a missing column
row.encode({ time: [1] });

exactly<ReadableStream<Float64Array<ArrayBuffer>>>()(
  body.pipeThrough(decodeStream(float64, { endian: "little" })),
);
exactly<ReadableStream<Uint8Array<ArrayBuffer>>>()(
  body.pipeThrough(decodeStream(row)).pipeThrough(encodeStream(row)),
);
body.pipeThrough(decodeStream(sortableFloat64)).pipeThrough(encodeStream(float16));

const celsius = cast(int16, Float32Array, { scale: 0.01, missing: -999 });
exactly<Float32Array<ArrayBuffer>>()(celsius.with({ endian: "little" }).decode(bytes));
exactly<Float64Array>()(float64.with({ nan: "preserve" }).decodeInPlace(bytes));
exactly<number[]>()(cast(vector(int16, 2), Float64Array).read(bytes, 0));
export const casts: Codec[] = [celsius];
exactly<Float64Array<ArrayBuffer>>()(cast(int64, Float64Array, { scale: 1e-6 }).decode(bytes));
exactly<number[]>()(cast(vector(uint64, 2), Float64Array).read(bytes, 0));
// @ts-expect-error: strings are not numbers
cast(text(4), Float64Array);
// @ts-expect-error: a cast has no in-place methods
celsius.decodeInPlace(bytes);

const triangle = record(
  { name: text(8), corners: vector(float32, 9), inner: record({ t: celsius }) },
  { align: true },
);
exactly<Float32Array<ArrayBuffer>>()(triangle.decode(bytes).corners);
exactly<string[]>()(triangle.decode(bytes).name);
exactly<number>()(triangle.read(bytes, 0).inner.t);
exactly<number[]>()(triangle.box(triangle.decode(bytes))[0].corners);
triangle.encode({ name: ["a"], corners: [[1, 2], new Float32Array(9)], inner: { t: [1] } });
triangle.encode(triangle.unbox([triangle.read(bytes, 0)]));
triangle.decodeInto(bytes, { corners: new Float32Array(9) });
// @ts-expect-error: a column of another type
triangle.decodeInto(bytes, { corners: new Float64Array(9) });
exactly<string[]>()(new DataInputStream(bytes).readArray(triangle, 1, { endian: "little" }).name);
new BinaryWriter().writeArray(text(2), ["a"]);
body.pipeThrough(decodeStream(vector(celsius, 2))).pipeThrough(encodeStream(celsius));
exactly<ReadableStream<string[]>>()(body.pipeThrough(decodeStream(text(2))));
exactly<Float32Array<ArrayBuffer>>()(strided(celsius, 4).decode(bytes));
// @ts-expect-error: strided makes no new bytes
strided(celsius, 4).encode([1]);

exactly<Float32Array<ArrayBuffer>>()(dtype("<f4").decode(bytes));
exactly<number[]>()(dtype(">c16").read(bytes, 0));
const described = dtype([
  ["id", "<i8"],
  ["", "|V4"],
  ["tag", "|S4"],
  ["at", "<f4", [3]],
  ["inner", [["on", "|b1"]]],
]).read(bytes, 0);
exactly<[bigint, string, number[], boolean]>()([
  described.id,
  described.tag,
  described.at,
  described.inner.on,
] as [typeof described.id, typeof described.tag, typeof described.at, typeof described.inner.on]);
declare const fromHeader: string;
exactly<number>()(dtype(fromHeader).decode(bytes).length);
exactly<Uint16Array<ArrayBuffer>>()(unpackIntegers(bytes, new Uint16Array(2), { width: 12 }));
exactly<Float32Array<ArrayBuffer>>()(shuffleBytes(bytes, 4, new Float32Array(1)));

// What a header describes is checked at run time.
exactly<Float32Array<ArrayBuffer>>()(cast(dtype(fromHeader), Float32Array).decode(bytes));
vector(dtype(fromHeader), 3).decode(bytes);
strided(dtype(fromHeader), 8).decode(bytes);
exactly<string[]>()(dtype("<U2").decode(bytes));
exactly<string[]>()(dtype("|S2", { encoding: "latin1" }).decode(bytes));
exactly<BigInt64Array<ArrayBuffer>>()(dtype("<M8[ns]").decode(bytes));
exactly<Uint8Array<ArrayBuffer>>()(dtype([["raw", "|V4"]]).decode(bytes).raw);
exactly<Float32Array<ArrayBuffer>>()(dtype("float32").decode(bytes));
exactly<number>()(dtype([[["A title", "a"], "<i2"]]).read(bytes, 0).a);
// @ts-expect-error: not an encoding
dtype("|S2", { encoding: "ascii" });

const range = { byteOffset: 8, count: 2 };
float64.decode(bytes, { endian: "little", byteOffset: 8, count: 2 });
sortableFloat64.decode(bytes, { byteOffset: 8, count: 2 });
triangle.decodeInto(bytes, { corners: new Float32Array(18) }, range);
float64.encodeInto([1], bytes, { byteOffset: 8 });
exactly<Float32Array<ArrayBuffer>>()(strided(celsius, 4).with({ endian: "little" }).decode(bytes, range));
// @ts-expect-error: a range belongs to a call
float64.with({ byteOffset: 8 });
// @ts-expect-error: the values give the count
float64.encodeInto([1], bytes, { count: 1 });
// @ts-expect-error: a stream has no range
decodeStream(float64, { count: 1 });

const stored = bits(uint16, { start: 0, width: 12, signed: true });
const signals = overlay(
  { stored, level: cast(bits(uint16, { start: 12, width: 4 }), Float32Array) },
  { endian: "little" },
);
exactly<number>()(stored.read(bytes, 0));
exactly<number>()(bits(uint64, { start: 8, width: 40 }).read(bytes, 0));
exactly<number>()(signals.read(bytes, 0).stored);
exactly<Float32Array<ArrayBuffer>>()(signals.decode(bytes).level);
signals.encode({ stored: [1], level: new Float32Array(1) });
// @ts-expect-error: a field needs a width
bits(uint16, { start: 0 });
// @ts-expect-error: a field has no in-place methods
stored.decodeInPlace(bytes);

exactly<Int16Array<ArrayBuffer>>()(mulaw.decode(bytes));
exactly<Float32Array<ArrayBuffer>>()(float8e4m3.decode(bytes));
export const byteCodecs: Codec[] = [mulaw, alaw, float8e4m3, float8e5m2];
// @ts-expect-error: a sample is wider than its code
alaw.decodeInPlace(bytes);

exactly<Uint16Array<ArrayBuffer>>()(deltaDecode(uint16.decode(bytes), { channels: 3, rowLength: 6 }));
exactly<BigInt64Array<ArrayBuffer>>()(deltaEncode(new BigInt64Array(2)));
// @ts-expect-error: floats do not wrap around
deltaEncode(new Float32Array(2));
exactly<Float32Array<ArrayBuffer>>()(transpose(new Float32Array(6), 3));
exactly<Int16Array<SharedArrayBuffer>>()(
  transpose(new Int16Array(6), 3, new Int16Array(new SharedArrayBuffer(12))),
);
unpackIntegers(packIntegers([1], { width: 1, rowLength: 1 }), new Uint8Array(1), { width: 1, rowLength: 1 });

export const anyCodecs: AnyCodec[] = [
  float64,
  sortableFloat64,
  celsius,
  triangle,
  signals,
  text(2),
  dtype(fromHeader),
];
anyCodecs[0].with({ endian: "little" }).encode(anyCodecs[0].decode(bytes, { endian: "little", count: 1 }));
export const columns: DecodedOf<typeof triangle> = triangle.decode(bytes);
exactly<string[]>()(columns.name);

// A user's declarations must be able to name the type of each of these.
export const padded = record({ id: int16, _: padding(2), key: sortableFloat64, on: bool });
export const made = {
  gap: padding(1),
  little: float64.with({ endian: "little" }),
  key: sortableFloat64,
  celsius,
  triangle,
  pairs: cast(vector(int16, 2), Float64Array),
  spaced: strided(padded, 32),
  literal: dtype([
    ["id", "<i8"],
    ["", "|V4"],
    ["name", "<U2", [2]],
  ]),
  unknown: dtype(fromHeader),
  unknownCast: cast(dtype(fromHeader), Float32Array),
  stored,
  signals,
  mulaw,
  float8e5m2,
  decoding: decodeStream(padded),
  encoding: encodeStream(padded),
};

export function ports(reader: BinaryReader, writer: BinaryWriter) {
  writer.baseStream.position = reader.baseStream.length;
  exactly<Stream>()(new BinaryReader(bytes, { encoding: "latin1" }).baseStream);
  const { baseStream } = new BinaryWriter(new FileStream("file", FileMode.Create));
  if (baseStream instanceof FileStream) baseStream.flush(true);
  exactly<bigint>()(ByteBuffer.allocateDirect(8).asLongBuffer().put([1n, 2]).get(0));
  ports(new BinaryReader(new FileInputStream("file")), new BinaryWriter(new MemoryStream()));
  ports(new BinaryReader({ read: () => -1 }), new BinaryWriter({ write() {} }));
}

export async function streams() {
  using output = new DataOutputStream(new FileOutputStream("file"));
  using input = new DataInputStream(new FileInputStream("file"));
  using writer = new BinaryWriter(output, { nan: "java" });
  await using later = new AsyncDataInputStream(body);
  output.writeArray(bool, [true]);
  output.writeArray<number>(int16, [1]);
  writer.writeArray<bigint>(int64, [1n]);
  ByteBuffer.allocate(1).putArray<boolean>(bool, [true]);
  writer.writeArray(sortableFloat64, [1]);
  exactly<Int16Array<ArrayBuffer>>()(input.readArray(int16, 1));
  exactly<BigInt64Array<ArrayBuffer>>()(new BinaryReader(input).readArray(int64, 1));
  exactly<bigint>()(await later.readLong());
}

export async function sinks(
  web: WritableStream<Uint8Array>,
  socket: { write(bytes: Uint8Array): boolean; prependOnceListener(): void },
) {
  await using later = new DataOutputStream(web);
  exactly<Promise<void>>()(later.flush());
  exactly<Promise<void>>()(new BinaryWriter(socket).close());
  exactly<Promise<void>>()(new BinaryWriter(later).close());
  exactly<Promise<void>>()(new BinaryWriter(web.getWriter()).flush());
  exactly<Promise<void>>()(new DataOutputStream({ write: async () => undefined }).flush());
  exactly<void>()(new DataOutputStream(new FileOutputStream("file")).flush());
  exactly<void>()(new BinaryWriter().flush());
  const anyWriters: [DataOutputStream, BinaryWriter] = [
    new DataOutputStream(socket),
    new BinaryWriter(socket),
  ];
  return anyWriters;
}

export class Counting extends DataOutputStream {
  override flush(): void {
    super.flush();
  }
}

exactly<number>()(ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putInt(4, 1).flip().get());
exactly<number>()(read([0, 0, 0, 0], 0, true, 23, 4));
export const floats: Float32Array = new IOBuffer(bytes).readArray(1, "float32");
bswap.js(floats);
bswap(floats);
declare const view: ArrayBufferView;
for (const swap of [bswap, bswap.native, bswap.js]) swap(view);
