import * as numwire from "numwire";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { BYTE_CODECS, EVERY_CODE } from "../../support/byte-codecs.ts";
import { expectSameBytes, fromHex, hex, tiled } from "../../support/bytes.ts";
import { randomValues } from "../../support/reference.ts";
import { testRefusals } from "../../support/refusals.ts";

const { cast, float8e4m3, float8e5m2 } = numwire;
const INFINITY = Number.POSITIVE_INFINITY;

onEachBackend(() => {
  test("the limits are those of the specification's table", () => {
    expect([...float8e4m3.decode(fromHex("7e 08 07 01 80 7f ff"))]).toEqual([
      448,
      2 ** -6,
      0.875 * 2 ** -6,
      2 ** -9,
      -0,
      Number.NaN,
      Number.NaN,
    ]);
    expect([...float8e5m2.decode(fromHex("7b 04 03 01 80 7c fc 7d"))]).toEqual([
      57_344,
      2 ** -14,
      0.75 * 2 ** -14,
      2 ** -16,
      -0,
      INFINITY,
      -INFINITY,
      Number.NaN,
    ]);
  });

  test("E4M3 takes all that rounds to 448, and E5M2 overflows to infinity", () => {
    expect(hex(float8e4m3.encode([449, 464, -464]))).toBe("7e7efe");
    expect(hex(float8e5m2.encode([61_439, 61_440, -1e300, INFINITY]))).toBe("7b7cfc7c");
  });

  describe.each(["float8e4m3", "float8e5m2"])("%s", (name) => {
    const codec = numwire[name];
    const { decode, encode, largest, magnitudeOf, nan } = BYTE_CODECS[name];
    const values = Float32Array.from(EVERY_CODE, decode);
    const isHeld = (value) => encode(value) !== undefined;
    const ties = Array.from(
      { length: largest + 1 },
      (_, code) => (magnitudeOf(code) + magnitudeOf(code + 1)) / 2,
    );
    const aroundTies = (nudge) =>
      ties
        .flatMap((tie) => [tie * (1 - nudge), tie, tie * (1 + nudge)])
        .flatMap((value) => [value, -value])
        .filter(isHeld);

    test("decodes every code, many at once and one by one", () => {
      for (const length of [0, 1, 17, 256, 70_001]) {
        const decoded = codec.decode(tiled(EVERY_CODE, length));
        expect([decoded.constructor, decoded.length]).toEqual([Float32Array, length]);
        expect(decoded.findIndex((value, index) => !Object.is(value, values[index % 256]))).toBe(-1);
      }
      expect(Array.from(EVERY_CODE, (code) => codec.read(EVERY_CODE, code))).toEqual([...values]);
    });

    test("encodes the value of every code to that code", () => {
      expectSameBytes(
        codec.encode(values),
        EVERY_CODE.map((code) => (Number.isNaN(values[code]) ? nan : code)),
      );
    });

    test.each([
      ["float32s", Float32Array.from(aroundTies(2 ** -23))],
      ["doubles", Float64Array.from(aroundTies(2 ** -52))],
      ["a plain array", aroundTies(2 ** -52)],
    ])("rounds every tie to even, and its neighbours once, from %s", (_name, given) => {
      const expected = Uint8Array.from(given, encode);
      expectSameBytes(codec.encode(given), expected);
      expectSameBytes(cast(codec, Float64Array).encode(given), expected);
      const written = new Uint8Array(given.length);
      for (const [index, value] of given.entries()) codec.write(written, index, value);
      expectSameBytes(written, expected);
      expect(codec.unbox(given)).toEqual(Float32Array.from(expected, decode));
    });

    test.each(["float32", "float64", "int16"])("encodes any %s that it can hold", (type) => {
      const given = randomValues(type, 3000).filter(isHeld);
      expectSameBytes(codec.encode(given), Uint8Array.from(given, encode));
    });

    test("gives NaN the sign that nan asks for", () => {
      const singles = new Float32Array(Uint32Array.of(0x7fc00000, 0xffc00000).buffer);
      const doubles = new Float64Array(BigUint64Array.of(0x7ff8n << 48n, 0xfff8n << 48n).buffer);
      const negative = nan | 0x80;
      for (const nans of [singles, doubles, codec.decode(Uint8Array.of(nan, negative))]) {
        expect([...codec.encode(nans)]).toEqual([nan, nan]);
        expect([...codec.encode(nans, { nan: "dotnet" })]).toEqual([negative, negative]);
        expect([...codec.encode(nans, { nan: "preserve" })]).toEqual([nan, negative]);
      }
    });

    test("keeps a NaN with only low payload bits a NaN", () => {
      const faint = new Float32Array(Uint32Array.of(0x7f800001).buffer);
      expect(decode(codec.encode(faint, { nan: "preserve" })[0])).toBeNaN();
    });

    test("takes one byte, and has no in-place methods", () => {
      expect([codec.size, "decodeInPlace" in codec, "encodeInPlace" in codec]).toEqual([1, false, false]);
    });
  });

  testRefusals([
    [() => float8e4m3.encode([1, 465]), RangeError, "465 at index 1"],
    [() => float8e4m3.encode(Float64Array.of(464 + 2 ** -40)), RangeError, "at index 0"],
    [() => float8e4m3.encode(new Float32Array(40_000).fill(-480, 39_990)), RangeError, "-480 at index 39990"],
    [() => float8e4m3.encode(Float32Array.of(INFINITY)), RangeError, "Infinity at index 0"],
    [() => float8e4m3.write(new Uint8Array(1), 0, 1000), RangeError, "1000"],
    [() => float8e5m2.encode(["1"]), TypeError, "at index 0"],
    [() => float8e5m2.decodeInto(new Uint8Array(1), new Float64Array(1)), TypeError, "Float32Array"],
  ]);
});
