// The safetensors reader that docs/recipes-ml.md shows.

import { safeInt64 } from "numwire";
import { expect, test } from "vitest";
import { concat, fromHex } from "../support/bytes.ts";
import { importRecipe } from "../support/docs.ts";

const { readTensor } = await importRecipe("read-tensor.mjs");

/** The tensor "größe" lies between bytes that are not its own. */
function fileOf(dtype, hex, shape = [1]) {
  const tensor = { dtype, shape, data_offsets: [1, 1 + hex.length / 2] };
  const header = Buffer.from(`${JSON.stringify({ __metadata__: { format: "pt" }, größe: tensor })}  `);
  return concat([safeInt64.encode([header.length], { endian: "little" }), header, fromHex(`aa${hex}aa`)]);
}

test.each([
  ["BOOL", "01", Uint8Array.of(1)],
  ["I8", "fe", Int8Array.of(-2)],
  ["U8", "fe", Uint8Array.of(254)],
  ["I16", "feff", Int16Array.of(-2)],
  ["U16", "feff", Uint16Array.of(2 ** 16 - 2)],
  ["I32", "feffffff", Int32Array.of(-2)],
  ["U32", "feffffff", Uint32Array.of(2 ** 32 - 2)],
  ["I64", "feffffffffffffff", BigInt64Array.of(-2n)],
  ["U64", "feffffffffffffff", BigUint64Array.of(2n ** 64n - 2n)],
  ["F8_E4M3", "c2", Float32Array.of(-2.5)],
  ["F8_E5M2", "c1", Float32Array.of(-2.5)],
  ["F16", "00c1", Float32Array.of(-2.5)],
  ["BF16", "20c0", Float32Array.of(-2.5)],
  ["F32", "000020c0", Float32Array.of(-2.5)],
  ["F64", "00000000000004c0", Float64Array.of(-2.5)],
  ["C64", "0000803f000020c0", Float32Array.of(1, -2.5)],
])("a tensor of %s is read, and so is an empty one", (dtype, hex, data) => {
  expect(readTensor(fileOf(dtype, hex).buffer, "größe")).toEqual({ shape: [1], data });
  expect(readTensor(fileOf(dtype, "", [0]), "größe")).toEqual({ shape: [0], data: data.slice(0, 0) });
});

test.each(["F4", "F6_E2M3", "F6_E3M2", "F8_E8M0", "F8_E4M3FNUZ"])("%s is refused by name", (dtype) => {
  expect(() => readTensor(fileOf(dtype, "00"), "größe")).toThrow(`unsupported tensor type ${dtype}`);
});

test("a missing tensor, another format and a file that is cut short are each refused as such", () => {
  const file = fileOf("F16", "00c1");
  for (const name of ["bias", "__metadata__", "constructor"])
    expect(() => readTensor(file, name)).toThrow(`no tensor is named ${name}`);
  expect(() => readTensor(Buffer.from("version https"), "größe")).toThrow("not a safetensors file");
  for (let length = 0; length < file.length - 1; length++)
    expect(() => readTensor(file.subarray(0, length), "größe")).toThrow("cut short");
});
