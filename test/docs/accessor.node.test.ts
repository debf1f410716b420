// The glTF reader that docs/recipes-3d.md shows, on what its example leaves out.

import { expect, test } from "vitest";
import { importRecipe } from "../support/docs.ts";

const { readAccessor } = await importRecipe("read-accessor.mjs");

test.each([
  [5120, Int8Array, 127],
  [5121, Uint8Array, 255],
  [5122, Int16Array, 32767],
  [5123, Uint16Array, 65535],
])("every normalized value of type %i is the specification's", (componentType, Type, greatest) => {
  const count = 256 ** Type.BYTES_PER_ELEMENT;
  const stored = Type.from({ length: count }, (_, index) => index);
  const accessor = { componentType, type: "SCALAR", count, normalized: true };
  const values = readAccessor(stored.buffer, { byteLength: stored.byteLength }, accessor);
  expect(values).toEqual(Float32Array.from(stored, (value) => Math.max(value / greatest, -1)));
});

test("an accessor starts in its view and stays inside it, and the kinds that it cannot read are refused", () => {
  const buffer = Uint8Array.from({ length: 16 }, (_, index) => index);
  const view = { byteOffset: 4, byteLength: 8, byteStride: 4 };
  const read = (changes) =>
    readAccessor(buffer, view, { componentType: 5121, type: "VEC2", count: 2, byteOffset: 1, ...changes });
  expect(read({})).toEqual(Uint8Array.of(5, 6, 9, 10));
  expect(() => read({ count: 3 })).toThrow(RangeError);
  expect(() => read({ type: "MAT3" })).toThrow("unsupported MAT3 accessor");
  expect(() => read({ sparse: { count: 1 } })).toThrow("unsupported sparse accessor");
});
