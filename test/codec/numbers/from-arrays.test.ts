import * as numwire from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { bytesOf, expectSameBytes, hex } from "../../support/bytes.ts";
import { CODEC_NAMES, REFERENCE, referenceEncode } from "../../support/reference.ts";

const { allocate, bool, float32, float64, int16, int32, int64, safeInt64, uint8, uint64 } = numwire;
const TYPES = [
  ...new Set(Object.values(REFERENCE).map(({ Type }) => Type)),
  Uint8ClampedArray,
  globalThis.Float16Array,
].filter(Boolean);
const ofType = (Type, values) => Type.from(values, Type.name.startsWith("Big") ? BigInt : Number);
const MAX = Number.MAX_SAFE_INTEGER;

onEachBackend(() => {
  test.each(CODEC_NAMES)("%s converts every typed array by value", (name) => {
    const values = Array.from({ length: 9000 }, (_, index) => index % 128);
    const expected = referenceEncode(name, ofType(REFERENCE[name].Type, values));
    for (const Type of TYPES)
      expectSameBytes(numwire[name].encode(ofType(Type, values)), expected, Type.name);
  });

  test.each([
    ["int8", -128, 127],
    ["uint8", 0, 255],
    ["int16", -32768, 32767],
    ["uint16", 0, 65535],
    ["int24", -(2 ** 23), 2 ** 23 - 1],
    ["uint24", 0, 2 ** 24 - 1],
    ["int32", -(2 ** 31), 2 ** 31 - 1],
    ["uint32", 0, 2 ** 32 - 1],
    ["int64", -(2n ** 63n), 2n ** 63n - 1n],
    ["uint64", 0n, 2n ** 64n - 1n],
    ["safeInt64", -MAX, MAX],
  ])("%s takes its whole range and nothing else", (name, min, max) => {
    const codec = numwire[name];
    const one = typeof min === "bigint" ? 1n : 1;
    expect([...codec.decode(codec.encode([min, max]))]).toEqual([min, max]);
    for (const bad of [min - one, max + one, 0.5, -1e-300, Number.NaN, Infinity]) {
      expect(() => codec.encode([0, bad])).toThrow(RangeError);
      expect(() => codec.encode([0, bad])).toThrow(`${name}.encode: ${bad} at index 1 is not`);
      expect(() => codec.write(new Uint8Array(8), 0, bad)).toThrow(RangeError);
    }
  });

  test.each(CODEC_NAMES)("%s refuses strings, undefined, holes and objects", (name) => {
    for (const values of [
      [1, "1"],
      [1, undefined],
      Object.assign(new Array(2), { 0: 1 }),
      [1, {}],
      [1, Symbol("x")],
    ]) {
      expect(() => numwire[name].encode(values)).toThrow(TypeError);
      expect(() => numwire[name].unbox(values)).toThrow(/unbox: .* at index 1 is not/);
    }
  });

  test.each(CODEC_NAMES)(
    "%s treats each edge of each typed array as it does the same value in a plain one",
    (name) => {
      const powers = [7n, 8n, 15n, 16n, 23n, 24n, 31n, 32n, 53n, 63n].map((bits) => 2n ** bits);
      const edges = [
        0n,
        1n,
        -1n,
        ...powers.flatMap((power) => [power - 1n, power, power + 1n, -power, -power - 1n]),
      ];
      const outcome = (values) => {
        try {
          return hex(numwire[name].encode(values));
        } catch (error) {
          return String(error);
        }
      };
      for (const Type of TYPES) {
        const odd = Type.name.startsWith("Float") ? [0.5, -0, Number.NaN, Infinity, 1e-40, 1e300] : [];
        for (const [index, edge] of [...edges, ...odd].entries()) {
          const values = ofType(Type, new Array(41).fill(1).with(index % 41, edge));
          expect(outcome(values), `${edge} in ${Type.name}`).toBe(outcome(Array.from(values)));
        }
      }
    },
  );

  test("does not wrap between signed and unsigned arrays", () => {
    expect(() => uint8.encode(Int8Array.of(-1))).toThrow(RangeError);
    expect(() => int32.encode(Uint32Array.of(2 ** 31))).toThrow(RangeError);
    expect(() => int64.encode(BigUint64Array.of(2n ** 63n))).toThrow(RangeError);
    expect(() => uint64.encode([-1])).toThrow(RangeError);
  });

  test("takes a number for a long, or a bigint for a double, only if it is exact", () => {
    expect(hex(int64.encode([-1, 2n, -MAX, -0]))).toBe(
      hex(referenceEncode("int64", BigInt64Array.of(-1n, 2n, -BigInt(MAX), 0n))),
    );
    expect(() => int64.encode([2 ** 53])).toThrow(RangeError);
    expect(hex(float64.encode([2n ** 60n]))).toBe("43b0000000000000");
    expect(() => float64.encode([2n ** 60n + 1n])).toThrow(RangeError);
    expect(() => safeInt64.encode([2n ** 53n])).toThrow(RangeError);
  });

  test("takes booleans for bool alone", () => {
    expect(hex(bool.encode([true, false, null, 256, 0.5, -0, 0n]))).toBe("01000001010000");
    expect(() => float32.encode([true])).toThrow(TypeError);
  });

  test("converts by value into overlapping memory", () => {
    const shorts = Int16Array.from({ length: 80_000 }, (_, index) => index);
    const expected = referenceEncode("int32", Int32Array.from(shorts.subarray(0, 40_000)));
    int32.encodeInto(shorts.subarray(0, 40_000), shorts);
    expectSameBytes(shorts, expected);
  });

  test("survives a getter that calls the codecs", () => {
    const values = [1, 2, 3];
    Object.defineProperty(values, 2, { get: () => int16.decode(int16.encode([3, 9, 9]))[0] });
    expect(hex(int16.encode(values))).toBe("000100020003");
  });

  test.each([0, 1, 127, 128, 8191, 8192, 19_999])(
    "safeInt64 names a bad value at %i, and leaves the data alone",
    (index) => {
      for (const make of [(length) => new Uint8Array(length), allocate]) {
        const bytes = make(160_000);
        for (const long of [2n ** 53n, -(2n ** 53n), -(2n ** 63n), 2n ** 63n - 1n]) {
          const before = referenceEncode("int64", new BigInt64Array(20_000).fill(7n).fill(long, index));
          bytes.set(before);
          expect(() => safeInt64.decode(bytes)).toThrow(RangeError);
          expect(() => safeInt64.decodeInPlace(bytes)).toThrow(
            `safeInt64.decodeInPlace: ${long} at index ${index} is not a safe integer`,
          );
          expect(() => safeInt64.read(bytes, index * 8)).toThrow(`${long} is not a safe integer`);
          expectSameBytes(bytes, before);
        }
        const values = new Float64Array(bytes.buffer, bytes.byteOffset, 20_000).fill(-0).fill(1.5, index);
        const before = bytesOf(values).slice();
        expect(() => safeInt64.encodeInPlace(values)).toThrow(`1.5 at index ${index}`);
        expectSameBytes(values, before);
      }
    },
  );

  test("safeInt64 ignores what an earlier call left in the window", () => {
    float64.encode(new Float64Array(64).fill(Number.NaN));
    expect([...safeInt64.decode(safeInt64.encode(Float64Array.of(1, 2, 3)))]).toEqual([1, 2, 3]);
  });
});
