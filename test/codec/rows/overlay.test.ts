import * as numwire from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { arrayOfBits, bytesOfWords, fieldOf, randomWord, WORDS, wordOf } from "../../support/bit-fields.ts";
import { expectSameBytes, fromHex, generator, hex, tiled } from "../../support/bytes.ts";
import { expectSameColumn } from "../../support/columns.ts";
import { testRefusals } from "../../support/refusals.ts";

const { bits, cast, overlay, record, strided, uint8, uint16, uint64, vector } = numwire;
const LITTLE = { endian: "little" };

const at = (word, start, width) => bits(word, { start, width });
const rgb565 = (word = uint16, options = undefined) =>
  overlay({ red: at(word, 11, 5), green: at(word, 5, 6), blue: at(word, 0, 5) }, options);

/** Fields of random widths from the bottom of a word up, with some bits left unclaimed. */
function randomFields(wordBits, next) {
  const fields = [];
  for (let start = next() % 2; start < wordBits; start += fields.at(-1).width + (next() % 2))
    fields.push({ start, width: 1 + (next() % Math.min(wordBits - start, 53)), signed: next() % 2 === 1 });
  return fields;
}

onEachBackend(() => {
  test("a 16-bit pixel is three columns, or one row", () => {
    const [pixel, bytes] = [rgb565(), fromHex("f800 07e0 0843")];
    const columns = {
      red: Uint8Array.of(31, 0, 1),
      green: Uint8Array.of(0, 63, 2),
      blue: Uint8Array.of(0, 0, 3),
    };
    expect([pixel.size, pixel.decode(bytes)]).toEqual([2, columns]);
    expectSameBytes(pixel.encode(columns), bytes);
    expect(pixel.read(bytes, 4)).toEqual({ red: 1, green: 2, blue: 3 });
    expectSameBytes(pixel.encode(pixel.unbox(pixel.box(columns))), bytes);
  });

  test.each(WORDS)("any fields of a %s are read apart and written together, with zeros between", (name) => {
    const { size } = numwire[name];
    const next = generator(size);
    const words = Array.from({ length: 37 }, () => randomWord(next, size));
    for (const count of [0, 1, 15, 129, 150, 1000, 20_001, 70_001]) {
      const fields = randomFields(8 * size, next);
      const options = { endian: next() % 2 ? "little" : "big" };
      const byName = (make) => Object.fromEntries(fields.map((field, index) => [`f${index}`, make(field)]));
      const codec = overlay(
        byName((field) => bits(numwire[name], field)),
        options,
      );
      const columns = byName((field) =>
        tiled(
          arrayOfBits(field).from(words, (word) => fieldOf(word, field)),
          count,
        ),
      );
      const claimed = fields.reduce((mask, field) => mask | wordOf(-1, field), 0n);
      const wireOf = (list) => tiled(bytesOfWords(list, size, options), count * size);

      expectSameColumn(codec.decode(wireOf(words)), columns);
      const target = new Uint8Array(count * size).fill(0xff);
      codec.encodeInto(columns, target);
      expectSameBytes(target, wireOf(words.map((word) => word & claimed)), JSON.stringify(fields));
    }
  });

  test("a CAN frame has scaled signals", () => {
    const frame = overlay(
      {
        speed: cast(at(uint64, 24, 16), Float64Array, { scale: 0.125 }),
        celsius: cast(at(uint64, 40, 8), Float32Array, { offset: -40, missing: 255 }),
        torque: bits(uint64, { start: 52, width: 12, signed: true }),
      },
      LITTLE,
    );
    const bytes = fromHex("000000681382e0ff 0000000000ff1000");
    const rows = [
      { speed: 621, celsius: 90, torque: -2 },
      { speed: 0, celsius: Number.NaN, torque: 1 },
    ];
    expect(frame.box(frame.decode(bytes))).toEqual(rows);
    expectSameBytes(frame.encode(frame.unbox(rows)), bytes);
    const written = new Uint8Array(8).fill(0xff);
    frame.write(written, 0, rows[0]);
    expectSameBytes(written, bytes.subarray(0, 8));
  });

  test("the byte order comes from the words, the overlay, the record around it or the call", () => {
    const [bytes, row] = [fromHex("4308"), { red: 1, green: 2, blue: 3 }];
    expect(rgb565(uint16.with(LITTLE)).read(bytes, 0)).toEqual(row);
    expect(rgb565(uint16, LITTLE).read(bytes, 0)).toEqual(row);
    expect(rgb565().with(LITTLE).read(bytes, 0)).toEqual(row);
    expect(record({ row: rgb565() }, LITTLE).read(bytes, 0)).toEqual({ row });
    expect(rgb565().read(bytes, 0, LITTLE)).toEqual(row);
  });

  test("decodeInto fills only the columns given", () => {
    const green = new Uint8Array(3).fill(9);
    expect(rgb565().decodeInto(fromHex("07e0 0843"), { green })).toBe(2);
    expect([...green]).toEqual([63, 2, 9]);
  });

  test("it takes one word in a record, a vector and a stride", () => {
    const columns = { red: [31, 1], green: [0, 2], blue: [0, 3] };
    expect(
      hex(
        record({ id: uint8, pixel: rgb565(), end: uint8 }).encode({
          id: [7, 8],
          pixel: columns,
          end: [5, 6],
        }),
      ),
    ).toBe("07f80005" + "08084306");
    expect(hex(vector(rgb565(), 2).encode(columns))).toBe("f8000843");
    const target = new Uint8Array(5).fill(0xaa);
    strided(rgb565(), 3).encodeInto(columns, target);
    expect(hex(target)).toBe("f800aa0843");
  });

  test("a failed write leaves the word as it was", () => {
    const bytes = fromHex("1234");
    expect(() => rgb565().write(bytes, 0, { red: 1, green: 2, blue: 32 })).toThrow(/"blue".*32/);
    expect(hex(bytes)).toBe("1234");
  });

  testRefusals([
    [
      () => rgb565().encode({ red: [0, 0], green: [0, 64], blue: [0, 0] }),
      RangeError,
      /"green".*64 at index 1/,
    ],
    [() => rgb565().encode({ red: [0], green: [0] }), TypeError, '"blue"'],
    [() => rgb565().encode({ red: [0], green: [0], blue: [0, 0] }), RangeError, '"blue"'],
    [() => rgb565().decode(new Uint8Array(3)), RangeError, "3 bytes"],
  ]);
});

test.each([
  ["claim a bit twice", () => ({ low: at(uint8, 0, 4), high: at(uint8, 3, 4) })],
  [
    "claim a high bit twice",
    () => ({ low: at(uint64, 20, 41), high: cast(at(uint64, 60, 4), Float32Array) }),
  ],
  ["have words of two sizes", () => ({ low: at(uint8, 0, 4), high: at(uint16, 4, 4) })],
  [
    "have words of two orders",
    () => ({ low: at(uint16.with({ endian: "big" }), 0, 4), high: at(uint16.with(LITTLE), 4, 4) }),
  ],
])("fields that %s are refused when it is made, by name", (_name, fields) => {
  expect(() => overlay(fields())).toThrow(
    expect.objectContaining({
      name: expect.stringMatching(/^(Type|Range)Error$/),
      message: expect.stringContaining('"high"'),
    }),
  );
});

testRefusals([
  [() => overlay({ whole: uint8 }), TypeError, "bits"],
  [() => overlay({ whole: cast(uint8, Float32Array) }), TypeError, "bits"],
  [() => overlay({ pair: vector(at(uint8, 0, 4), 2) }), TypeError, "bits"],
  [() => overlay({}), TypeError, "field"],
  [() => overlay([at(uint8, 0, 4)]), TypeError, "object"],
  [() => rgb565(uint16, { packed: true }), TypeError, '"packed"'],
]);
