// Compiled, not run, against the installed package: as an ES module and as CommonJS.

import {
  bool,
  type Codec,
  float16,
  float64,
  int16,
  int64,
  padding,
  record,
  safeInt64,
  sortableFloat64,
  swapBytes,
} from "numwire";
import bswap from "numwire/bswap";
import { BinaryReader, BinaryWriter } from "numwire/dotnet";
import { read } from "numwire/ieee754";
import { IOBuffer } from "numwire/iobuffer";
import { AsyncDataInputStream, ByteBuffer, ByteOrder, DataInputStream, DataOutputStream } from "numwire/java";
import { FileInputStream, FileOutputStream } from "numwire/node";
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

export async function streams() {
  using output = new DataOutputStream(new FileOutputStream("file"));
  using input = new DataInputStream(new FileInputStream("file"));
  using writer = new BinaryWriter(output, { nan: "java" });
  await using later = new AsyncDataInputStream(body);
  output.writeArray(bool, [true]);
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
