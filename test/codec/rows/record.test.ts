import fc from "fast-check";
import * as numwire from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { atOffset, expectSameBytes, hex } from "../../support/bytes.ts";
import {
  CODEC_NAMES,
  optionsFor,
  REFERENCE,
  randomValues,
  referenceDecode,
  referenceEncode,
} from "../../support/reference.ts";

const { bool, float64, int16, int32, padding, record, safeInt64 } = numwire;

/** Rows built a byte at a time from each field's reference bytes, with `filler` in the padding. */
function referenceRows(fields, count, filler) {
  const size = fields.reduce((sum, field) => sum + field.size, 0);
  const rows = new Uint8Array(count * size).fill(filler);
  let offset = 0;
  for (const { wire, size: width } of fields) {
    for (let at = 0; wire && at < wire.length; at++)
      rows[Math.floor(at / width) * size + offset + (at % width)] = wire[at];
    offset += width;
  }
  return rows;
}

function expectAgreement(kinds, count, options) {
  const fields = kinds.map((kind, index) => {
    if (typeof kind === "number") return { name: `f${index}`, field: padding(kind), size: kind };
    const own = kind === "sortableFloat64" ? undefined : options;
    const values = randomValues(kind, count, index);
    const wire = referenceEncode(kind, values, own);
    return {
      name: `f${index}`,
      field: numwire[kind],
      size: REFERENCE[kind].size,
      values,
      wire,
      decoded: referenceDecode(kind, wire, own),
    };
  });
  const row = record(Object.fromEntries(fields.map(({ name, field }) => [name, field])));
  const columns = fields.filter(({ values }) => values);
  expectSameBytes(
    row.encode(Object.fromEntries(columns.map(({ name, values }) => [name, values])), options),
    referenceRows(fields, count, 0),
  );
  const result = row.decode(atOffset(referenceRows(fields, count, 0xee), 1), options);
  expect(Object.keys(result)).toEqual(columns.map(({ name }) => name));
  for (const { name, decoded } of columns) {
    expect([result[name].constructor, result[name].buffer.byteLength]).toEqual([
      decoded.constructor,
      decoded.byteLength,
    ]);
    expectSameBytes(result[name], decoded, name);
  }
}

onEachBackend(() => {
  test("any fields, padding and options agree with DataView", () => {
    const codec = fc.constantFrom(...CODEC_NAMES);
    const kinds = fc
      .tuple(
        fc.array(fc.oneof(codec, fc.nat(9)), { maxLength: 5 }),
        codec,
        fc.array(fc.nat(3), { maxLength: 1 }),
      )
      .map((parts) => parts.flat());
    const counts = fc.oneof(fc.nat(70), fc.constantFrom(3121, 8192, 8193));
    fc.assert(fc.property(kinds, counts, fc.constantFrom(...optionsFor("float64")), expectAgreement), {
      numRuns: 60,
    });
  });

  test("every codec can be a field, in rows of any width", () => {
    for (const gap of [0, 950, 2000, 70_000])
      expectAgreement([gap, ...CODEC_NAMES], 131, { endian: "little" });
  });

  test("takes plain arrays as columns", () => {
    expect(
      hex(record({ id: int16, _: padding(1), on: bool }).encode({ id: [1, null], on: [true, false] })),
    ).toBe("0001000100000000");
  });

  test("names the field and the first row of a bad value", () => {
    const row = record({ a: safeInt64, b: safeInt64 });
    const bytes = new Uint8Array(16 * 9000);
    bytes[16 * 8999] = bytes[16 * 8998 + 8] = 1;
    expect(() => row.decode(bytes)).toThrow(
      'record.decode, field "b": 72057594037927936 at index 8998 is not a safe integer',
    );
    const b = new Array(9000).fill(0).fill("x", 8999);
    expect(() => row.encode({ a: new Float64Array(9000), b })).toThrow(
      'record.encode, field "b": "x" at index 8999',
    );
  });
});

test.each([
  [
    (row) => row.encode({ id: [1, 2], value: [1] }),
    RangeError,
    'column "value" has 1 values, but "id" has 2',
  ],
  [(row) => row.encode({ id: [1] }), TypeError, 'column "value" is missing'],
  [(row) => row.encode([[1], [1]]), TypeError, "expected an object as the row at index 0, got Array"],
  [(row) => row.box([{ id: 1, value: 1 }]), TypeError, "unbox turns rows into columns"],
  [(row) => row.encode({ id: 1, value: 1 }), TypeError, 'field "id": expected a typed array or an array'],
  [(row) => row.decode(new Uint8Array(13)), RangeError, "record.decode: 13 bytes is not a multiple of 12"],
  [(row) => row.decode(new Uint8Array(12), true), TypeError, "options"],
  [() => record({ a: int32, 0: int32 }), TypeError, 'field name "0"'],
  [() => record({ a: int32, __proto__: int32 }), TypeError, 'field name "__proto__"'],
  [() => record({ a: int32, __proto__: padding(1) }), TypeError, 'field name "__proto__"'],
  [() => record({ ["__proto__"]: int32 }), TypeError, 'field name "__proto__"'],
  [() => record({ [Symbol("s")]: int32 }), TypeError, "Symbol(s)"],
  [() => record({ a: "int32" }), TypeError, 'expected a codec or padding as field "a"'],
  [() => record({ _: padding(1) }), TypeError, "at least one field"],
  [() => record([int32]), TypeError, "an object of fields"],
  [() => record(int32), TypeError, "got a codec"],
  [() => padding(-1), RangeError, "byteLength -1"],
])("bad input gets an error that names the cause (%#)", (call, Refusal, message) => {
  const row = record({ id: int32, value: float64 });
  expect(() => call(row)).toThrow(Refusal);
  expect(() => call(row)).toThrow(message);
});
