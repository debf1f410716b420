// An array of row objects stands wherever a record's columns do.

import fc from "fast-check";
import {
  bits,
  bool,
  cast,
  float32,
  float64,
  int8,
  int16,
  int32,
  int64,
  overlay,
  padding,
  record,
  safeInt64,
  strided,
  text,
  uint8,
  uint16,
  uint64,
  vector,
} from "numwire";
import { BinaryWriter, MemoryStream } from "numwire/dotnet";
import { ByteBuffer, DataOutputStream } from "numwire/java";
import { encodeStream } from "numwire/stream";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { concat, expectSameBytes, generator, hex } from "../../support/bytes.ts";
import { expectSameColumn } from "../../support/columns.ts";
import { compositions, labelled, row as rowModel } from "../../support/compositions.ts";
import { keepingSink, streamOf } from "../../support/io.ts";

const reading = record({ t: safeInt64, x: float64, y: float32, id: int32, q: uint16, ok: bool });
const rowAt = (i) => ({
  t: 1.7e12 + i,
  x: i % 7 ? i / 3 : Number.NaN,
  y: i / 7,
  id: -i,
  q: i % 65_536,
  ok: i % 3 === 0,
});
const rowsOf = (count, shape = (row) => row) => Array.from({ length: count }, (_, i) => shape(rowAt(i), i));

function byHand(count) {
  const view = new DataView(new ArrayBuffer(27 * count));
  for (const [i, { t, x, y, id, q, ok }] of rowsOf(count).entries()) {
    view.setBigInt64(27 * i, BigInt(t));
    if (Number.isNaN(x)) view.setUint16(27 * i + 8, 0x7ff8);
    else view.setFloat64(27 * i + 8, x);
    view.setFloat32(27 * i + 16, y);
    view.setInt32(27 * i + 20, id);
    view.setUint16(27 * i + 24, q);
    view.setUint8(27 * i + 26, +ok);
  }
  return new Uint8Array(view.buffer);
}

function writeEach(codec, rows) {
  const bytes = new Uint8Array(rows.length * codec.size);
  rows.reduce((at, row) => codec.write(bytes, at, row), 0);
  return bytes;
}

class Reading {
  #row;
  constructor(row) {
    this.#row = row;
    this.id = row.id;
  }
  static {
    for (const name of ["t", "x", "y", "q", "ok"])
      Object.defineProperty(Reading.prototype, name, {
        get() {
          return this.#row[name];
        },
      });
  }
}

const SHAPES = {
  "keys in order": (row) => row,
  "keys reversed": (row) => Object.fromEntries(Object.entries(row).reverse()),
  "extra keys": ({ t, ...rest }) => ({ 0: "first", before: 1, t, between: [], ...rest, after: null }),
  "a great many keys": (row) => ({ ...Array.from({ length: 40 }), ...row }),
  "a class's getters": (row) => new Reading(row),
  "inherited keys": ({ ok, ...rest }) => Object.assign(Object.create(rest), { ok }),
  "no prototype": (row) => Object.assign(Object.create(null), row),
  "a proxy that lists no keys": (row) => new Proxy({}, { get: (_, key) => row[key] }),
  "bigints and numbers as flags": (row) => ({
    ...row,
    t: BigInt(row.t),
    id: BigInt(row.id),
    ok: row.ok ? -0.5 : null,
  }),
};
const shapes = Object.values(SHAPES);
SHAPES["another shape in each row"] = (row, i) => shapes[i % shapes.length](row);

/** Each gives the big-endian bytes of some rows. */
const WAYS = {
  encode: (rows) => reading.encode(rows),
  encodeInto(rows) {
    const bytes = new Uint8Array(3 + rows.length * 27);
    expect(reading.encodeInto(rows, bytes, { byteOffset: 3 })).toBe(rows.length * 27);
    return bytes.subarray(3);
  },
  unbox: (rows) => reading.encode(reading.unbox(rows)),
  write: (rows) => writeEach(reading, rows),
  "writeArray to memory"(rows) {
    const out = new DataOutputStream();
    out.writeArray(reading, rows);
    return out.toByteArray();
  },
  "writeArray to a sink"(rows) {
    const sink = keepingSink();
    const out = new BinaryWriter(sink);
    out.writeArray(reading, rows, { endian: "big", nan: "java" });
    out.flush();
    return sink.bytes();
  },
  putArray: (rows) =>
    ByteBuffer.allocate(rows.length * 27)
      .putArray(reading, rows)
      .array(),
  strided(rows) {
    const bytes = new Uint8Array(rows.length * 30).fill(0xaa);
    strided(reading, 30).encodeInto(rows, bytes);
    expect(bytes.every((byte, at) => at % 30 < 27 || byte === 0xaa)).toBe(true);
    return bytes.filter((_, at) => at % 30 < 27);
  },
  "a nested column": (rows) =>
    record({ outer: record({ inner: reading }) }).encode({ outer: { inner: rows } }),
  "a vector's flat column": (rows) => vector(reading, 1).encode(rows),
};

onEachBackend(() => {
  describe.each(Object.entries(WAYS))("%s", (_way, encode) => {
    test.each([0, 1, 2, 17, 1024, 1025, 5000])("gives the bytes of %i rows", (count) => {
      expectSameBytes(encode(rowsOf(count)), byHand(count));
    });

    test.each(Object.entries(SHAPES))("takes rows with %s", (_shape, shape) => {
      for (const count of [200, 3]) expectSameBytes(encode(rowsOf(count, shape)), byHand(count));
    });
  });

  test("any record encodes and unboxes rows as its model does", () => {
    const records = fc
      .array(compositions, { minLength: 1, maxLength: 3 })
      .map((parts) => labelled(rowModel(parts)));
    const property = fc.property(
      records,
      fc.constantFrom(1, 3, 40, 2100),
      fc.nat(),
      (model, wanted, seed) => {
        const next = generator(seed);
        const pool = Array.from({ length: 7 }, () => model.random(next));
        const encoded = pool.map((row) => model.bytes(row, {}));
        const picks = Array.from(
          { length: Math.min(wanted, Math.ceil(150_000 / model.size)) },
          () => next() % 7,
        );
        const rows = picks.map((pick) => pool[pick]);
        expectSameBytes(model.codec.encode(rows), concat(picks.map((pick) => encoded[pick])));
        expectSameColumn(model.codec.unbox(rows), model.column(rows));
      },
    );
    fc.assert(property, { numRuns: 150 });
  });

  test("encodeStream takes rows and columns in turn, and counts its rows from the start", async () => {
    const rows = rowsOf(30);
    const chunks = [rows.slice(0, 20), [], reading.unbox(rows.slice(20)), [rows[0], { ...rows[0], q: -1 }]];
    const reader = streamOf(chunks).pipeThrough(encodeStream(reading)).getReader();
    expectSameBytes(concat([(await reader.read()).value, (await reader.read()).value]), byHand(30));
    await expect(reader.read()).rejects.toThrow('field "q": -1 at index 31');
  });

  test.each([1, 40])("%i rows with a cast are first rounded to its array, as unbox rounds them", (count) => {
    const single = cast(int32, Float32Array);
    const codec = record({ a: single, b: record({ c: vector(single, 1) }) });
    const rows = new Array(count).fill({ a: 2 ** 24 + 1, b: { c: [2 ** 24 + 3] } });
    expect(hex(codec.encode(rows))).toBe("0100000001000004".repeat(count));
    expect(codec.encode(rows)).toEqual(codec.encode(codec.unbox(rows)));
  });

  test("unbox leaves a NaN alone, whatever NaN a field would write", () => {
    const dotnet = float64.with({ nan: "dotnet" });
    const nan = Float64Array.of(Number.NaN);
    const { a, b } = record({ a: dotnet, b: record({ c: dotnet }) }).unbox([{ a: nan[0], b: { c: nan[0] } }]);
    expect([a, b.c].map(hex)).toEqual([nan, nan].map(hex));
  });

  test("vectors of one may be bare values in every row, but not in some", () => {
    const codec = record({ v: vector(int8, 1) });
    expect(hex(codec.encode([{ v: 1 }, { v: 5 }]))).toBe("0105");
    expect(() => codec.unbox([{ v: [1] }, { v: 5 }])).toThrow("expected an array of 1 at index 1, got 5");
    expect(() => codec.unbox([{ v: 1 }, { v: [5] }])).toThrow(TypeError);
  });

  test("an error quotes a value as it was given", () => {
    expect(() => record({ v: safeInt64 }).unbox([{ v: 2n ** 60n }])).toThrow(
      "1152921504606846976 at index 0",
    );
    expect(() => record({ v: cast(uint8, Uint8Array, { offset: 1 }) }).unbox([{ v: null }])).toThrow(
      "null at index 0",
    );
  });

  const nibbles = overlay({
    high: bits(uint8, { start: 4, width: 4 }),
    low: bits(uint8, { start: 0, width: 4 }),
  });
  const mixed = record({
    n: uint64,
    _: padding(1),
    at: record({ x: int8 }),
    v: vector(int16, 2),
    long: vector(int8, 40),
    s: text(2),
    nibbles,
  });
  const GOOD = {
    n: 1n,
    at: { x: 2 },
    v: [3, 4],
    long: new Int8Array(40),
    s: "a",
    nibbles: { high: 5, low: 6 },
  };

  describe.each([3, 1500, 3000])("among %i rows", (count) => {
    const last = count - 1;

    test.each([
      [null, TypeError, `expected an object as the row at index ${last}, got null`],
      [new Float64Array(9), TypeError, `as the row at index ${last}, got Float64Array`],
      [{ ...GOOD, n: undefined }, TypeError, `field "n" is missing at index ${last}`],
      [{ ...GOOD, n: -1 }, RangeError, `field "n": -1 at index ${last}`],
      [{ ...GOOD, n: 2n ** 64n }, RangeError, `field "n": 18446744073709551616 at index ${last}`],
      [{ ...GOOD, at: {} }, TypeError, `field "at": field "x" is missing at index ${last}`],
      [{ ...GOOD, at: { x: "1" } }, TypeError, `field "at", field "x": "1" at index ${last}`],
      [{ ...GOOD, at: { x: true } }, TypeError, `field "x": true at index ${last}`],
      [{ ...GOOD, at: { x: 1.5 } }, RangeError, `field "at", field "x": 1.5 at index ${last}`],
      [{ ...GOOD, v: [1] }, RangeError, `field "v": the array at index ${last} has 1 values, not 2`],
      [{ ...GOOD, v: [1, 1e5] }, RangeError, `field "v": 100000 at row ${last}, element 1`],
      [{ ...GOOD, v: [1, [2]] }, TypeError, `field "v": Array at row ${last}, element 1`],
      [{ ...GOOD, long: [1] }, RangeError, `field "long": the array at index ${last} has 1 values`],
      [{ ...GOOD, s: 1 }, TypeError, `field "s": expected a string at index ${last}`],
      [{ ...GOOD, s: "abc" }, RangeError, `field "s": "abc" at index ${last} does not fit`],
      [{ ...GOOD, nibbles: { high: 16, low: 0 } }, RangeError, `field "high": 16 at index ${last}`],
    ])("a bad one is named, and leaves nothing behind (%#)", (bad, Refusal, message) => {
      const rows = [...new Array(last).fill(GOOD), bad];
      const [memory, sink, given] = [
        new DataOutputStream(),
        keepingSink(),
        new Uint8Array(count * mixed.size),
      ];
      const writers = [memory, new DataOutputStream(sink), new BinaryWriter(new MemoryStream(given))];
      const calls = [mixed.encode, mixed.unbox, ...writers.map((out) => () => out.writeArray(mixed, rows))];
      for (const call of calls) {
        expect(() => call(rows)).toThrow(Refusal);
        expect(() => call(rows)).toThrow(message);
      }
      expect(() => mixed.write(given, 0, bad)).toThrow(Refusal);
      for (const out of writers) out.flush();
      expect([memory.toByteArray().length, sink.chunks.length, given.some(Boolean)]).toEqual([0, 0, false]);
      expect(hex(mixed.encode([GOOD]))).toBe(`0000000000000001000200030004${"00".repeat(40)}610056`);
    });
  });

  test.each([2, 100])("a getter may use the same record in the middle of %i rows", (count) => {
    const pair = record({ a: int64, b: record({ c: int8 }), d: vector(int8, 1) });
    const other = { d: [9], b: { c: 9 }, a: 9 };
    let reads = 0;
    const b = {
      get c() {
        reads++;
        pair.encode(new Array(count).fill(other));
        writeEach(pair, [other]);
        return 2;
      },
    };
    const rows = new Array(count).fill({ a: 1, b, d: [3] });
    for (const bytes of [pair.encode(rows), writeEach(pair, rows)])
      expect(hex(bytes)).toBe("00000000000000010203".repeat(count));
    expect(reads).toBe(2 * count);
  });
});

test("read and box give plain objects, with their keys in the order of the fields", () => {
  const expected = rowsOf(3, (row) => ({ ...row, id: row.id | 0, y: Math.fround(row.y) }));
  for (const rows of [
    reading.box(reading.decode(byHand(3))),
    [0, 27, 54].map((at) => reading.read(byHand(3), at)),
  ]) {
    expect(rows).toStrictEqual(expected);
    expect(Object.keys(rows[2])).toEqual(Object.keys(expected[2]));
    expect(Object.getPrototypeOf(rows[2])).toBe(Object.prototype);
  }
});
