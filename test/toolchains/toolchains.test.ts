// Every entry point and every recipe of docs/migrating.md, from the packed package, under each tool.

import { cpSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launch } from "../../scripts/browsers.js";
import { run, scratchFolder } from "../support/process.ts";
import { writeFiles } from "../support/project.ts";
import {
  BYSTANDER,
  installedOriginals,
  installWithAliases,
  installWithOverrides,
  prepare,
} from "./projects.ts";
import { BUNDLED_FOR_NODE, IN_A_PAGE, IN_JEST, inNode, tool } from "./tools.ts";

const folder = scratchFolder();
const [aliases, npm, pnpm] = ["aliases", "npm", "pnpm"].map((name) => join(folder, name));
const OVERRIDES = [
  ["npm's overrides", npm],
  ["pnpm's overrides", pnpm],
];
const session = {};

beforeAll(async () => {
  const dependencies = prepare(folder);
  session.clientsOnOriginals = installWithAliases(aliases, dependencies);
  session.listed = {
    npm: installWithOverrides(npm, "npm", dependencies),
    pnpm: installWithOverrides(pnpm, "pnpm", dependencies),
  };
  session.browser = await launch("Chromium");
});
afterAll(() => session.browser?.close());

const pageReport = () => ({
  entries: {
    backend: "wasm",
    requiredBackend: "js",
    root: [0x3f, 0xf8, 0, 0, 0, 0, 0, 0],
    java: 1.5,
    dotnet: 1.5,
    stream: 1.5,
    ieee754: [1.5, 1.5],
    iobuffer: 1.5,
    bswap: 256,
  },
  dynamic: ["function", "function"],
  replaced: { ieee754: [1.5, 1.5], isSameIOBuffer: true, bswap: [256, 512, "SIMD128"] },
  clients: session.clientsOnOriginals,
});
const nodeReport = () => ({ ...pageReport(), node: 7 });

describe.each([["the aliases", aliases], ...OVERRIDES])("with %s", (_recipe, cwd) => {
  test.each(Object.entries(IN_A_PAGE))("a page works under %s", async (_tool, runApp) => {
    expect(await runApp(cwd, session.browser)).toEqual(pageReport());
  });

  test.each(Object.entries(IN_JEST))("a test works under %s", (_tool, runApp) => {
    expect(runApp(cwd)).toEqual(nodeReport());
  });
});

test.each(OVERRIDES)("%s install no original, and work in plain Node", (_recipe, cwd) => {
  expect(installedOriginals(cwd)).toEqual([]);
  expect(inNode(cwd)).toEqual(nodeReport());
});

describe.each([
  ["npm", npm, /-numwire$/],
  ["pnpm", pnpm, /@file:shims\//],
])("in a project with a lock file, the manual's commands for %s", (manager, cwd, shim) => {
  test("leave an unrelated package at its older version", () => {
    const manifest = readFileSync(join(cwd, "node_modules", BYSTANDER.name, "package.json"), "utf8");
    expect(JSON.parse(manifest)).toMatchObject(BYSTANDER);
  });

  test("tell the shims from the originals", () => {
    const { before, after } = session.listed[manager];
    expect(before.filter((copy) => shim.test(copy))).toEqual([]);
    expect(after.filter((copy) => !shim.test(copy))).toEqual([]);
  });
});

test.each(Object.entries(BUNDLED_FOR_NODE))("a program for Node works under %s", (_tool, runApp) => {
  expect(runApp(npm)).toEqual(nodeReport());
});

const PLATFORMS = {
  node: { lib: ["es2023"], types: ["node"], typeRoots: [resolve("node_modules/@types")], module: "nodenext" },
  browser: { lib: ["es2022", "dom", "dom.asynciterable"], types: [], module: "preserve" },
};

describe.each([
  ["TypeScript 5", tool("typescript-5/bin/tsc")],
  ["TypeScript 7", resolve("node_modules/typescript/bin/tsc")],
])("%s, without skipLibCheck,", (_compiler, tsc) => {
  test.each([
    ["node", ["node.mts", "node.cts", "shims.mts"]],
    ["browser", ["browser.mts", "shims.mts"]],
  ])("compiles a project that has only the %s types", (platform, files) => {
    for (const file of files)
      cpSync(`test/toolchains/types/${file.replace(/[cm]ts$/, "ts")}`, join(npm, file));
    const compilerOptions = { ...PLATFORMS[platform], target: "es2022", strict: true, noEmit: true };
    writeFiles(npm, { "tsconfig.types.json": JSON.stringify({ compilerOptions, files }) });
    expect(run(process.execPath, [tsc, "--project", "tsconfig.types.json"], { cwd: npm })).toBe("");
  });
});
