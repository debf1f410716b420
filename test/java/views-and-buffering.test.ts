// What the JVM's vectors cannot hold: long arrays, refusals, and the forms that only JavaScript has.

import { allocate } from "numwire";
import {
  AsyncDataInputStream,
  BufferedInputStream,
  BufferedOutputStream,
  ByteArrayInputStream,
  ByteArrayOutputStream,
  ByteBuffer,
  ByteOrder,
  DataInputStream,
  DataOutputStream,
  decodeModifiedUtf8,
  EOFException,
  UTFDataFormatException,
} from "numwire/java";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { atOffset, bytesOf, concat, expectSameBytes, fromHex, hex, randomBytes } from "../support/bytes.ts";
import { cut, keepingSink, sourceOf, streamOf } from "../support/io.ts";
import { randomValues, referenceEncode } from "../support/reference.ts";

onEachBackend(() => {
  test.each([
    ["Double", "float64"],
    ["Float", "float32"],
    ["Long", "int64"],
    ["Int", "int32"],
    ["Short", "int16"],
    ["Char", "uint16"],
  ])("a %sBuffer moves long arrays with every bit, on the heap and direct", (kind, name) => {
    const ordinary = randomValues(name, 20_001);
    const room = atOffset(bytesOf(ordinary), 0, allocate);
    const values = new ordinary.constructor(room.buffer, room.byteOffset, ordinary.length);
    for (const make of [ByteBuffer.allocate, ByteBuffer.allocateDirect]) {
      for (const endian of ["big", "little"]) {
        const buffer = make(1 + values.byteLength).order(
          endian === "big" ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        );
        const view = buffer.position(1)[`as${kind}Buffer`]().put(values);
        const [bytes, back] = [new Uint8Array(values.byteLength), ordinary.slice().fill(ordinary[0])];
        buffer.get(bytes);
        expectSameBytes(bytes, referenceEncode(name, ordinary, { endian, nan: "preserve" }));
        view.flip().get(back);
        expectSameBytes(back, ordinary);
      }
    }
  });
});

test("a CharBuffer takes strings and arrays of chars, and prints what remains", () => {
  const chars = ByteBuffer.allocate(16)
    .asCharBuffer()
    .put("ab")
    .put("xcdx", 1, 3)
    .put(["e", 0x66])
    .put(0, "A");
  const some = [];
  some.length = 2;
  chars.flip().get(some);
  expect([some, String(chars)]).toEqual([["A", "b"], "cdef"]);
});

test("a bad value in a bulk put changes nothing", () => {
  const buffer = ByteBuffer.allocate(4);
  const shorts = buffer.asShortBuffer();
  expect(() => shorts.put([1, 0.5])).toThrow("put: 0.5 at index 1");
  expect([hex(buffer.array()), shorts.position()]).toEqual(["00000000", 0]);
});

test("put takes a range of another ByteBuffer, and moves neither", () => {
  const [target, source] = [ByteBuffer.allocate(3), ByteBuffer.wrap(fromHex("010203")).position(3)];
  expect([hex(target.put(1, source, 1, 2).array()), target.position(), source.position()]).toEqual([
    "000203",
    0,
    3,
  ]);
});

test("a ByteArrayOutputStream is text in the charsets that it knows", () => {
  const bytes = new ByteArrayOutputStream();
  bytes.write(fromHex("41c3a9"));
  expect([`${bytes}`, bytes.toString("ISO-8859-1"), bytes.toString("US-ASCII")]).toEqual([
    "Aé",
    "AÃ©",
    "A\ufffd\ufffd",
  ]);
});

test("a BufferedOutputStream holds bytes back until its buffer is full", () => {
  const bytes = new ByteArrayOutputStream();
  const output = new DataOutputStream(new BufferedOutputStream(bytes, 8));
  const sizes = ["writeInt", "writeInt", "writeByte", "flush"].map((method) => {
    output[method](1);
    return bytes.size();
  });
  expect(sizes).toEqual([0, 0, 8, 9]);
});

test("a BufferedInputStream reads ahead, and keeps a mark for as long as it was asked to", () => {
  const bytes = randomBytes(400_000);
  const source = sourceOf(bytes, Infinity);
  const input = new BufferedInputStream(source, 100);
  input.read();
  expect(source.position).toBe(100);
  input.mark(200_000);
  input.readNBytes(200_000);
  input.reset();
  expectSameBytes(input.readAllBytes(), bytes.subarray(1));
  expect(() => input.reset()).toThrow("than its limit");
  input.close();
  expect(source.closed).toBe(1);
});

test("transferTo gives a count, or a promise of it for a sink that answers later", async () => {
  const bytes = randomBytes(200_000);
  const [sink, chunks] = [keepingSink(), []];
  const web = new WritableStream({ write: (chunk) => void chunks.push(chunk) });
  expect(new DataInputStream(sourceOf(bytes, 70_001)).transferTo(sink)).toBe(200_000);
  expect(await new ByteArrayInputStream(bytes).transferTo(web)).toBe(200_000);
  expect(await new AsyncDataInputStream(streamOf(cut(bytes, [5, 99_999]))).transferTo(web)).toBe(200_000);
  expectSameBytes(concat([sink.bytes(), ...chunks]), concat([bytes, bytes, bytes]));
  expect([sink.calls, web.locked]).toEqual([[], false]);
});

const ints = () => ByteBuffer.allocate(8).asIntBuffer();

test.each([
  [() => ints().get(new Float32Array(1)), TypeError, "expected Int32Array"],
  [() => ints().put(ByteBuffer.allocate(8).asFloatBuffer()), TypeError, "a view of the same type"],
  [() => ints().put(0, 1, 2), TypeError, "no overload"],
  [() => ints().order(ByteOrder.LITTLE_ENDIAN), TypeError, "set the ByteBuffer's"],
  [() => ByteBuffer.allocate(8).putInt(0, 1, true), TypeError, "order()"],
  [() => ByteBuffer.allocateDirect(1).array(), Error, "a direct buffer has no array"],
  [() => new ByteArrayOutputStream().toString("UTF-16"), TypeError, "TextDecoder"],
  [() => new ByteArrayOutputStream().toString(0), TypeError, "TextDecoder"],
  [() => new DataOutputStream().write(1, 0, 1), TypeError, "not with a number"],
  [() => new BufferedInputStream(new Uint8Array(1)).reset(), Error, "no mark"],
  [() => new BufferedOutputStream(keepingSink(), 0), RangeError, "size 0"],
  [() => new ByteArrayInputStream(new Uint8Array(1)).skipNBytes(2), EOFException, "wanted 2 bytes"],
  [
    () => decodeModifiedUtf8(fromHex("41e9")),
    UTFDataFormatException,
    "decodeModifiedUtf8: malformed or partial character at offset 1",
  ],
])("a form that is not honoured is refused (%#)", (call, Refusal, message) => {
  expect(call).toThrow(Refusal);
  expect(call).toThrow(message);
});
