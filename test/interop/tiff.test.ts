// Strips that libtiff wrote with each predictor, from pixels that are known, read by the recipe in the docs.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import * as numwire from "numwire";
import { beforeAll, describe, expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { bytesOf, concat, expectSameBytes, fromHex, hex, viewOf } from "../support/bytes.ts";
import { importRecipe } from "../support/docs.ts";
import { run, scratchFolder } from "../support/process.ts";
import { askPython } from "../support/python.ts";
import { randomValues } from "../support/reference.ts";

const { deltaEncode, shuffleBytes } = numwire;
const { readStrip } = await importRecipe("read-strip.mjs");
const folder = scratchFolder();
const [WIDTH, HEIGHT] = [301, 67];
const SAMPLE_TYPES = {
  uint8: "byte",
  uint16: "short",
  int16: "sshort",
  uint32: "long",
  float32: "float",
  float64: "double",
};
const [STRIP_OFFSETS, STRIP_BYTE_COUNTS, PREDICTOR, SHORT] = [273, 279, 317, 3];

/** The first value of each tag of the first image. */
function tagsOf(file, little) {
  const view = viewOf(file);
  const directory = view.getUint32(4, little);
  const entries = Array.from(
    { length: view.getUint16(directory, little) },
    (_, index) => directory + 2 + 12 * index,
  );
  const valueAt = (at) =>
    view.getUint16(at + 2, little) === SHORT
      ? view.getUint16(at + 8, little)
      : view.getUint32(at + 8, little);
  return Object.fromEntries(entries.map((at) => [view.getUint16(at, little), valueAt(at)]));
}

/** Has libtiff write the pixels as one deflated strip, and inflates it. */
function stripOf(pixels, name, channels, predictor, endian) {
  const [raw, plain, packed] = ["pixels.raw", "plain.tif", "packed.tif"].map((file) => join(folder, file));
  writeFileSync(raw, bytesOf(pixels));
  const shape = ["-w", WIDTH, "-l", HEIGHT, "-b", channels, "-d", SAMPLE_TYPES[name]].map(String);
  run("raw2tiff", ["-M", "-c", "none", ...shape, raw, plain]);
  run("tiffcp", [
    endian === "little" ? "-L" : "-B",
    "-c",
    `zip:${predictor}`,
    "-r",
    String(HEIGHT),
    plain,
    packed,
  ]);
  const file = readFileSync(packed);
  const tags = tagsOf(file, endian === "little");
  expect(tags[PREDICTOR]).toBe(predictor);
  return inflateSync(file.subarray(tags[STRIP_OFFSETS], tags[STRIP_OFFSETS] + tags[STRIP_BYTE_COUNTS]));
}

describe.each([
  ["uint8", 3, "little"],
  ["uint8", 4, "little"],
  ["uint16", 1, "big"],
  ["uint16", 3, "little"],
  ["int16", 2, "big"],
  ["uint32", 1, "little"],
])("predictor 2 on %s in %i channels, %s-endian", (name, channels, endian) => {
  const pixels = randomValues(name, WIDTH * HEIGHT * channels);
  const rows = { channels, rowLength: WIDTH * channels };
  let strip = new Uint8Array(0);
  beforeAll(() => {
    strip = stripOf(pixels, name, channels, 2, endian);
  });

  onEachBackend(() => {
    test("is undone, and done as libtiff does it", () => {
      expectSameBytes(
        readStrip(strip, numwire[name], { predictor: 2, width: WIDTH, channels, endian }),
        pixels,
      );
      expectSameBytes(numwire[name].encode(deltaEncode(pixels.slice(), rows), { endian }), strip);
    });
  });
});

// Each row is its big-endian floats, shuffled, and then differenced as bytes.
describe.each([
  ["float32", 1],
  ["float32", 3],
  ["float64", 1],
])("predictor 3 on %s in %i channels", (name, channels) => {
  const codec = numwire[name];
  const pixels = randomValues(name, WIDTH * HEIGHT * channels);
  const rowLength = WIDTH * channels * codec.size;
  const eachRow = (bytes, change) =>
    concat(
      Array.from({ length: HEIGHT }, (_, row) =>
        change(bytes.subarray(row * rowLength, (row + 1) * rowLength), codec.size),
      ),
    );
  let strip = new Uint8Array(0);
  beforeAll(() => {
    strip = stripOf(pixels, name, channels, 3, "little");
  });

  onEachBackend(() => {
    test("is undone, and done as libtiff does it", () => {
      expectSameBytes(readStrip(strip, codec, { predictor: 3, width: WIDTH, channels }), pixels);
      const shuffled = eachRow(codec.encode(pixels, { nan: "preserve" }), shuffleBytes);
      expectSameBytes(deltaEncode(shuffled, { channels, rowLength }), strip);
    });
  });
});

describe.each(JSON.parse(askPython("tiff_oracle.py")))("$name", ({ type, options, strips, pixels }) => {
  const codec = numwire[type];
  const bigEndian = (values) => hex(codec.encode(values, { nan: "preserve" }));

  onEachBackend(() => {
    test("give every bit of the pixels that libtiff reads", () => {
      expect(strips.map((strip) => bigEndian(readStrip(fromHex(strip), codec, options))).join("")).toBe(
        pixels,
      );
    });
  });
});

test("a codec's own byte order counts if the call gives none", () => {
  const read = (codec) =>
    readStrip(fromHex("0000803f 00008000"), codec.with({ endian: "little" }), { predictor: 2, width: 2 });
  expect(read(numwire.float32)).toEqual(Float32Array.of(1, 2));
  expect(read(numwire.uint32)).toEqual(Uint32Array.of(0x3f800000, 0x40000000));
});

test.each([1, 2, 3])(
  "predictor %i reads an ArrayBuffer or a DataView, and leaves it as it was",
  (predictor) => {
    const strip = fromHex("3f01804000000000");
    const read = (bytes) => readStrip(bytes, numwire.float32, { predictor, width: 2 });
    expect([read(strip.buffer), read(viewOf(strip))]).toEqual([read(strip), read(strip)]);
    expect(hex(strip)).toBe("3f01804000000000");
  },
);

test.each([1, 2, 3])("an ArrayBuffer, as fetch gives, is read too with predictor %i", (predictor) => {
  const read = (bytes) => readStrip(bytes, numwire.float32, { predictor, width: 2 });
  const strip = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
  expect(read(strip.buffer)).toEqual(read(strip));
});
