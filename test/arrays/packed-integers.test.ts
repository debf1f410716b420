import { allocate, packIntegers, unpackIntegers } from "numwire";
import { expect, test } from "vitest";
import { referencePack } from "../support/array-references.ts";
import { onEachBackend } from "../support/backends.ts";
import { atOffset, expectSameBytes, fromHex, hex } from "../support/bytes.ts";
import { randomValues } from "../support/reference.ts";

const TYPES = [Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, BigInt64Array];

onEachBackend(() => {
  test("11-bit samples, msb first by default", () => {
    expect([...unpackIntegers(fromHex("2ca3d4fa9760"), new Uint16Array(4), { width: 11 })]).toEqual([
      357, 245, 501, 374,
    ]);
    expect(hex(packIntegers([357, 245, 501, 374], { width: 11 }))).toBe("2ca3d4fa9760");
  });

  test.each(Array.from({ length: 32 }, (_, index) => index + 1))(
    "%i bits agree with the reference, in every array that holds them",
    (width) => {
      for (const [signed, bitOrder, count] of [
        [false, "msb", 131],
        [true, "lsb", 7],
        [true, "msb", 1029],
        [false, "lsb", 17_001],
      ]) {
        const options = { width, signed, bitOrder };
        const values = Array.from(randomValues("int32", count, width), (bits) =>
          signed ? bits >> (32 - width) : bits >>> (32 - width),
        );
        const bytes = referencePack(values, options);
        expectSameBytes(packIntegers(values, options), bytes);
        for (const Type of TYPES) {
          const isUnsigned = Type.name.startsWith("U");
          if (
            signed
              ? isUnsigned || width > Type.BYTES_PER_ELEMENT * 8
              : width > Type.BYTES_PER_ELEMENT * 8 - !isUnsigned
          ) {
            expect(() => unpackIntegers(bytes, new Type(count), options)).toThrow(TypeError);
            continue;
          }
          const expected = Type.from(values, Type === BigInt64Array ? BigInt : Number);
          expectSameBytes(unpackIntegers(atOffset(bytes, 1), new Type(count), options), expected);
          expectSameBytes(packIntegers(expected, options), bytes);
        }
      }
    },
  );

  test.each([12, 24, 31])("%i bits unpack over their own bytes, and between resident arrays", (width) => {
    const values = randomValues("uint32", 40_003).map((bits) => bits >>> (32 - width));
    const bytes = referencePack(values, { width, bitOrder: "msb" });
    for (const start of [0, 5, values.byteLength + 16]) {
      const memory = allocate(values.byteLength * 2 + 16);
      memory.set(bytes, start);
      const target = new Uint32Array(memory.buffer, memory.byteOffset, values.length);
      expect(unpackIntegers(memory.subarray(start), target, { width })).toBe(target);
      expectSameBytes(target, values);
    }
  });
});

test.each([
  [() => packIntegers([1, 8], { width: 3 }), RangeError, "8 at index 1 is not an integer from 0 to 7"],
  [() => packIntegers(Int8Array.of(-5), { width: 3, signed: true }), RangeError, "-5 at index 0"],
  [() => packIntegers([1], { width: 33 }), RangeError, "width 33"],
  [() => packIntegers([1]), TypeError, "{ width: 12 }"],
  [() => packIntegers([1], { width: 3, endian: "big" }), TypeError, 'unknown option "endian"'],
  [
    () => unpackIntegers(new Uint8Array(2), new Uint16Array(2), { width: 9 }),
    RangeError,
    "18 bits need 3 bytes, got 2",
  ],
  [
    () => unpackIntegers(new Uint8Array(2), new Float32Array(1), { width: 9 }),
    TypeError,
    "an integer array that holds unsigned 9-bit",
  ],
  [() => unpackIntegers(new Uint8Array(2), 1, { width: 9 }), TypeError, "an integer array"],
])("bad input gets an error that names the cause (%#)", (call, Refusal, message) => {
  expect(call).toThrow(Refusal);
  expect(call).toThrow(message);
});
