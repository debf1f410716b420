// The worked cases and the refusals of vector, text, strided and records. compositions.test.ts has the rest.

import {
  float32,
  float64,
  int8,
  int16,
  int24,
  int32,
  padding,
  record,
  safeInt64,
  sortableFloat64,
  strided,
  swapBytes,
  text,
  uint8,
  uint16,
  vector,
} from "numwire";
import { BinaryReader } from "numwire/dotnet";
import { expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { expectSameBytes, fromHex, hex } from "../../support/bytes.ts";
import { randomValues, referenceEncode } from "../../support/reference.ts";

const LITTLE = { endian: "little" };

onEachBackend(() => {
  test("the cases that users brought", () => {
    expect([...int24.decode(fromHex("800080"))]).toEqual([-8_388_480]);
    const row = record({ tag: text(4), _: padding(6), a: uint8, b: uint8, name: text(6) });
    const bytes = fromHex("41424344000000000000010278797a000000");
    expect(row.read(bytes, 0)).toEqual({ tag: "ABCD", a: 1, b: 2, name: "xyz" });
    expectSameBytes(row.encode(row.decode(bytes)), bytes);
    expect(float32.read(swapBytes(uint16.encode([0, 0x41c1]), 2), 0, LITTLE)).toBe(24.125);
  });

  test("the nearest option wins, so a row can mix byte orders", () => {
    const row = record({ own: int16.with({ endian: "big" }), plain: int16 }, LITTLE);
    const values = { own: [1], plain: [1] };
    expect([hex(row.encode(values)), hex(row.encode(values, { endian: "big" }))]).toEqual([
      "00010100",
      "00010001",
    ]);
    expect(new BinaryReader(fromHex("0001")).readArray(int16.with({ endian: "big" }), 1)[0]).toBe(1);
    expect(hex(float32.with({ nan: "dotnet" }).with(LITTLE).encode([Number.NaN]))).toBe("0000c0ff");
  });

  test("a record's decodeInto fills only the columns given", () => {
    const row = record({ bad: safeInt64, id: int8, valueOf: int8 });
    const id = new Int8Array(3);
    expect(row.decodeInto(new Uint8Array(20).fill(0x7f), { id })).toBe(2);
    expect([...id]).toEqual([127, 127, 0]);
  });

  test("a vector encodes an array of arrays, alone and as a field", () => {
    const pairs = [[1, 2], Int8Array.of(3, 4)];
    expect(hex(vector(int8, 2).encode(pairs))).toBe("01020304");
    expect(hex(record({ id: int8, at: vector(int8, 2) }).encode({ id: [8, 9], at: pairs }))).toBe(
      "080102090304",
    );
  });

  test.each([1000, 8192, 8193, 40_000])(
    "a field of %i doubles is converted, and a bad value in one is named",
    (length) => {
      const row = record({ id: int8, values: vector(float64, length) }, { nan: "preserve" });
      const values = randomValues("float64", 3 * length);
      const bytes = row.encode({ id: [1, 2, 3], values });
      expectSameBytes(
        bytes.subarray(-8 * length),
        referenceEncode("float64", values.subarray(-length), { nan: "preserve" }),
      );
      expectSameBytes(row.decode(bytes).values, values);
      const longs = record({ id: int8, values: vector(safeInt64, length) });
      expect(() =>
        longs.encode({ id: [1, 2], values: new Float64Array(2 * length).fill(0.5, length + 5) }),
      ).toThrow('record.encode, field "values": 0.5 at row 1, element 5');
    },
  );

  test("strided takes as many values as fit", () => {
    const counts = [0, 1, 2, 4, 5, 6, 7].map(
      (length) => strided(int16, 3).decode(new Uint8Array(length)).length,
    );
    expect(counts).toEqual([0, 0, 1, 1, 2, 2, 2]);
    expect(Object.keys(strided(int16, 3)).sort()).toEqual(["decode", "decodeInto", "encodeInto", "with"]);
  });

  test("strided takes options of its own, which come between a call's and its codec's", () => {
    const big = strided(int16.with({ endian: "big" }), 3);
    const [little, bytes] = [big.with(LITTLE), fromHex("0100ff0200")];
    expect([...little.decode(bytes)]).toEqual([1, 2]);
    expect([...little.decode(bytes, { endian: "big" }), ...big.decode(bytes)]).toEqual([256, 512, 256, 512]);
    strided(float32, 5).with(LITTLE).with({ nan: "dotnet" }).encodeInto([Number.NaN], bytes.fill(1));
    expect(hex(bytes)).toBe("0000c0ff01");
  });

  test("a bad value costs a record nothing of a source that it overlaps", () => {
    const values = new Int32Array(40_000).fill(1).fill(300, -1);
    const before = values.slice();
    expect(() => record({ a: int8, _: padding(1) }).encodeInto({ a: values }, values)).toThrow("index 39999");
    expectSameBytes(values, before);
  });
});

test("text stops at a NUL, drops its padding, and keeps a real U+FFFD", () => {
  expect(text(4).decode(fromHex("61006200 61202020 efbfbd00"))).toEqual(["a", "a   ", "\ufffd"]);
  expect(text(4, { pad: " " }).decode(fromHex("20612020 61200062"))).toEqual([" a", "a"]);
  expect(hex(text(3, { encoding: "latin1", pad: " " }).encode(["é"]))).toBe("e92020");
});

test("a failed write leaves the bytes as they were", () => {
  const bytes = new Uint8Array(8).fill(1);
  expect(() => record({ a: int8, b: int8 }).write(bytes, 0, { a: 5, b: 500 })).toThrow(
    'record.write, field "b": 500 is not',
  );
  expect(() => vector(int8, 2).write(bytes, 0, [5, 500])).toThrow(RangeError);
  expect(() => text(2).write(bytes, 0, "abc")).toThrow(RangeError);
  expect(hex(bytes)).toBe("0101010101010101");
});

const pair = record({ a: int8, b: vector(int8, 2) });

test.each([
  [() => text(3).encode(["ab", "éé"]), RangeError, '"éé" at index 1 does not fit in 3 bytes'],
  [() => text(3).encode(["a\0b"]), RangeError, "has a NUL"],
  [() => text(3).encode(["\ud800"]), RangeError, "half of a surrogate pair"],
  [() => text(3, { encoding: "latin1" }).encode(["€"]), RangeError, "beyond Latin-1"],
  [() => text(2).decode(fromHex("6161 e961")), RangeError, 'at index 1 is not UTF-8; { encoding: "latin1" }'],
  [() => text(3).encode("abc"), TypeError, "an array of strings"],
  [() => text(3).encode([1]), TypeError, "a string at index 0"],
  [() => text(3).decodeInto(new Uint8Array(3), []), RangeError, "1 values do not fit a target of 0"],
  [() => text(0), RangeError, "byteLength 0"],
  [() => text(3, { encoding: "ascii" }), TypeError, '"utf-8" or "latin1" as encoding'],
  [() => text(3, { pad: "x" }), TypeError, "as pad"],
  [() => vector(int8, 0), RangeError, "length 0"],
  [() => vector("int8", 2), TypeError, "expected a codec"],
  [() => vector(int8, 2).encode([1, 2, 3]), RangeError, "3 values is not a multiple of 2"],
  [() => vector(int8, 2).encode([[1, 2], [3]]), RangeError, "the array at index 1 has 1 values, not 2"],
  [() => vector(int8, 2).encode([[1, 2], 3]), TypeError, "an array of 2 at index 1"],
  [() => vector(sortableFloat64, 2).with(LITTLE), TypeError, "no options"],
  [() => int8.with(), TypeError, "an options object"],
  [() => strided(int8, 2).with(), TypeError, "an options object"],
  [() => strided(sortableFloat64, 8).with(LITTLE), TypeError, '"endian"'],
  [() => record({ a: strided(int8, 2).with(LITTLE) }), TypeError, "goes around other codecs"],
  [() => strided(int32, 3), RangeError, "stride 3 is not an integer from 4"],
  [() => strided(int8, 2).decodeInto(new Uint8Array(5), new Int8Array(2)), RangeError, "3 values do not fit"],
  [() => strided(int8, 2).encodeInto([1, 2], new Uint8Array(2)), RangeError, "3 bytes do not fit"],
  [() => record({ a: strided(int8, 2) }), TypeError, "goes around other codecs"],
  [() => record({ a: int8 }, { packed: true }), TypeError, 'unknown option "packed"'],
  [() => record({ a: int8 }, { align: 4 }), TypeError, "a boolean as align"],
  [() => pair.decodeInto(new Uint8Array(3), { c: new Int8Array(1) }), TypeError, 'no field "c"'],
  [
    () => pair.decodeInto(new Uint8Array(3), { b: new Int8Array(1) }),
    RangeError,
    "1 values do not fit a target of 0",
  ],
  [() => pair.unbox([{ a: 1 }]), TypeError, 'field "b" is missing at index 0'],
  [
    () =>
      pair.unbox([
        { a: 1, b: 1 },
        { a: 1, b: 2 },
      ]),
    TypeError,
    "an array in each row",
  ],
  [() => pair.box({ a: new Int8Array(1), b: new Int8Array(4) }), RangeError, 'column "b" has 2 values'],
])("bad input gets an error that names the cause (%#)", (call, Refusal, message) => {
  expect(call).toThrow(Refusal);
  expect(call).toThrow(message);
});

onEachBackend(() => {
  test("strided takes no memory for its gaps when it works over its source", () => {
    const values = Int16Array.of(0x0102);
    expect(strided(int16, 2 ** 40).encodeInto(values, values)).toBe(2);
    expect(hex(values)).toBe("0102");
    expect(strided(record({ a: int16 }), 2 ** 40).encodeInto({ a: values }, values)).toBe(2);
    expect(hex(values)).toBe("0201");
    expect(strided(int16, 2 ** 40).decodeInto(values, values)).toBe(1);
    expect(values[0]).toBe(0x0201);
  });
});
