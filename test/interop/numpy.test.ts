import * as numwire from "numwire";
import { beforeAll, expect, test } from "vitest";
import { findPython } from "../../scripts/python.js";
import { onEachBackend } from "../support/backends.ts";
import { run } from "../support/process.ts";
import { numpyDifferences } from "../vectors/numpy-cases.js";

function ask(...args) {
  const python = findPython();
  if (!python) throw new Error("no Python has NumPy; install python3-numpy, or set PYTHON");
  return run(python, ["test/interop/numpy_oracle.py", ...args.map(String)]);
}

let cases = [];
beforeAll(() => {
  cases = [...JSON.parse(ask(1, 640, 400)), ...JSON.parse(ask(3, 32, 30_000))];
});

onEachBackend(() => {
  test("random structured types, casts, bit widths and shuffles give NumPy's results", () => {
    expect(cases.length).toBe(2688);
    expect(numpyDifferences(numwire, cases)).toEqual([]);
  });
});

test("the committed cases are NumPy's own (rewrite them with -u)", async () => {
  await expect(`${ask(2, 32, 12)}\n`).toMatchFileSnapshot("../vectors/numpy.json");
});
