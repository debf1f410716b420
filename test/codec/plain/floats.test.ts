// A long plain array of floats is written straight to its target.

import { float32, float64 } from "numwire";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { atOffset, expectSameBytes } from "../../support/bytes.ts";

onEachBackend(() => {
  describe.each([
    ["Float32", float32, 0xffc00000],
    ["Float64", float64, 0xfff80000],
  ])("%s", (type, codec, dotnetNaN) => {
    const { size } = codec;
    const plain = () => Array.from({ length: 203 }, (_, index) => index / 7);

    test.each(["big", "little"])(
      "every kind of value is written, %s-endian, wherever it stands",
      (endian) => {
        const little = endian === "little";
        for (const at of [0, 1, 3, 4, 199, 200, 202]) {
          for (const odd of [null, 5n, -0, Infinity, Number.NaN]) {
            const values = plain().with(at, odd);
            const expected = new DataView(new ArrayBuffer(values.length * size + 1));
            for (const [index, value] of values.entries())
              if (!Number.isNaN(value)) expected[`set${type}`](index * size, Number(value), little);
            if (Number.isNaN(odd)) expected.setUint32(at * size + (little ? size - 4 : 0), dotnetNaN, little);
            const target = atOffset(new Uint8Array(expected.byteLength), 3);
            codec.encodeInto(values, target, { endian, nan: "dotnet" });
            expectSameBytes(target, expected);
          }
        }
      },
    );

    test.each([0, 6, 202])("a bad value at index %i is named", (at) => {
      for (const bad of ["1", undefined, 2n ** 53n + 1n])
        expect(() => codec.encode(plain().with(at, bad))).toThrow(`at index ${at} is not a number`);
    });
  });
});
