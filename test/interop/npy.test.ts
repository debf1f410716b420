// The reader that docs/recipes-npy.md shows, on files from numpy.save.

import { dtype } from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { expectSameBytes, fromHex } from "../support/bytes.ts";
import { mapColumns } from "../support/columns.ts";
import { importRecipe } from "../support/docs.ts";
import { askPython } from "../support/python.ts";

const { readNpy, readNpyHeader } = await importRecipe("read-npy.mjs");
const { readable, refused, latin1, python2 } = JSON.parse(askPython("npy_oracle.py"));

const plain = (array) => Array.from(array, (value) => (typeof value === "bigint" ? String(value) : value));
const fileWith = (wanted) => fromHex(readable.find(({ name }) => name === wanted).file);

onEachBackend(() => {
  test.each(readable)("a file with $name gives its shape and values, which encode to its bytes", (saved) => {
    const file = fromHex(saved.file);
    const { descr, shape, data } = readNpy(file);
    expect(shape).toEqual(saved.shape);
    expect(mapColumns(data, plain)).toEqual(saved.values);
    expectSameBytes(dtype(descr).encode(data), fromHex(saved.bytes));
    expectSameBytes(file, fromHex(saved.file));
  });
});

test.each(python2)("Python 2's header $header is read as NumPy reads it", ({ file, shape, values }) => {
  const read = readNpy(fromHex(file));
  expect([read.shape, mapColumns(read.data, plain)]).toEqual([shape, values]);
});

test("an ArrayBuffer, as fetch gives, is read too", () => {
  const file = Uint8Array.from(fileWith("Fortran order, (2, 3) of >f8"));
  for (const read of [readNpy, readNpyHeader]) expect(read(file.buffer)).toEqual(read(file));
});

test("the files are of all three versions, and in Fortran order where they say so", () => {
  expect(new Set(readable.map(({ file }) => fromHex(file)[6]))).toEqual(new Set([1, 2, 3]));
  for (const { name, file } of readable)
    expect(Buffer.from(file, "hex").includes("'fortran_order': True")).toBe(name.startsWith("Fortran"));
});

test.each(refused)("a file with $name is refused by name", ({ file, quoted }) => {
  expect(() => readNpy(fromHex(file))).toThrow(TypeError);
  expect(() => readNpy(fromHex(file))).toThrow(quoted);
});

test("strings that are not UTF-8 are refused, and read with the option that the message names", () => {
  expect(() => readNpy(fromHex(latin1))).toThrow(RangeError);
  expect(() => readNpy(fromHex(latin1))).toThrow('{ encoding: "latin1" }');
  expect(readNpy(fromHex(latin1), { encoding: "latin1" }).data).toEqual(["éA"]);
});

test("a file that is cut short anywhere is refused, and bytes after its end are left alone", () => {
  const file = fileWith("Fortran order, (2, 3) of >f8");
  for (let length = 0; length < file.length; length++)
    expect(() => readNpy(file.subarray(0, length))).toThrow("the .npy file is cut short");
  expect(readNpy(Buffer.concat([file, file]))).toEqual(readNpy(file));
});

test("another format, another version and a header longer than the file are refused", () => {
  const file = fileWith("a header over 64 KiB");
  expect(() => readNpy(file.with(0, 0x50))).toThrow("not a .npy file");
  expect(() => readNpy(file.with(6, 4))).toThrow("unsupported .npy version 4.0");
  expect(() => readNpy(file.with(11, 0xff))).toThrow(RangeError);
});
