import fc from "fast-check";
import { float16 } from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { expectSameBytes } from "../../support/bytes.ts";
import { halfToNumber, numberToHalf } from "../../support/reference.ts";

const LITTLE = { endian: "little" };
const patterns = Uint16Array.from({ length: 65536 }, (_, bits) => bits);

/** The neighbour of a float in its own type, `steps` further from zero. */
function nudge(Type, value, steps) {
  const floats = Type.of(value);
  if (Type === Float32Array) new Int32Array(floats.buffer)[0] += steps;
  else new BigInt64Array(floats.buffer)[0] += BigInt(steps);
  return floats[0];
}

onEachBackend(() => {
  test("decodes all 65,536 patterns, and encodes them back", () => {
    const decoded = float16.decode(patterns, LITTLE);
    expect(decoded.findIndex((value, bits) => !Object.is(value, halfToNumber(bits)))).toBe(-1);
    expectSameBytes(float16.encode(decoded, { ...LITTLE, nan: "preserve" }), patterns);
  });

  test.each([Float32Array, Float64Array, Array].map((Type) => [Type.name, Type]))(
    "rounds every halfway case to even, and its neighbours to nearest, from %s",
    (_name, Type) => {
      const values = [];
      const expected = [];
      for (let below = 0; below < 0x7c00; below++) {
        const middle = (halfToNumber(below) + Math.min(halfToNumber(below + 1), 65536)) / 2;
        for (const [sign, signBit] of [
          [1, 0],
          [-1, 0x8000],
        ]) {
          values.push(
            ...[-1, 0, 1].map((steps) => nudge(Type === Array ? Float64Array : Type, sign * middle, steps)),
          );
          expected.push(signBit | below, signBit | (below + (below & 1)), signBit | (below + 1));
        }
      }
      expectSameBytes(float16.encode(Type.from(values), LITTLE), Uint16Array.from(expected));
    },
  );

  test("rounds doubles of any magnitude", () => {
    fc.assert(
      fc.property(fc.float64Array({ noNaN: true, maxLength: 40 }), (values) => {
        expectSameBytes(float16.encode(values, LITTLE), Uint16Array.from(values, numberToHalf));
      }),
    );
  });
});

test("has no in-place methods, as its values are wider than its bytes", () => {
  expect(Object.keys(float16).filter((key) => key.endsWith("InPlace"))).toEqual([]);
});
