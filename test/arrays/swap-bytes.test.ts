import { allocate, swapBytes } from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { atOffset, expectSameBytes, randomBytes } from "../support/bytes.ts";

onEachBackend(() => {
  test.each([2, 4, 8])("reverses groups of %i bytes at an odd offset, and nothing around them", (size) => {
    for (const count of [0, 1, 17, 129, 40_001, 600_001]) {
      const original = randomBytes(count * size + 8, count);
      const expected = original.slice();
      for (let at = 3; at < 3 + count * size; at += size) expected.subarray(at, at + size).reverse();
      for (const bytes of [original.slice(), atOffset(original, 0, allocate)]) {
        const view = new DataView(bytes.buffer, bytes.byteOffset + 3, count * size);
        expect(swapBytes(view, size)).toBe(view);
        expectSameBytes(bytes, expected);
      }
    }
  });

  test("uses the element size by default", () => {
    expect(swapBytes(Uint16Array.of(0x0102))[0]).toBe(0x0201);
    expect(swapBytes(BigUint64Array.of(1n))[0]).toBe(1n << 56n);
  });
});

test("refuses a size that is missing, wrong, or does not divide the length", () => {
  expect(() => swapBytes(new Uint8Array(8))).toThrow("size must be 2, 4 or 8, got none for Uint8Array");
  expect(() => swapBytes(new Uint8Array(6), 3)).toThrow(RangeError);
  expect(() => swapBytes(new Uint8Array(6), "2")).toThrow(TypeError);
  expect(() => swapBytes(new Uint8Array(6), 4)).toThrow("6 bytes is not a multiple of 4");
});
