import { cast, int64, record, uint8, uint64, vector } from "numwire";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { expectSameBytes, fromHex, hex } from "../../support/bytes.ts";
import { randomValues, referenceEncode } from "../../support/reference.ts";
import { testRefusals } from "../../support/refusals.ts";

/** Ties between two doubles, and longs that their last bit puts on either side of one. */
const TIES = [53n, 54n, 62n, 63n].flatMap((power) =>
  [1n, 3n].flatMap((halves) =>
    [-1n, 0n, 1n].map((step) => 2n ** power + halves * 2n ** (power - 53n) + step),
  ),
);
/** NumPy's "not a time". */
const NAT = -(2 ** 63);

onEachBackend(() => {
  test("nanoseconds become milliseconds", () => {
    const bytes = referenceEncode("int64", BigInt64Array.of(1_709_294_400_000_000_000n));
    expect(cast(int64, Float64Array, { scale: 1e-6 }).decode(bytes)[0]).toBeCloseTo(1_709_294_400_000, 2);
  });

  describe.each([
    ["int64", int64],
    ["uint64", uint64],
  ])("%s", (name, codec) => {
    const longs = randomValues(name, 9001);
    longs.set([...TIES, ...TIES.map((tie) => -tie), 0n, -1n, 2n ** 63n, 2n ** 63n - 1n]);

    test.each([Float64Array, Float32Array])("decodes as the nearest double, and then to a %o", (Type) => {
      for (const [settings, endian] of [
        [{}, "big"],
        [{ scale: 1e-6, offset: -0.5 }, "little"],
      ]) {
        const { scale = 1, offset = 0 } = settings;
        const [seen, bytes] = [cast(codec, Type, settings), referenceEncode(name, longs, { endian })];
        const expected = Type.from(longs, (long) => Number(long) * scale + offset);
        expectSameBytes(seen.decode(bytes, { endian }), expected);
        expect(TIES.map((_, index) => seen.read(bytes, 8 * index, { endian }))).toEqual([
          ...expected.subarray(0, TIES.length),
        ]);
      }
    });

    test("encodes every double in its range exactly, beyond the safe integers too", () => {
      const doubles = Float64Array.from(longs, Number).filter(
        (value) => value < 2 ** (name === "int64" ? 63 : 64),
      );
      const wire = referenceEncode(name, longs.constructor.from(doubles, BigInt));
      expectSameBytes(cast(codec, Float64Array).encode(doubles), wire);
      expectSameBytes(
        cast(codec, Float64Array, { scale: 0.25 }).encode(Array.from(doubles, (value) => value / 4)),
        wire,
      );
    });

    test("rounds ties to even", () => {
      const wire = referenceEncode(name, longs.constructor.of(0n, 0n, 2n, 2n, 2n ** 51n + 2n));
      expectSameBytes(cast(codec, Float64Array).encode([-0.5, 0.5, 1.5, 2.5, 2 ** 51 + 1.5]), wire);
    });
  });

  test("clamp saturates at the ends of a long, which no double holds", () => {
    const values = [-1e30, 2 ** 64, Number.POSITIVE_INFINITY];
    expectSameBytes(
      cast(int64, Float64Array, { clamp: true }).encode(values),
      fromHex("8000000000000000 7fffffffffffffff 7fffffffffffffff"),
    );
    expectSameBytes(
      cast(uint64, Float64Array, { clamp: true }).encode(values),
      fromHex("0000000000000000 ffffffffffffffff ffffffffffffffff"),
    );
  });

  test("missing is NaN both ways", () => {
    const times = cast(int64, Float64Array, { missing: NAT });
    const bytes = fromHex("8000000000000000 0000000000000005");
    expect([...times.decode(bytes)]).toEqual([Number.NaN, 5]);
    expectSameBytes(times.encode([Number.NaN, 5]), bytes);
  });

  test("missing is compared as a long, though its neighbour is the same double", () => {
    const times = cast(int64, Float64Array, { missing: NAT, clamp: true });
    expect([...times.decode(fromHex("8000000000000001"))]).toEqual([NAT]);
    expect(hex(times.encode([-1e30]))).toBe("8000000000000001");
  });

  test("longs are cast to small integers, in vectors and in rows", () => {
    const row = record({ id: uint8, pair: cast(vector(int64, 2), Int16Array) });
    const bytes = fromHex("07 fffffffffffffffe 0000000000000100");
    expect(row.decode(bytes).pair).toEqual(Int16Array.of(-2, 256));
    expectSameBytes(row.encode(row.decode(bytes)), bytes);
  });

  testRefusals([
    [() => cast(int64, Float64Array).encode([0, 2 ** 63]), RangeError, "at index 1"],
    [() => cast(uint64, Float64Array).encode(Float64Array.of(0, 2 ** 64)), RangeError, "at index 1"],
    [() => cast(uint64, Float64Array).encode([-1]), RangeError, "-1 at index 0"],
    [() => cast(int64, Float64Array, { clamp: true }).encode([Number.NaN]), RangeError, "NaN at index 0"],
    [() => cast(int64, Float64Array, { missing: NAT }).encode([NAT]), RangeError, "missing"],
    [() => cast(int64, Int32Array).decode(fromHex("0000000100000000")), RangeError, "4294967296 at index 0"],
    [() => cast(uint64, Float64Array, { missing: -1 }), RangeError, "missing -1"],
  ]);
});
