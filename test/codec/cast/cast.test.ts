import * as numwire from "numwire";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { expectSameBytes, fromHex, hex, viewOf } from "../../support/bytes.ts";
import { CODEC_NAMES, randomWire, referenceDecode } from "../../support/reference.ts";

const {
  bool,
  cast,
  float16,
  float32,
  float64,
  int8,
  int16,
  record,
  safeInt64,
  strided,
  text,
  uint8,
  vector,
} = numwire;
const LITTLE = { endian: "little" };
const WIRES = CODEC_NAMES.filter((name) => !/^(u?int64|bool)$/.test(name));

const roundToEven = (value) => (Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value));

onEachBackend(() => {
  test("full-scale audio becomes little-endian PCM", () => {
    expect(
      hex(cast(int16, Float32Array, { scale: 2 ** -15, clamp: true }).encode([1, -1, 0.5], LITTLE)),
    ).toBe("ff7f00800040");
  });

  describe.each(WIRES)("from %s", (name) => {
    const wire = randomWire(name, 300);
    const raw = referenceDecode(name, wire);

    test.each([Float32Array, Float64Array, globalThis.Float16Array].filter(Boolean))(
      "a %o is computed in doubles and rounded once",
      (Type) => {
        const missing = raw.find(Number.isFinite);
        const codec = cast(numwire[name], Type, { scale: 0.1, offset: -7.3, missing });
        const expected = Type.from(raw, (value) => (value === missing ? Number.NaN : value * 0.1 - 7.3));
        expect(codec.decode(wire)).toEqual(expected);
        expect(Array.from(raw, (_, index) => codec.read(wire, index * codec.size))).toEqual([...expected]);
        expect(cast(numwire[name], Type).decode(wire)).toEqual(Type.from(raw));
      },
    );

    test.each([
      [Int8Array, -128, 127],
      [Uint8ClampedArray, 0, 255],
      [Uint16Array, 0, 65_535],
      [Int32Array, -(2 ** 31), 2 ** 31 - 1],
      [Uint32Array, 0, 2 ** 32 - 1],
    ])("a %o is rounded to even, and refuses or clamps the rest", (Type, min, max) => {
      const numbers = raw.filter((value) => !Number.isNaN(value));
      const bytes = numwire[name].encode(numbers);
      for (const scale of [undefined, 0.5]) {
        const rounded = Array.from(numbers, (value) => roundToEven(value * (scale ?? 1)));
        const clamped = Type.from(rounded, (value) => Math.min(Math.max(value, min), max));
        expect(cast(numwire[name], Type, { scale, clamp: true }).decode(bytes)).toEqual(clamped);
        const bad = rounded.findIndex((value) => value < min || value > max);
        const decode = () => cast(numwire[name], Type, { scale }).decode(bytes);
        if (bad < 0) expect(decode()).toEqual(clamped);
        else expect(decode).toThrow(`${numbers[bad]} at index ${bad} is not`);
      }
    });
  });

  test("encoding rounds ties to even, and names the first bad value", () => {
    expect([...int8.decode(cast(int8, Float64Array).encode([0.5, 1.5, 2.5, -0.5, -1.5, 127.4]))]).toEqual([
      0, 2, 2, 0, -2, 127,
    ]);
    for (const bad of [Number.NaN, 127.5, -Infinity]) {
      const values = new Float32Array(20_000).fill(bad, 9000);
      expect(() => cast(int8, Float32Array).encode(values)).toThrow(RangeError);
      expect(() => cast(int8, Float32Array).encode(values)).toThrow(`${bad} at index 9000`);
    }
    expect(() => cast(int8, Float32Array, { clamp: true }).encode([Number.NaN])).toThrow(RangeError);
    expect(() => cast(int8, Float32Array).encode([1, 300, "x"])).toThrow("300 at index 1");
    expect(() => cast(float32, Int8Array, { clamp: true }).decode(fromHex("7fc00000"))).toThrow(
      "NaN at index 0",
    );
  });

  test("missing is NaN, nothing else lands on it, and clamping stops short of it", () => {
    const codec = cast(int16, Float32Array, { missing: -32_768, clamp: true });
    expect(hex(codec.encode([Number.NaN, -1e9, 1e9]))).toBe("800080017fff");
    expect(hex(cast(uint8, Float64Array, { missing: 255, clamp: true }).encode([300, Number.NaN]))).toBe(
      "feff",
    );
    const inside = cast(int16, Float32Array, { missing: -999, clamp: true });
    expect(() => inside.encode([0, -999.2])).toThrow(/index 1 .* missing value -999/);
  });

  test("missing is compared in the wire type", () => {
    const codec = cast(float32, Float64Array, { missing: 9.96921e36 });
    expect([...codec.decode(fromHex("7cf00000 80000000"))]).toEqual([Number.NaN, -0]);
    expect(hex(codec.encode([Number.NaN, -0]))).toBe("7cf0000080000000");
    expect(() => codec.encode([9.96921001e36])).toThrow(RangeError);
    expect(() => cast(float16, Float32Array, { missing: -999 }).encode([-999.1])).toThrow(RangeError);
  });

  test("with no option, a value that both types hold keeps every bit", () => {
    const bytes = fromHex("ff800001 80000000 7fc12345");
    const codec = cast(float32, Float32Array);
    expectSameBytes(codec.encode(codec.decode(bytes), { nan: "preserve" }), bytes);
  });

  test("a double is rounded to float16 once", () => {
    expect(hex(cast(float16, Float64Array, { offset: -1 }).encode([2 ** -11 + 2 ** -40]))).toBe("3c01");
  });

  test("an error of the wire type comes through", () => {
    const bytes = new Uint8Array(16);
    viewOf(bytes).setBigInt64(8, 2n ** 60n);
    expect(() => cast(safeInt64, Float32Array).decode(bytes)).toThrow("at index 1 is not a safe integer");
    expect(() => cast(safeInt64, Int8Array).decode(bytes)).toThrow("at index 1 is not a safe integer");
  });

  test("a vector or a cast can be cast, and keeps its byte order", () => {
    const pairs = cast(vector(int16.with(LITTLE), 2), Float32Array, { scale: 0.5 });
    expect(pairs.read(fromHex("0100 0300"), 0)).toEqual([0.5, 1.5]);
    expect(pairs.read(fromHex("0001 0003"), 0, { endian: "big" })).toEqual([0.5, 1.5]);
    const twice = cast(cast(int8, Float64Array, { scale: 2 }), Int16Array, { offset: 1 });
    expect([twice.decode(fromHex("05"))[0], hex(twice.encode([11]))]).toEqual([11, "05"]);
  });
});

test.each([
  [() => cast(int16, Float32Array, { scale: 0 }), RangeError, "scale must be finite and not 0"],
  [() => cast(int16, Float32Array, { scale: Number.NaN }), RangeError, "scale must be finite"],
  [() => cast(int16, Float32Array, { offset: Infinity }), RangeError, "offset must be finite"],
  [() => cast(int16, Float32Array, { scale: "2" }), TypeError, "a number as scale"],
  [() => cast(int16, Float32Array, { clamp: 1 }), TypeError, "a boolean as clamp"],
  [() => cast(int16, Float32Array, { endian: "little" }), TypeError, 'unknown option "endian"'],
  [() => cast(int16, Int32Array, { missing: 0 }), TypeError, "needs a float array"],
  [
    () => cast(uint8, Float32Array, { missing: -999 }),
    RangeError,
    "missing -999 is not an integer from 0 to 255",
  ],
  [() => cast(float16, Float32Array, { missing: 1e9 }), RangeError, "within the range of float16"],
  [() => cast(bool, Float64Array), TypeError, "a codec of numbers"],
  [() => cast(text(4), Float64Array), TypeError, "a codec of numbers, got text(4)"],
  [() => cast(record({ a: int8 }), Float64Array), TypeError, "a codec of numbers, got record"],
  [() => cast(strided(int8, 2), Float64Array), TypeError, "goes around other codecs"],
  [() => cast(int16, BigInt64Array), TypeError, "a typed array of numbers"],
  [() => cast(int16, Array), TypeError, "a typed array of numbers"],
  [() => cast(float64, new Float32Array(1)), TypeError, "the class of"],
  [
    () => int16.decodeInto(new Uint8Array(2), new Float32Array(1)),
    TypeError,
    "use cast(codec, Float32Array)",
  ],
])("bad input gets an error that names the cause (%#)", (call, Refusal, message) => {
  expect(call).toThrow(Refusal);
  expect(call).toThrow(message);
});

test.each([
  [() => cast(numwire.int64, Float64Array).encode([2n ** 60n + 1n]), "a bigint that a double holds exactly"],
  [() => cast(float16, Float32Array, { missing: 1 }).encode([1.0001]), "would land on the missing value 1"],
  [
    () => cast(cast(int16, Float32Array), Float64Array, { clamp: true }).encode([1e9]),
    "the inner cast(int16, Float32Array) takes",
  ],
  [() => numwire.float8e4m3.encode([465]), "a cast of float8e4m3 with clamp: true"],
])("a value that cannot be encoded is told why (%#)", (call, message) => {
  expect(call).toThrow(message);
});

onEachBackend(() => {
  const signed = cast(numwire.int64, Float64Array);

  test.each([
    [signed, BigUint64Array.of(2n ** 64n - 1n), "is not a signed 64-bit integer"],
    [signed, [2n ** 63n + 1n], "is not a signed 64-bit integer"],
    [signed, [2n ** 63n - 1n], "a bigint that a double holds exactly"],
    [cast(signed, Float32Array), BigUint64Array.of(2n ** 64n - 1n), "is not a signed 64-bit integer"],
    [
      cast(numwire.uint64, Float64Array),
      BigInt64Array.of(1n - 2n ** 63n),
      "is not an unsigned 64-bit integer",
    ],
    [cast(int16, Float64Array), BigInt64Array.of(2n ** 60n + 1n), "is not an integer from -32768 to 32767"],
  ])("a long that is out of range is told so, though no double holds it (%#)", (codec, values, message) => {
    expect(() => codec.encode(values)).toThrow(RangeError);
    expect(() => codec.encode(values)).toThrow(message);
  });

  test("decoding says which of two casts needs clamp, and the advice works", () => {
    const bytes = fromHex("012c");
    const nested = (inner, outer) => cast(cast(int16, Int8Array, inner), Float32Array, outer);
    for (const decode of [(codec) => codec.decode(bytes)[0], (codec) => codec.read(bytes, 0)]) {
      expect(() => decode(nested({}, { clamp: true }))).toThrow("the inner cast needs its own");
      expect(() => decode(cast(cast(int16, Int16Array), Int8Array))).toThrow(/beyond that$/);
      expect(decode(nested({ clamp: true }, {}))).toBe(127);
    }
  });
});
