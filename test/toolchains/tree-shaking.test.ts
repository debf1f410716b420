// Each bundler has its own rules for what it may drop, so the budgets that esbuild meets are tried under two more.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { transformSync } from "esbuild";
import { rollup } from "rollup";
import { minify } from "terser";
import { describe, expect, test } from "vitest";
import webpack from "webpack";
import { BUDGETS } from "../support/budgets.ts";
import { scratchFolder } from "../support/process.ts";
import { linkPackages, writeFiles } from "../support/project.ts";

/** Minifiers differ by a few hundredths. A kernel or a class that should have gone adds more. */
const ALLOWANCE = 1.05;

const folder = scratchFolder();
const entry = join(folder, "entry.mjs");
linkPackages(folder);

async function byRollup() {
  const bundle = await rollup({ input: entry, plugins: [nodeResolve({ browser: true })] });
  const { output } = await bundle.generate({ format: "es" });
  return transformSync(output[0].code, { minify: true, format: "esm" }).code;
}

/** The minifier that comes with webpack keeps unused subclasses, as docs/performance.md says. Terser drops them. */
async function byWebpack() {
  const stats = await promisify(webpack)({
    mode: "production",
    entry,
    optimization: { minimize: false },
    experiments: { outputModule: true },
    output: { path: folder, filename: "bundle.mjs", library: { type: "module" } },
  });
  expect(stats.toJson().errors).toEqual([]);
  return (
    await minify(readFileSync(join(folder, "bundle.mjs"), "utf8"), { module: true, compress: { passes: 2 } })
  ).code;
}

describe.each([
  ["Rollup", byRollup],
  ["webpack", byWebpack],
])("under %s,", (tool, bundle) => {
  test.each(BUDGETS)("%s stays within its budget", async (name, source, budget) => {
    writeFiles(folder, { "entry.mjs": source });
    const size = gzipSync(await bundle()).length;
    console.log(`${tool}, ${name}: ${size} of ${budget} bytes`);
    expect(size).toBeLessThanOrEqual(ALLOWANCE * budget);
  });
});
