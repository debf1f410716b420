import * as numwire from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { arrayOfBits, bytesOfWords, fieldOf, randomWord, WORDS, wordOf } from "../../support/bit-fields.ts";
import { atOffset, expectSameBytes, fromHex, generator, hex, tiled } from "../../support/bytes.ts";
import { testRefusals } from "../../support/refusals.ts";

const { bits, cast, float32, int16, record, uint8, uint16, uint32, uint64, vector } = numwire;
const LITTLE = { endian: "little" };
const twelve = () => bits(uint16, { start: 0, width: 12, signed: true });

/** Every width, signed and not, at the bottom of the word, at its top, and between. */
function fieldsOf(wordBits, next) {
  return Array.from({ length: Math.min(wordBits, 53) }, (_, index) => index + 1).flatMap((width) =>
    [...new Set([0, next() % (wordBits - width + 1), wordBits - width])].flatMap((start) =>
      [false, true].map((signed) => ({ start, width, signed })),
    ),
  );
}

onEachBackend(() => {
  test("12 signed bits in little-endian words, whatever the bits above them", () => {
    expect(twelve().decode(fromHex("0008ff07ff0f"), LITTLE)).toEqual(Int16Array.of(-2048, 2047, -1));
    expect(twelve().decode(fromHex("00f8ffa7ff5f"), LITTLE)).toEqual(Int16Array.of(-2048, 2047, -1));
    expect(hex(twelve().encode([-2048, 2047, -1], LITTLE))).toBe("0008ff07ff0f");
  });

  test.each(WORDS)("any field of a %s is read into the narrowest array, and written among zeros", (name) => {
    const { size } = numwire[name];
    const next = generator(size);
    const words = [
      0n,
      2n ** BigInt(8 * size) - 1n,
      ...Array.from({ length: 35 }, () => randomWord(next, size)),
    ];
    for (const field of fieldsOf(8 * size, next)) {
      const options = { endian: next() % 2 ? "little" : "big" };
      const count = next() % 16 ? 150 : 20_001;
      const [codec, label] = [bits(numwire[name], field), JSON.stringify([field, options])];
      const period = arrayOfBits(field).from(words, (word) => fieldOf(word, field));
      const values = tiled(period, count);
      const given = atOffset(tiled(bytesOfWords(words, size, options), count * size), 1);
      const alone = Array.from(period, (value) => wordOf(value, field));
      const wire = tiled(bytesOfWords(alone, size, options), count * size);

      const decoded = codec.decode(given, options);
      expect([codec.size, decoded.constructor], label).toEqual([size, values.constructor]);
      expectSameBytes(decoded, values, label);
      expectSameBytes(codec.encode(values, options), wire, label);
      expectSameBytes(codec.encode([...period], options), wire.subarray(0, period.length * size), label);
      expect(codec.read(given, 5 * size, options), label).toBe(values[5]);
      codec.write(given, 0, values[5], options);
      expectSameBytes(given.subarray(0, size), wire.subarray(5 * size, 6 * size), label);
    }
  });

  test.each([1, 7, 8, 9, 16, 31, 32, 33, 52, 53])(
    "%i bits hold both ends of their range, and nothing beyond",
    (width) => {
      for (const signed of [false, true]) {
        const field = { start: 3, width, signed };
        const codec = bits(uint64, field);
        const [min, max] = signed ? [-(2 ** (width - 1)), 2 ** (width - 1) - 1] : [0, 2 ** width - 1];
        expectSameBytes(codec.encode([min, max]), bytesOfWords([wordOf(min, field), wordOf(max, field)], 8));
        for (const bad of [min - 1, max + 1, 0.5, Number.NaN]) {
          for (const values of [[0, bad], Float64Array.of(0, bad)]) {
            expect(() => codec.encode(values)).toThrow(RangeError);
            expect(() => codec.encode(values)).toThrow(`${bad} at index 1`);
          }
        }
      }
    },
  );

  test("a field takes over the byte order of its word", () => {
    const nibble = bits(uint16.with(LITTLE), { start: 4, width: 4 });
    const bytes = fromHex("1234");
    expect([nibble.read(bytes, 0), nibble.read(bytes, 0, { endian: "big" })]).toEqual([1, 3]);
    expect(record({ nibble }, { endian: "big" }).read(bytes, 0)).toEqual({ nibble: 1 });
  });

  test("a cast scales a field, and clamps to the field's own range", () => {
    const volts = cast(bits(uint16, { start: 4, width: 12, signed: true }), Float32Array, {
      scale: 0.5,
      clamp: true,
      missing: -2048,
    });
    expect([...volts.decode(fromHex("003f ffd1 800f"))]).toEqual([1.5, -1.5, Number.NaN]);
    expect(hex(volts.encode([1.5, 1e9, -1e9, Number.NaN]))).toBe("00307ff080108000");
    const wide = cast(bits(uint64, { start: 8, width: 40 }), Float64Array, { scale: 2, clamp: true });
    expect(hex(wide.encode([2, 1e30]))).toBe("0000000000000100" + "0000ffffffffff00");
  });

  test("a field has no in-place methods, even if it is as wide as its array", () => {
    expect(Object.keys(twelve()).filter((name) => name.endsWith("InPlace"))).toEqual([]);
  });

  testRefusals([
    [
      () => twelve().encode(new Int16Array(40_000).fill(2048, 39_990)),
      RangeError,
      /2048 at index 39990.*-2048 to 2047/,
    ],
    [() => bits(uint8, { start: 0, width: 3 }).encode(Uint8Array.of(8)), RangeError, "8 at index 0"],
    [() => twelve().write(new Uint8Array(2), 0, -2049), RangeError, "-2049"],
    [() => twelve().decodeInto(new Uint8Array(2), new Uint16Array(1)), TypeError, "Int16Array"],
  ]);
});

testRefusals([
  [() => bits(uint16, { start: 0, width: 0 }), RangeError, "width"],
  [() => bits(uint64, { start: 0, width: 54 }), RangeError, "width"],
  [() => bits(uint16, { start: 0, width: 1.5 }), RangeError, "width"],
  [() => bits(uint16, { start: -1, width: 4 }), RangeError, "start"],
  [() => bits(uint16, { start: 5, width: 12 }), RangeError, /start|width|16/],
  [() => bits(uint32, { width: 4 }), TypeError, "start"],
  [() => bits(uint32, { start: 0 }), TypeError, "width"],
  [() => bits(uint32), TypeError, /options|start/],
  [() => bits(uint32, { start: 0, width: 4, signed: 1 }), TypeError, "signed"],
  [() => bits(uint32, { start: 0, width: 4, endian: "little" }), TypeError, "endian"],
  [() => bits(int16, { start: 0, width: 4 }), TypeError, "int16"],
  [() => bits(float32, { start: 0, width: 4 }), TypeError, "float32"],
  [() => bits(numwire.bool, { start: 0, width: 1 }), TypeError, "bool"],
  [() => bits(vector(uint8, 2), { start: 0, width: 4 }), TypeError, "vector"],
  [() => bits(16, { start: 0, width: 4 }), TypeError, "codec"],
]);
