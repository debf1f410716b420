import { doublesToLongBits, floatsToIntBits, intBitsToFloats, longBitsToDoubles } from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { expectSameBytes } from "../support/bytes.ts";
import { randomValues, referenceEncode } from "../support/reference.ts";

onEachBackend(() => {
  test.each([
    ["float64", doublesToLongBits, longBitsToDoubles, BigInt64Array, BigUint64Array],
    ["float32", floatsToIntBits, intBitsToFloats, Int32Array, Uint32Array],
  ])("%s turns into its bits and back, in copies", (name, toBits, fromBits, Signed, Unsigned) => {
    for (const count of [0, 5, 20_001]) {
      const values = randomValues(name, count);
      for (const nan of [undefined, "dotnet", "preserve"]) {
        const bits = toBits(values, { nan });
        expect([bits.constructor, bits.buffer === values.buffer]).toEqual([Signed, false]);
        expectSameBytes(bits, referenceEncode(name, values, { endian: "little", nan }));
      }
      const signed = new Signed(values.buffer);
      for (const bits of [signed, new Unsigned(values.buffer), Array.from(signed)]) {
        const floats = fromBits(bits);
        expect([floats.constructor, floats.buffer === values.buffer]).toEqual([values.constructor, false]);
        expectSameBytes(floats, values);
      }
    }
    expect(() => fromBits(new Float64Array(1))).toThrow(TypeError);
    expect(() => toBits([1], { endian: "big" })).toThrow(TypeError);
  });

  test("takes plain arrays", () => {
    expect([...doublesToLongBits([1, Number.NaN])]).toEqual([0x3ff0000000000000n, 0x7ff8000000000000n]);
  });
});
