// A codec inside another behaves as it does alone. arena.test.ts has the same as properties.

import {
  cast,
  dtype,
  float16,
  int8,
  int16,
  int32,
  record,
  safeInt64,
  strided,
  text,
  uint8,
  vector,
} from "numwire";
import { DataOutputStream } from "numwire/java";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { bytesOf, expectSameBytes, fromHex, hex, tiled } from "../../support/bytes.ts";
import { expectMirrored, fill, mirrorOf, watchArena } from "../../support/watched-memory.ts";

const ROWS = 100_000;
const LATE = 99_990;
const arena = watchArena(9 << 20);

function messageOf(call) {
  try {
    call();
  } catch (error) {
    return error.message;
  }
  throw new Error("the call did not throw");
}

onEachBackend(() => {
  test("a checked conversion of a resident array in place leaves the rest of its arena alone", () => {
    arena.reset();
    const wire = tiled(fromHex("0000000000000003"), 8 * ROWS);
    const bytes = fill(arena.take(wire.length), wire);
    const values = safeInt64.decodeInPlace(bytes);
    mirrorOf(bytes).set(bytesOf(new Float64Array(ROWS).fill(3)));
    expectMirrored(bytes);
    safeInt64.encodeInPlace(values);
    mirrorOf(bytes).set(wire);
    expectMirrored(bytes);
  });

  const pair = record({ a: uint8, t: safeInt64 });

  describe.each([
    ["a flat record", pair, (columns) => columns],
    ["a nested record", record({ h: pair }), (h) => ({ h })],
    ["a record nested twice", record({ g: record({ h: pair }) }), (h) => ({ g: { h } })],
    ["a vector of records", vector(pair, 2), (columns) => columns],
    ["a vector of records in a record", record({ h: vector(pair, 2) }), (h) => ({ h })],
    ["a strided nested record", strided(record({ h: pair }), 9), (h) => ({ h })],
  ])("with a column of %s over the bytes", (_name, codec, nested) => {
    test("a failed decodeInto leaves the bytes as they were", () => {
      const bytes = tiled(fromHex("07 0000000000000003"), 9 * ROWS).fill(0x7f, 9 * LATE + 1, 9 * LATE + 9);
      const before = bytes.slice();
      const columns = nested({ a: bytes.subarray(0, ROWS), t: new Float64Array(ROWS) });
      expect(() => codec.decodeInto(bytes, columns)).toThrow("is not a safe integer");
      expectSameBytes(bytes, before);
    });

    test("a failed encodeInto leaves the column as it was", () => {
      const bytes = new Uint8Array(9 * ROWS).fill(7);
      const columns = { a: bytes.subarray(0, ROWS), t: new Float64Array(ROWS).fill(0.5, LATE, LATE + 1) };
      expect(() => codec.encodeInto(nested(columns), bytes)).toThrow(RangeError);
      expectSameBytes(columns.a, new Uint8Array(ROWS).fill(7));
    });
  });

  test("bad text in a late row costs nothing of bytes that another column overlaps", () => {
    const bytes = tiled(fromHex("076162"), 3 * ROWS).fill(0xff, 3 * LATE + 1, 3 * LATE + 2);
    const before = bytes.slice();
    const columns = { h: { a: bytes.subarray(0, ROWS) }, name: new Array(ROWS).fill("") };
    expect(() => record({ h: record({ a: uint8 }), name: text(2) }).decodeInto(bytes, columns)).toThrow(
      "not UTF-8",
    );
    expectSameBytes(bytes, before);
  });

  test.each([
    ["cast(int32, Float32Array)", cast(int32, Float32Array), 16_777_217, "01000001"],
    ["cast(int16, Int8Array)", cast(int16, Int8Array), 300, "012c"],
    ["float16", float16, 1 + 2 ** -11 + 2 ** -40, "3c01"],
  ])("nested vectors of %s write a value that its array cannot hold", (_name, codec, value, wire) => {
    for (const length of [2, 40]) {
      const square = vector(vector(codec, length), 2);
      const [half, flat] = [new Array(length).fill(value), new Array(2 * length).fill(value)];
      const expected = wire.repeat(2 * length);
      for (const entry of [flat, [half, half], Float64Array.from(flat)]) {
        const bytes = new Uint8Array(square.size);
        square.write(bytes, 0, entry);
        expect([hex(bytes), hex(square.encode([entry]))]).toEqual([expected, expected]);
        record({ square }).write(bytes.fill(0), 0, { square: entry });
        expect(hex(bytes)).toBe(expected);
      }
      expect(hex(square.encode(flat))).toBe(expected);
    }
  });

  const point = record({ x: uint8, y: uint8 });

  test.each([
    ["records", vector(point, 2)],
    ["vectors of records", vector(vector(point, 2), 2)],
    ["records of vectors", vector(record({ at: vector(uint8, 2) }), 2)],
    ["records of records", vector(record({ point }), 2)],
    ["text", vector(text(2), 2)],
    ["vectors of text", vector(vector(text(2), 2), 2)],
  ])("a vector of %s encodes and unboxes what it boxes", (_name, codec) => {
    const bytes = fromHex("4142434445464748 494a4b4c4d4e4f50");
    const boxed = codec.box(codec.decode(bytes));
    expectSameBytes(codec.encode(boxed), bytes);
    expectSameBytes(codec.encode(codec.unbox(boxed)), bytes);
    expectSameBytes(record({ field: codec }).encode({ field: boxed }), bytes);
    expect(codec.encode(codec.box(codec.decode(new Uint8Array(0))))).toEqual(new Uint8Array(0));
  });

  test("a vector encodes rows that are typed arrays of any type, mixed with plain ones", () => {
    const rows = [Uint8Array.of(1, 2), [3, null], Float64Array.of(5, 6), BigInt64Array.of(7n, 8n)];
    expect(hex(vector(int16, 2).encode(rows))).toBe("00010002000300000005000600070008");
  });

  describe("a bad value in a vector is named by its row and element", () => {
    const colour = vector(uint8, 3);
    const flat = new Int16Array(3000).fill(300, 2972, 2973);
    const rows = Array.from({ length: 1000 }, (_, row) => flat.subarray(3 * row, 3 * row + 3));
    const message = "300 at row 990, element 2 is not an integer from 0 to 255";

    test.each([
      ["a typed array", flat],
      ["a plain array", [...flat]],
      ["typed rows", rows],
      ["plain rows", rows.map((row) => [...row])],
    ])("in %s", (_name, values) => {
      expect(() => colour.encode(values)).toThrow(message);
      expect(() => record({ id: int8, colour }).encode({ id: new Int8Array(1000), colour: values })).toThrow(
        `field "colour": ${message}`,
      );
      expect(() => strided(colour, 4).encodeInto(values, new Uint8Array(4000))).toThrow(message);
    });

    test("in nested vectors, by its flat position in the row", () => {
      expect(() => vector(colour, 2).encode(flat)).toThrow("300 at row 495, element 2 is not");
      expect(() => vector(colour, 4).encode(flat)).toThrow("300 at row 247, element 8 is not");
    });

    test("in a late chunk, when decoding", () => {
      const bytes = new Uint8Array(24 * ROWS).fill(0x7f, 24 * LATE + 8, 24 * LATE + 16);
      expect(() => record({ times: vector(safeInt64, 3) }).decode(bytes)).toThrow(
        "at row 99990, element 1 is not a safe integer",
      );
    });
  });
});

test("dtype's strings keep a NUL that is not trailing, and text stops at it", () => {
  const bytes = fromHex("6162006364 0061000000");
  expect(dtype("|S5").decode(bytes)).toEqual(["ab\0cd", "\0a"]);
  expect(dtype([["name", "|S5", [2]]]).read(bytes, 0)).toEqual({ name: ["ab\0cd", "\0a"] });
  expectSameBytes(dtype("|S5").encode(["ab\0cd", "\0a"]), bytes);
  expect(text(5).decode(bytes)).toEqual(["ab", ""]);
});

test("a flat entry of the wrong length is told how many values it needs", () => {
  const square = vector(vector(int8, 3), 3);
  for (const call of [
    () => square.encode([[1, 2, 3]]),
    () => square.write(new Uint8Array(9), 0, [1, 2, 3]),
  ]) {
    expect(call).toThrow(RangeError);
    expect(messageOf(call)).toMatch(/\b9\b/);
    expect(messageOf(call)).not.toMatch(/3 values, not 3(?! \w)/);
  }
});

test("clamp is advised where it would help, and not where it is set", () => {
  const clamp = { clamp: true };
  expect(messageOf(() => cast(int8, Float32Array).encode([300]))).toContain("clamp: true");
  for (const call of [
    () => cast(int8, Float32Array, clamp).encode([Number.NaN]),
    () => cast(float16, Int8Array, clamp).decode(fromHex("7e00")),
    () => cast(float16, Int8Array, clamp).read(fromHex("7e00"), 0),
    () => cast(cast(int8, Int16Array), Float32Array, clamp).encode([Number.NaN]),
    () => cast(cast(float16, Int8Array, clamp), Int16Array).decode(fromHex("7e00")),
  ]) {
    expect(call).toThrow(RangeError);
    expect(messageOf(call)).not.toContain("clamp: true");
  }
});

onEachBackend(() => {
  test.each([Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float64Array])(
    "a cast refuses what its inner cast could not decode, from any kind of array (%#)",
    (Type) => {
      const codec = cast(cast(int16, Int8Array), Int32Array);
      expect(() => codec.encode(Type.of(1, 300))).toThrow(RangeError);
      expect(() => codec.encode(Type.of(1, 300))).toThrow(/300 at index 1 .* from -128 to 127/);
      expect([...codec.encode(Type.of(1, 127))]).toEqual([0, 1, 0, 127]);
    },
  );
});

onEachBackend(() => {
  const pair = vector(int8, 2);
  const sink = () => new DataOutputStream({ write() {} });

  test.each([
    [4096, (values) => record({ a: pair }).encode({ a: values })],
    [4096, (values) => strided(pair, 3).encodeInto(values, new Uint8Array(3 * values.length))],
    [65_536, (values) => sink().writeArray(pair, values)],
  ])("a flat column of %i numbers cannot go on as pairs where a piece begins (%#)", (count, encode) => {
    const mixed = [...new Array(count).fill(1), [2, 3], [4, 5]];
    expect(() => encode(mixed)).toThrow(TypeError);
    expect(() => encode(mixed)).toThrow(`at row ${count / 2}, element 0`);
  });

  test("pairs cannot go on as numbers where a piece begins", () => {
    const mixed = [...new Array(2048).fill([1, 2]), 3, 4, 5, 6];
    expect(() => record({ a: pair }).encode({ a: mixed })).toThrow("expected an array of 2 at index 2048");
  });
});
