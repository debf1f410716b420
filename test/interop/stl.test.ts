// The STL reader that docs/recipes-3d.md shows, on files from meshio.

import { expect, test } from "vitest";
import { fromHex } from "../support/bytes.ts";
import { importRecipe } from "../support/docs.ts";
import { scratchFolder } from "../support/process.ts";
import { askPython } from "../support/python.ts";

const { readStl } = await importRecipe("read-stl.mjs");
const { text, binary, corners } = JSON.parse(askPython("stl_oracle.py", scratchFolder()));

test.each(["mesh", "solid mesh"])(
  "a binary file that starts with %j is read, unless it is cut short",
  (title) => {
    const file = fromHex(binary);
    file.set(Buffer.from(title.padEnd(80)));
    expect([...readStl(file.buffer).corners]).toEqual(corners);
    for (let length = 0; length < file.length; length++)
      expect(() => readStl(file.subarray(0, length))).toThrow("cut short");
  },
);

test("a text file is refused as text, even one that is shorter than a binary header", () => {
  for (const file of [fromHex(text), Buffer.from("\ufeff SOLID a\r\nENDSOLID a\r\n")])
    expect(() => readStl(file)).toThrow("the STL file is text");
});
