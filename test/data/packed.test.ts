// The values are those that netCDF4, astropy, soundfile, numpy-stl, laspy and torch read from the files.

import {
  bfloat16,
  cast,
  float32,
  float64,
  int16,
  int24,
  int32,
  record,
  strided,
  uint8,
  uint16,
  vector,
} from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { expectSameBytes } from "../support/bytes.ts";
import { readSharedFile } from "../support/shared-data.ts";

const LITTLE = { endian: "little" };
const coordinate = cast(int32, Float64Array, { scale: 0.01 });
const FITS = { scale: 0.045777764213996, offset: 1500 };

const payload = (name, offset, length) => readSharedFile(name).subarray(offset, offset + length);

function expectColumn(values, [first, last, sum]) {
  expect([values[0], values.at(-1)]).toEqual([first, last]);
  expect(values.reduce((total, value) => total + (value || 0), 0) / sum).toBeCloseTo(1, 8);
}

onEachBackend(() => {
  test.each([
    [
      "reduced.nc",
      3500,
      90 * 180,
      cast(int16, Float32Array, { scale: Math.fround(0.01), missing: -999 }),
      { "": [Number.NaN, -1.6899999380111694, 152706.476519] },
    ],
    ["scale.fits", 5760, 420, int16, { "": [-20583, -21990, -8886350] }],
    [
      "scale.fits",
      5760,
      420,
      cast(int16, Float64Array, FITS),
      {
        "": [-20583, -21990, -8886350].map(
          (raw, index) => raw * FITS.scale + FITS.offset * (index < 2 ? 1 : 420),
        ),
      },
    ],
    [
      "pluck-pcm24.wav",
      142,
      3307,
      record({ left: int24, right: int24 }, LITTLE),
      { left: [142693, 0, -66543049], right: [-5219, 0, -52124960] },
    ],
    [
      "Moon.stl",
      84,
      116,
      record({ normal: vector(float32, 3), vertices: vector(float32, 9), attribute: uint16 }, LITTLE),
      { vertices: [0.3604629933834076, 2.9495699405670166, 864.778455149] },
    ],
    [
      "simple.las",
      227,
      1065,
      record(
        {
          x: coordinate,
          y: coordinate,
          z: coordinate,
          flags: vector(uint8, 8),
          time: float64,
          colour: vector(uint16, 3),
        },
        LITTLE,
      ),
      {
        x: [637012.24, 637342.85, 678721022.97],
        time: [245380.78254962614, 249773.20172406783, 263704809.391],
      },
    ],
    ["model.safetensors", 5524, 105, bfloat16.with(LITTLE), { "": [-1.5546875, 0.177734375, 11.530848026] }],
  ])(
    "%s decodes in one call, and encodes to the file's bytes (%#)",
    (name, offset, count, codec, expected) => {
      const bytes = payload(name, offset, count * codec.size);
      const decoded = codec.decode(bytes);
      for (const [column, facts] of Object.entries(expected))
        expectColumn(column ? decoded[column] : decoded, facts);
      expectSameBytes(codec.encode(decoded), bytes);
      if (name === "reduced.nc") expect(decoded.filter(Number.isNaN).length).toBe(4448);
    },
  );

  test("one field of simple.las is read by its stride", () => {
    const times = strided(float64, 34).decode(payload("simple.las", 227 + 20, 1065 * 34 - 20), LITTLE);
    expectColumn(times, [245380.78254962614, 249773.20172406783, 263704809.391]);
  });
});
