import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectSameBytes, randomBytes } from "../support/bytes.ts";
import { run, scratchFolder } from "../support/process.ts";

const folder = scratchFolder();
const [input, output] = [join(folder, "in.bin"), join(folder, "out.bin")];
const convert = () =>
  spawnSync(process.execPath, ["examples/convert-file.js", "float64", "big", input, output], {
    encoding: "utf8",
  });

test("the round trip reports its backend and its speed beside a loop", () => {
  expect(run(process.execPath, ["examples/round-trip.js"])).toMatch(
    /unchanged\nbackend: wasm\nencodeInto: numwire [\d.]+ GB\/s, DataView loop .*\ndecodeInto: numwire/,
  );
});

test("convert-file swaps every value, NaN bits included, and shows progress", () => {
  const bytes = randomBytes(800_000);
  writeFileSync(input, bytes);
  expect(convert()).toMatchObject({ status: 0, stderr: expect.stringMatching(/\r8%.*100% done/s) });
  expectSameBytes(readFileSync(output), Buffer.from(bytes).swap64());
});

test("convert-file reports a cut-off file, and leaves the output as it was", () => {
  writeFileSync(input, new Uint8Array(13));
  writeFileSync(output, "earlier");
  expect(convert()).toMatchObject({ status: 1, stderr: expect.stringContaining("5 bytes left over") });
  expect(readFileSync(output, "utf8")).toBe("earlier");
});

test("SQLite returns the arrays in the numeric order of their keys", () => {
  expect(run(process.execPath, ["examples/sqlite.js"]).split("\n")).toEqual([
    "-Infinity [ -Infinity, -Infinity ]",
    "-0.5 [ -0.5, -1 ]",
    "-0 [ -0, -0 ]",
    "0 [ 0, 0 ]",
    "2.5 [ 2.5, 5 ]",
    "10 [ 10, 20 ]",
    "NaN [ NaN, NaN ]",
  ]);
});
