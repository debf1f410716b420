import { canonicalizeNaNs, mismatch } from "numwire";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { expectSameBytes } from "../support/bytes.ts";
import { REFERENCE, randomValues, referenceEncode } from "../support/reference.ts";

onEachBackend(() => {
  describe.each(["float32", "float64"])("%s", (name) => {
    const { Type } = REFERENCE[name];

    test.each([undefined, "dotnet", "preserve"])("canonicalizeNaNs rewrites NaNs in place as %s", (nan) => {
      const floats = randomValues(name, 20_003);
      const expected = referenceEncode(name, floats, { endian: "little", nan });
      expect(canonicalizeNaNs(floats, { nan })).toBe(floats);
      expectSameBytes(floats, expected);
    });

    test("mismatch holds all NaNs equal, and finds -0 against 0 anywhere", () => {
      const a = randomValues(name, 40_001);
      const b = new Type(referenceEncode(name, a, { endian: "little" }).buffer);
      expect(mismatch(a, b)).toBe(-1);
      for (const index of [40_000, 16_384, 8191, 5, 2, 0]) {
        [a[index], b[index]] = [0, -0];
        expect(mismatch(a, b)).toBe(index);
      }
      expect(mismatch(Type.of(1, Number.NaN), Type.of(1, 2))).toBe(1);
    });

    test("mismatch of a prefix is its length", () => {
      expect([
        mismatch(Type.of(1), Type.of(1, 0)),
        mismatch(Type.of(1), Type.of()),
        mismatch(Type.of(), Type.of()),
      ]).toEqual([1, 0, -1]);
    });
  });
});

test("refuses arrays that are not floats of one type", () => {
  expect(() => canonicalizeNaNs(new Int32Array(1))).toThrow(TypeError);
  expect(() => mismatch(new Float64Array(1), new Float32Array(1))).toThrow(
    "expected Float64Array, got Float32Array",
  );
});
