// The reader that docs/recipes-3d.md shows, on files that meshio reads too.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { floatsToIntBits } from "numwire";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { expectSameBytes, hex, randomBytes } from "../support/bytes.ts";
import { importRecipe } from "../support/docs.ts";
import { scratchFolder } from "../support/process.ts";
import { askPython } from "../support/python.ts";

const { readPlyVertices } = await importRecipe("read-ply.mts");
const folder = scratchFolder();

/** Every red, both opaque and half clear: quiet and signalling NaNs of either sign, and ordinary floats. */
const COLOURS = Int32Array.from(
  { length: 513 },
  (_, index) => ((index & 256 ? 0x7f : 0xff) << 24) | ((index & 255) << 16) | (index + 1),
);
const PROPERTIES = [
  "float rgb",
  "float x",
  "float y",
  "float32 z",
  "uchar a",
  "uint16 b",
  "uint c",
  "double d",
];
const VERTEX_SIZE = 31;

const headerOf = (lines, newline = "\n") => Buffer.from(["ply", ...lines, "end_header", ""].join(newline));

function fileOf(endian, newline) {
  const lines = [
    `format binary_${endian}_endian 1.0`,
    "comment größer: element vertex 1, end_header",
    `element vertex ${COLOURS.length}`,
    ...PROPERTIES.map((property) => `property ${property}`),
    "element face 1",
    "property list uchar int vertex_indices",
  ];
  const vertices = randomBytes(COLOURS.length * VERTEX_SIZE);
  const view = new DataView(vertices.buffer);
  for (const [index, colour] of COLOURS.entries())
    view.setInt32(index * VERTEX_SIZE, colour, endian === "little");
  return Buffer.concat([headerOf(lines, newline), vertices, Uint8Array.of(3), new Uint8Array(12)]);
}

describe.each([
  ["little", "\n"],
  ["big", "\n"],
  ["little", "\r\n"],
])("a %s-endian file whose lines end in %j", (endian, newline) => {
  const file = fileOf(endian, newline);
  const path = join(folder, "cloud.ply");
  writeFileSync(path, file);
  const expected = JSON.parse(askPython("ply_oracle.py", path));

  test("is read from an ArrayBuffer too", () => {
    const { columns } = readPlyVertices(Uint8Array.from(file).buffer);
    expect(hex(columns.d)).toBe(expected.d);
  });

  onEachBackend(() => {
    test("gives the properties that meshio reads, and the colours in its floats", () => {
      const { columns } = readPlyVertices(file);
      const read = Object.entries(columns).map(([name, column]) => [name, hex(column)]);
      expect(Object.fromEntries(read)).toEqual(expected);
      expect(floatsToIntBits(columns.rgb, { nan: "preserve" })).toEqual(COLOURS);
    });

    test('is written back whole, which it would not be without nan: "preserve"', () => {
      const { vertex, byteOffset, columns } = readPlyVertices(file);
      const copy = Buffer.from(file).fill(0, byteOffset, byteOffset + COLOURS.length * VERTEX_SIZE);
      vertex.encodeInto(columns, copy, { byteOffset });
      expectSameBytes(copy, file);

      vertex.encodeInto(columns, copy, { byteOffset, nan: "java" });
      const spoilt = floatsToIntBits(readPlyVertices(copy).columns.rgb, { nan: "preserve" });
      expect(spoilt.filter((colour) => colour === 0x7fc00000)).toHaveLength(256);
    });
  });
});

const BINARY = "format binary_little_endian 1.0";

test.each([
  [["format ascii 1.0", "element vertex 0", "property float x"], "is text, not binary"],
  [[BINARY, "element camera 0", "element vertex 0"], "does not start with its vertices"],
  [[BINARY, "element vertex 0", "property list uchar int faces"], "property of type list"],
  [[BINARY, "element vertex 1", "property float x"], RangeError],
])("a file with only the header %j is refused", (lines, error) => {
  expect(() => readPlyVertices(headerOf(lines))).toThrow(error);
});

test("a file that is cut inside its header says so, and another format is not taken for one", () => {
  const header = headerOf([BINARY, "element vertex 0", "property float x"]);
  for (let length = 4; length < header.length; length++)
    expect(() => readPlyVertices(header.subarray(0, length))).toThrow("header is cut short");
  expect(() => readPlyVertices(Buffer.from("solid cube"))).toThrow("not a PLY file");
});
