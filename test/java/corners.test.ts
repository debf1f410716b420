// Corners of the JDK's classes. The expected values are those of OpenJDK 17 and 25.

import {
  BufferedInputStream,
  ByteArrayInputStream,
  ByteBuffer,
  DataInputStream,
  EOFException,
} from "numwire/java";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { fromHex, hex } from "../support/bytes.ts";
import { sourceOf } from "../support/io.ts";

const MAX_LONG = 0x7fffffffffffffffn;

onEachBackend(() => {
  test.each([
    ["Int", [0xff00ff00, -1], "ff00ff00ffffffff"],
    ["Int", Uint32Array.of(0xff00ff00, 1), "ff00ff0000000001"],
    ["Int", Float64Array.of(0xff00ff00, -2), "ff00ff00fffffffe"],
    ["Short", [0xff00, 0x12345], "ff002345"],
    ["Short", Uint16Array.of(0xff00, 1), "ff000001"],
    ["Char", [-1, "A"], "ffff0041"],
    ["Char", Int32Array.of(-1, 0x10041), "ffff0041"],
    ["Long", [2n ** 64n - 2n, -1], "fffffffffffffffeffffffffffffffff"],
    ["Long", BigUint64Array.of(2n ** 63n), "8000000000000000"],
  ])("a bulk put on a %sBuffer takes what single puts take (%#)", (kind, values, expected) => {
    const [bulk, single] = [0, 1].map(() => ByteBuffer.allocate(expected.length / 2));
    bulk[`as${kind}Buffer`]().put(values);
    for (const [index, value] of values.entries()) single[`as${kind}Buffer`]().put(index, value);
    expect([hex(bulk.array()), hex(single.array())]).toEqual([expected, expected]);
  });
});

test.each([
  ["Int", [0xff00ff00, 2 ** 32]],
  ["Short", [0xff00, -(2 ** 31) - 1]],
  ["Char", ["a", "bc"]],
  ["Long", [2n ** 63n, 2n ** 64n]],
])("a bulk put on a %sBuffer refuses what a single put refuses, and changes nothing", (kind, values) => {
  const buffer = ByteBuffer.allocate(16);
  expect(() => buffer[`as${kind}Buffer`]().put(values)).toThrow(RangeError);
  expect(buffer.array()).toEqual(new Uint8Array(16));
});

class Subclass extends ByteArrayInputStream {
  read(...args) {
    return super.read(...args);
  }
}

/** A plain object with a stream's methods. */
const asPlainSource = (stream) =>
  Object.fromEntries(
    ["read", "mark", "reset", "markSupported"].map((name) => [name, stream[name].bind(stream)]),
  );

describe.each([
  ["bytes", (bytes) => bytes, 0],
  ["a ByteArrayInputStream", (bytes) => new ByteArrayInputStream(bytes), -1],
  ["a subclass", (bytes) => new Subclass(bytes), -1],
  ["another DataInputStream", (bytes) => new DataInputStream(new Subclass(bytes)), -1],
  ["a BufferedInputStream in memory", (bytes) => new BufferedInputStream(new ByteArrayInputStream(bytes)), 0],
  ["a BufferedInputStream on a source", (bytes) => new BufferedInputStream(sourceOf(bytes)), 0],
  ["a source with marks", (bytes) => asPlainSource(new ByteArrayInputStream(bytes)), 0],
])("a DataInputStream over %s", (_name, wrap, emptyReadAtEnd) => {
  const open = () => new DataInputStream(wrap(fromHex("610d62636465")));

  test("goes back to its mark, also after a lone CR and a failed read", () => {
    const input = open();
    expect([input.markSupported(), input.readLine()]).toEqual([true, "a"]);
    input.mark(99);
    for (let round = 0; round < 2; round++) {
      expect(input.readShort()).toBe(0x6263);
      expect(() => input.readInt()).toThrow("at offset 4, but 2 left");
      input.reset();
    }
    expect(hex(input.readAllBytes())).toBe("62636465");
  });

  test("takes any long as a count to skip", () => {
    const input = open();
    expect([input.skip(-MAX_LONG - 1n), input.skip(MAX_LONG), input.read()]).toEqual([0, 6, -1]);
    expect(() => open().skipNBytes(MAX_LONG)).toThrow(EOFException);
    expect(() => open().skip(MAX_LONG + 1n)).toThrow(RangeError);
  });

  test("answers a read of no bytes as its input does", () => {
    const [input, buffer] = [open(), new Uint8Array(1)];
    expect(input.read(buffer, 0, 0)).toBe(0);
    input.skip(6);
    expect([input.read(buffer, 0, 0), input.readNBytes(buffer, 0, 0)]).toEqual([emptyReadAtEnd, 0]);
  });
});

test("a ByteArrayInputStream reports its end even to a read of no bytes", () => {
  const input = new ByteArrayInputStream(new Uint8Array(2), 3);
  expect([input.read(new Uint8Array(1), 0, 0), input.read(new Uint8Array(0))]).toEqual([-1, -1]);
});

test("over a source with no marks, mark does nothing and reset throws", () => {
  const input = new DataInputStream(sourceOf(fromHex("01")));
  input.mark(1);
  expect(() => input.reset()).toThrow(expect.objectContaining({ name: "IOException" }));
  expect([input.markSupported(), input.read()]).toEqual([false, 1]);
});
