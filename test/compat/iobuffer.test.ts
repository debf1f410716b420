import fc from "fast-check";
import { IOBuffer as Original } from "iobuffer";
import { IOBuffer } from "numwire/iobuffer";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { expectSameBytes, hex, randomBytes } from "../support/bytes.ts";

const TYPES = [
  "int8",
  "uint8",
  "int16",
  "uint16",
  "int32",
  "uint32",
  "int64",
  "uint64",
  "float32",
  "float64",
];
const publicMethods = (Class) =>
  Object.getOwnPropertyNames(Class.prototype).filter((name) => !/^(_|constructor)/.test(name));

function argumentsOf(name) {
  const count = fc.integer({ min: -2, max: 30 });
  if (name === "readArray") return fc.tuple(fc.integer({ min: -1, max: 5 }), fc.constantFrom(...TYPES));
  if (name === "decodeText")
    return fc.tuple(count, fc.constantFrom(undefined, "latin1", "utf-16le", "unknown"));
  if (name === "writeBytes") return fc.tuple(fc.oneof(fc.array(fc.integer()), fc.uint8Array()));
  if (/^write(Char|Utf8)/.test(name)) return fc.tuple(fc.string({ unit: "binary" }));
  if (name.startsWith("writeBig")) return fc.tuple(fc.bigInt());
  if (name.startsWith("write")) return fc.tuple(fc.oneof(fc.integer(), fc.double({ noNaN: true })));
  return name === "seek" || name === "setOffset" ? fc.tuple(count) : fc.array(count, { maxLength: 1 });
}

const call = fc.oneof(
  ...[...publicMethods(Original), "setOffset"].map((name) => fc.tuple(fc.constant(name), argumentsOf(name))),
);
const INPUTS = [
  () => 24,
  () => undefined,
  () => randomBytes(40).buffer,
  () => randomBytes(40),
  () => randomBytes(60).subarray(5, 45),
  () => new DataView(randomBytes(60).buffer, 8),
  (Class) => new Class(randomBytes(40), { offset: 3 }),
];

function trace(Class, input, offset, calls) {
  const io = new Class(input(Class), { offset });
  return calls.map(([name, args]) => {
    let result: unknown;
    try {
      result = name === "setOffset" ? Object.assign(io, { offset: args[0] }) : io[name](...args);
    } catch (error) {
      result = error.name;
    }
    if (ArrayBuffer.isView(result)) result = `${result.constructor.name} ${result.byteOffset} ${hex(result)}`;
    const fields = [io.offset, io.length, io.byteLength, io.byteOffset, io.getWrittenByteLength()];
    return [name, result === io ? "this" : result, fields, hex(new Uint8Array(io.buffer).subarray(0, 200))];
  });
}

test("has the original's methods and fields", () => {
  expect(publicMethods(IOBuffer).sort()).toEqual(publicMethods(Original).sort());
  expect(Object.keys(new IOBuffer())).toEqual(Object.keys(new Original()));
});

onEachBackend(() => {
  test("any sequence of calls gives the original's results and state", () => {
    const property = fc.property(
      fc.constantFrom(...INPUTS),
      fc.constantFrom(undefined, 0, 2),
      fc.array(call, { maxLength: 40, size: "max" }),
      (input, offset, calls) => {
        expect(trace(IOBuffer, input, offset, calls)).toEqual(trace(Original, input, offset, calls));
      },
    );
    fc.assert(property, { numRuns: 500 });
  });

  test.each(TYPES)("readArray of many %s values gives the original's", (type) => {
    for (const order of ["setBigEndian", "setLittleEndian"]) {
      const [actual, expected] = [IOBuffer, Original].map((Class) =>
        new Class(randomBytes(200_000))[order]().skip(3).readArray(20_001, type),
      );
      expect(actual.constructor).toBe(expected.constructor);
      expectSameBytes(actual, expected);
    }
  });
});

const memberNames = (Class) => Object.getOwnPropertyNames(Class.prototype).sort();

test("a subclass may use any name that the original leaves free", () => {
  class Parser extends IOBuffer {
    _read() {
      return "mine";
    }
  }
  expect(new Parser(Uint8Array.of(1, 2)).readUint16()).toBe(0x201);
  expect(memberNames(IOBuffer)).toEqual(memberNames(Original));
});

test("a subclass sees the calls between methods that the original makes, even if its own return nothing", () => {
  function callsSeen(Class, calls) {
    const seen = [];
    class Spy extends Class {}
    for (const name of memberNames(Original).filter((each) => each !== "constructor")) {
      Spy.prototype[name] = function (...args) {
        const result = Class.prototype[name].apply(this, args);
        seen.push([name, args, result === this]);
        return result === this ? undefined : result;
      };
    }
    return [trace(Spy, () => randomBytes(40), 0, calls), seen];
  }
  const property = fc.property(fc.array(call, { maxLength: 20, size: "max" }), (calls) => {
    expect(callsSeen(IOBuffer, calls)).toEqual(callsSeen(Original, calls));
  });
  fc.assert(property, { numRuns: 200 });
});
