// The table of attributes in docs/recipes-science.md, followed row by row and compared with netCDF4.

import { readFileSync } from "node:fs";
import { cast, dtype } from "numwire";
import { expect, test } from "vitest";
import { fromHex } from "../support/bytes.ts";
import { scratchFolder } from "../support/process.ts";
import { askPython } from "../support/python.ts";

const variables = JSON.parse(askPython("netcdf_oracle.py", scratchFolder()));

const page = readFileSync("docs/recipes-science.md", "utf8");
const [, short, int, float] = page.match(/(\S+) for `short`, (\S+) for `int`, `(\S+)` for floats/);
const DEFAULT_FILLS = { i2: short, i4: int, f4: float, f8: float };

function codecFor(type, attributes) {
  const { _FillValue = [DEFAULT_FILLS[type]], missing_value = [], _Unsigned } = attributes;
  const stored = dtype(`>${_Unsigned ? type.replace("i", "u") : type}`);
  const masked = [..._FillValue, ...missing_value]
    .map(Number)
    .filter((value) => !Number.isNaN(value))
    .map((value) => (_Unsigned && value < 0 ? value + 2 ** (8 * stored.size) : value))
    .reduce((codec, missing) => cast(codec, Float64Array, { missing }), stored);
  const { scale_factor = 1, add_offset = 0 } = attributes;
  return cast(masked, Float64Array, { scale: Number(scale_factor), offset: Number(add_offset) });
}

test.each(variables)(
  "a variable with $name gives netCDF4's values",
  ({ type, attributes, bytes, values }) => {
    const decoded = codecFor(type, attributes).decode(fromHex(bytes));
    expect([...decoded]).toEqual(values.map((value) => value ?? Number.NaN));
  },
);
