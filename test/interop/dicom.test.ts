// The reader that docs/recipes-images.md shows, on pixel data from pydicom and DCMTK.

import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { fromHex, hex } from "../support/bytes.ts";
import { importRecipe } from "../support/docs.ts";
import { askPython } from "../support/python.ts";

const { readDicomFrame } = await importRecipe("read-dicom-frame.mjs");
const images = JSON.parse(askPython("dicom_oracle.py"));
const isDisputed = ({ tags, options }) => tags.BitsAllocated === 32 && options.endian === "big";
const GREY = { Rows: 1, Columns: 3, BitsAllocated: 8, BitsStored: 8, HighBit: 7, PixelRepresentation: 0 };

onEachBackend(() => {
  test.each(images.filter((image) => !isDisputed(image)))("$name give each frame, and no more", (image) => {
    const pixelData = fromHex(image.pixelData);
    const read = (frame) => [...readDicomFrame(pixelData, image.tags, { ...image.options, frame })];
    expect([0, 1, 2].map(read)).toEqual(image.frames);
    expect(() => read(3)).toThrow(RangeError);
    expect(hex(pixelData)).toBe(image.pixelData);
  });
});

test("the big-endian files have 8-bit samples in both OB and OW", () => {
  const bytes = images.filter(({ tags, options }) => tags.BitsAllocated === 8 && options.endian === "big");
  expect(new Set(bytes.map(({ options }) => options.vr))).toEqual(new Set(["OB", "OW"]));
});

test("an ArrayBuffer, as fetch gives, is read too", () => {
  expect([...readDicomFrame(Uint8Array.of(1, 2, 3).buffer, GREY)]).toEqual([1, 2, 3]);
});

test("the bits around the stored ones are dropped, also from swapped samples", () => {
  const tags = { ...GREY, BitsStored: 4, HighBit: 5, PixelRepresentation: 1 };
  expect([...readDicomFrame(fromHex("3cc7 00e3"), tags, { endian: "big" })]).toEqual([1, -1, -8]);
});

test.each([
  [{ BitsAllocated: 1 }, "unsupported 1-bit big-endian samples"],
  [{ BitsAllocated: 32 }, "unsupported 32-bit big-endian samples"],
  [{ PhotometricInterpretation: "YBR_FULL_422" }, "unsupported subsampled colour"],
])("an image with %j is refused", (tags, message) => {
  expect(() => readDicomFrame(new Uint8Array(12), { ...GREY, ...tags }, { endian: "big" })).toThrow(message);
});
