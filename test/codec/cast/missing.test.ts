// `missing` over a wire type that rounds: no other value may be stored as the mark, and none is changed by the check.

import fc from "fast-check";
import {
  alaw,
  bfloat16,
  cast,
  float8e4m3,
  float16,
  float32,
  float64,
  int8,
  int16,
  int32,
  int64,
  mulaw,
  record,
  safeInt64,
  uint8,
  uint32,
  uint64,
} from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { fromHex, hex } from "../../support/bytes.ts";
import { testRefusals } from "../../support/refusals.ts";

const tens = cast(int8, Int16Array, { scale: 10 });
const singles = cast(int32, Float32Array);

const clampsPastItsMark = cast(uint8, Float32Array, { clamp: true, missing: 0 });

const WIRES = [
  tens,
  singles,
  cast(int8, Int16Array, { scale: -7, offset: 3, clamp: true }),
  cast(int8, Float64Array, { scale: 9, missing: 127, clamp: true }),
  cast(int16, Float32Array, { scale: 0.5 }),
  cast(float16, Int32Array, { scale: 0.1 }),
  cast(tens, Float32Array, { scale: 0.3, clamp: true }),
  cast(uint8, Uint16Array, { scale: 10 }),
  cast(int16, Int16Array, { scale: 10 }),
  cast(cast(uint8, Uint8Array, { clamp: true }), Int32Array),
  cast(cast(int16, Uint8Array, { clamp: true }), Int32Array),
  clampsPastItsMark,
  cast(cast(clampsPastItsMark, Int16Array, { scale: 2 }), Float64Array),
  ...[mulaw, alaw, float8e4m3, float16, bfloat16, float32, float64],
];

function attempt(work) {
  try {
    return work();
  } catch (error) {
    expect(error).toBeInstanceOf(RangeError);
  }
}

onEachBackend(() => {
  test("integers are kept as they are without missing", () => {
    const codec = cast(singles, Float64Array, { missing: -1 });
    expect(hex(codec.encode([16777217, 2147483647, Number.NaN]))).toBe("010000017fffffffffffffff");
  });

  test("NaN becomes the mark through an inner cast that has none", () => {
    const halves = cast(int16, Float32Array, { scale: 0.5 });
    expect(hex(cast(halves, Float64Array, { missing: -999 }).encode([Number.NaN]))).toBe("f832");
    expect(cast(singles, Float64Array, { missing: 2147483647 }).unbox([Number.NaN, 1])).toEqual(
      Float64Array.of(Number.NaN, 1),
    );
  });

  test.each([
    [{ clamp: true, missing: 0 }, -9999, "00000001"],
    [{ missing: 0 }, 100.000002, "00000002"],
  ])("NaN is encoded where the inner cast decodes the mark to its own (%#)", (options, missing, bytes) => {
    const inner = cast(uint32, Float32Array, { scale: 1e-6, offset: 100, ...options });
    const codec = cast(inner, Float64Array, { missing });
    expect(hex(codec.encode([Number.NaN]))).toBe(bytes);
    expect([...codec.decode(fromHex(bytes))]).toEqual([Number.NaN]);
  });

  test.each([
    [uint8, { scale: 0.5, offset: -40, missing: 255 }, [87, 87.4, 90, Number.NaN], "fefefeff"],
    [int16, { missing: -32_768 }, [-32_768.2, -32_768, Number.NaN], "8001 8001 8000"],
    [uint64, { missing: 0 }, [0.2, -3, Number.NaN], "0000000000000001 0000000000000001 0000000000000000"],
    [int64, { missing: -(2 ** 63) }, [-(2 ** 63)], "8000000000000001"],
    [safeInt64, { missing: 1 - 2 ** 53, offset: -1 }, [-(2 ** 53)], "ffe0000000000002"],
    [cast(uint8, Uint16Array, { scale: 10 }), { missing: 0 }, [0, 4, Number.NaN], "010100"],
  ])(
    "with clamp, a missing value at an end of the range lies outside it (%#)",
    (wire, options, values, bytes) => {
      for (const given of [values, Float32Array.from(values)]) {
        expect(cast(wire, Float32Array, { ...options, clamp: true }).encode(given)).toEqual(fromHex(bytes));
        expect(() => cast(wire, Float32Array, options).encode(given)).toThrow(RangeError);
      }
    },
  );

  test("a value is refused just if its bytes would read as missing, and otherwise has the same bytes", () => {
    const property = fc.property(
      fc.constantFrom(...WIRES),
      fc.oneof(fc.integer({ min: -1300, max: 1300 }), fc.constantFrom(-999, 0, 1, 2, 255)),
      fc.boolean(),
      (wire, missing, clamp) => {
        const masked = attempt(() => cast(wire, Float64Array, { missing, clamp }));
        if (!masked) return;
        expect(masked.unbox([Number.NaN])[0]).toBeNaN();
        const readsAsMissing = (bytes) => !!bytes && Number.isNaN(attempt(() => masked.decode(bytes)[0]));
        for (const step of [0, 1e-9, 0.2, 0.5, 1, 2, 5, 6, 30, 1000, 9000, 32_768]) {
          for (const value of [missing - step, missing + step]) {
            const bytes = attempt(() => cast(wire, Float64Array, { clamp }).encode([value]));
            const actual = attempt(() => masked.encode([value]));
            if (!readsAsMissing(bytes)) expect(actual).toEqual(bytes);
            // Clamping may stop short of the missing value.
            else if (clamp) expect(readsAsMissing(actual)).toBe(false);
            else expect(actual).toBeUndefined();
          }
        }
      },
    );
    fc.assert(property, { numRuns: 600 });
  });

  test("NetCDF's fill value as a number is NumPy's NaT, so it is refused where it is met, with advice that works", () => {
    const bytes = fromHex("8000000000000000 8000000000000002");
    const rounded = cast(int64, Float64Array, { missing: Number("-9223372036854775806") });
    const advice = "write missing as a bigint, such as -9223372036854775806n";
    expect(() => rounded.decode(bytes)).toThrow(advice);
    expect(() => rounded.read(bytes, 8)).toThrow(advice);
    expect(() => record({ a: rounded }).decode(bytes)).toThrow("-9223372036854775806 at index 1");
    const exact = cast(int64, Float64Array, { missing: -9223372036854775806n });
    expect([...exact.decode(bytes)]).toEqual([-(2 ** 63), Number.NaN]);
  });

  testRefusals([
    [
      () => cast(cast(uint8, Uint16Array, { scale: 10 }), Float32Array, { missing: 0 }).encode([-1]),
      RangeError,
      "-1",
    ],
    [() => cast(clampsPastItsMark, Float32Array, { missing: -999 }).encode([5, 1]), RangeError, "at index 1"],
    [
      () => cast(tens, Float32Array, { missing: 100 }).encode([98]),
      RangeError,
      "land on the missing value 100",
    ],
    [
      () => cast(int64, Float64Array, { missing: Number("-999999999999999999") }),
      RangeError,
      "write it as a bigint",
    ],
    [
      () => cast(uint64, Float64Array, { missing: Number("18446744073709551614") }),
      RangeError,
      "write it as a bigint",
    ],
  ]);
}, ["wasm", "js"]);

test("a byte order given to cast is refused, with advice that works", () => {
  expect(() => cast(int16, Float32Array, { endian: "little" })).toThrow(
    'cast(...).with({ endian: "little" })',
  );
  expect(hex(cast(int16, Float32Array).with({ endian: "little" }).encode([1]))).toBe("0100");
});
