// What was checked is what is used, so each property of a caller's object is read once.

import {
  bits,
  cast,
  deltaEncode,
  int16,
  int32,
  packIntegers,
  record,
  strided,
  text,
  uint8,
  unpackIntegers,
  vector,
} from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { hex } from "../support/bytes.ts";

/** The same properties as getters, which throw when they are read again. */
function once(object) {
  const guarded = {};
  for (const [key, value] of Object.entries(object)) {
    let wasRead = false;
    const get = () => {
      if (wasRead) throw new Error(`${key} was read twice`);
      wasRead = true;
      return value.constructor === Object ? once(value) : value;
    };
    Object.defineProperty(guarded, key, { get, enumerable: true });
  }
  return guarded;
}

const point = record({ x: uint8, y: uint8 });
const row = record({ a: uint8, at: point, path: vector(point, 1), name: text(1) });
const ROW = { a: 1, at: { x: 2, y: 3 }, path: [{ x: 4, y: 5 }], name: "a" };
const BYTES = Uint8Array.of(1, 2, 3, 4, 5, 0x61);
const columns = () => row.decode(BYTES);
const written = (write) => {
  const bytes = new Uint8Array(6);
  write(bytes);
  return bytes;
};

onEachBackend(() => {
  test.each([
    ["encode", () => row.encode(once(columns()))],
    ["encodeInto", () => written((bytes) => row.encodeInto(once(columns()), bytes))],
    ["strided's encodeInto", () => written((bytes) => strided(row, 9).encodeInto(once(columns()), bytes))],
    ["a vector's encode", () => vector(row, 1).encode(once(columns()))],
    ["write", () => written((bytes) => row.write(bytes, 0, once(ROW)))],
    ["box", () => written((bytes) => row.write(bytes, 0, row.box(once(columns()))[0]))],
    ["unbox", () => row.encode(row.unbox([once(ROW)]))],
  ])("%s reads each column or field once", (_name, call) => {
    expect(hex(call())).toBe(hex(BYTES));
  });

  test.each([row, strided(row, 9)])("decodeInto reads each column once (%#)", (codec) => {
    const target = row.decode(new Uint8Array(6));
    codec.decodeInto(BYTES, once(target));
    expect(target).toEqual(columns());
  });
});

test.each([
  [(options) => int16.decode(BYTES, options), { endian: "little", nan: "java", byteOffset: 2, count: 1 }],
  [
    (options) => written((bytes) => int16.encodeInto([1], bytes, options)),
    { endian: "little", byteOffset: 2 },
  ],
  [
    (options) => cast(vector(int16, 1), Float32Array, options).decode(BYTES),
    { scale: 2, offset: 1, missing: 0x102, clamp: true },
  ],
  [(options) => bits(uint8, options).decode(BYTES), { start: 1, width: 2, signed: true }],
  [(options) => record({ a: uint8, b: int32 }, options).size, { align: true, endian: "little" }],
  [
    (fields) => record(fields).size,
    { gap: { padding: 2 }, b: { padding: 0 }, a: Object.create(int32, { constructor: { value: 0 } }) },
  ],
  [(options) => text(2, options).encode(["é"]), { encoding: "latin1", pad: " " }],
  [(options) => deltaEncode(BYTES.slice(), options), { channels: 1, rowLength: 3 }],
  [(options) => packIntegers([1, 2], options), { width: 3, signed: true, bitOrder: "lsb", rowLength: 1 }],
  [
    (options) => unpackIntegers(BYTES, new Int8Array(2), options),
    { width: 3, signed: true, bitOrder: "lsb", rowLength: 1 },
  ],
])("each option is read once (%#)", (call, options) => {
  expect(call(once(options))).toEqual(call(options));
});
