import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { evaluate, run, scratchFolder } from "../support/process.ts";
import { writeFiles } from "../support/project.ts";

const folder = scratchFolder();
const { name, version, exports } = JSON.parse(readFileSync("package.json", "utf8"));
const tarball = join(folder, `${name}-${version}.tgz`);
const entries = Object.keys(exports)
  .filter((entry) => !entry.endsWith(".json"))
  .map((entry) => name + entry.slice(1));

const program = (load) => `(async () => {
  for (const entry of ${JSON.stringify(entries)}) if (!Object.keys(${load}(entry)).length) throw new Error(entry);
  const { float64, getBackend } = ${load}("numwire");
  const bswap = ${load}("numwire/bswap");
  const bytes = float64.encode(new Float64Array(10000).fill(3.14159));
  console.log(getBackend(), Buffer.from(bytes).toString("hex", 0, 8), typeof ${load === "require" ? "bswap" : "bswap.default"});
})();`;

beforeAll(() => run("npm", ["pack", "--pack-destination", folder]));

test("publint and are-the-types-wrong find nothing", () => {
  expect(run("npx", ["publint", "--strict", tarball])).toContain("All good");
  expect(run("npx", ["attw", tarball])).toContain("No problems found");
});

// The package is not published, so these are the two ways to install it.
test.each([
  ["tarball", tarball],
  ["clone", `git+${pathToFileURL(resolve("."))}`],
])("installs from a %s outside the checkout, and runs by import and require", (source, specifier) => {
  const cwd = join(folder, source);
  const types = readFileSync("test/package/types.ts");
  writeFiles(cwd, {
    "package.json": "{}",
    "use.mjs": program("await import"),
    "use.cjs": program("require"),
    "types.mts": types,
    "types.cts": types,
  });
  run("npm", ["install", specifier], { cwd });
  // Without require(esm), as in Node before 20.19, `require` takes the CommonJS build.
  const plainRequire = process.features.require_module ? ["--no-experimental-require-module"] : [];
  for (const args of [["use.mjs"], ["use.cjs"], [...plainRequire, "use.cjs"]]) {
    expect(run(process.execPath, args, { cwd })).toBe("wasm 400921f9f01b866e function");
  }
  // Writing declarations fails if an exported value has a type that the package does not name.
  const declare = ["--declaration", "--emitDeclarationOnly", "--outDir", "declarations"];
  const flags = [...declare, "--strict", "--module", "nodenext", "--target", "es2022"];
  expect(run(resolve("node_modules/.bin/tsc"), [...flags, "types.mts", "types.cts"], { cwd })).toBe("");
});

test("where Node can require an ES module, import and require share one copy of each entry with a backend", () => {
  const differing = evaluate(`import { createRequire } from "node:module";
    const differing = [];
    for (const entry of ${JSON.stringify(entries)}) {
      const imported = await import(entry);
      if (createRequire(import.meta.url)(entry) !== (imported.default ?? imported)) differing.push(entry);
    }
    console.log(JSON.stringify(differing));`);
  expect(differing).toEqual(process.features.require_module ? ["numwire/ieee754"] : entries);
});
