// Users' projects, each with the packed package and the files of app/, after one recipe of docs/migrating.md.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { namedFiles } from "../support/docs.ts";
import { run } from "../support/process.ts";
import { pack, writeFiles } from "../support/project.ts";
import { PLAIN_CONFIGS, tool } from "./tools.ts";

const REPLACED = ["ieee754", "iobuffer", "bswap"];
const recipes = namedFiles("docs/migrating.md");
const recipesNamed = (pattern) => Object.entries(recipes).filter(([name]) => pattern.test(name));

/** The manual says to override bswap as it does ieee754, with the name changed. */
const forBswap = (text) => text.replaceAll("ieee754", "bswap").replace("1.2.1", "1.3.2");

/** Packs what the projects install, and lets their configuration files import their tools. */
export function prepare(folder) {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(tool("@rollup"), join(folder, "node_modules/@rollup"), "junction");
  symlinkSync(resolve("node_modules/esbuild"), join(folder, "node_modules/esbuild"), "junction");
  return {
    numwire: `file:${pack(".", folder)}`,
    swapper: `file:${pack("./test/toolchains/app/swapper", folder)}`,
    buffer: "6.0.3",
    // The last release that has CommonJS, which Jest needs.
    "fast-png": "6.4.0",
  };
}

function create(cwd, manifest, files) {
  cpSync("test/toolchains/app", cwd, { recursive: true, filter: (path) => basename(path) !== "swapper" });
  const json = JSON.stringify({ type: "module", ...manifest });
  writeFiles(cwd, { ...PLAIN_CONFIGS, ...files, "package.json": json });
}

const npmInstall = (cwd) =>
  run("npm", ["install", "--prefer-offline", "--ignore-scripts", "--no-audit"], { cwd });

/** Every installed folder that has the name of a replaced package. */
const installedCopies = (cwd) =>
  readdirSync(cwd, { recursive: true })
    .filter((path) => REPLACED.some((name) => path.endsWith(join("node_modules", name))))
    .map((path) => join(cwd, path));

/** Returns what the clients give on the originals. It then removes those, so that a missed alias fails. */
export function installWithAliases(cwd, dependencies) {
  const configs = Object.fromEntries(recipesNamed(/\.mjs$/));
  create(cwd, { dependencies }, { ...configs, "webpack.config.mjs": configs["vite.config.mjs"] });
  npmInstall(cwd);
  const print = 'import("./clients.js").then(({ useClients }) => console.log(JSON.stringify(useClients())))';
  const onOriginals = JSON.parse(run(process.execPath, ["-e", print], { cwd }));
  for (const copy of installedCopies(cwd)) rmSync(copy, { recursive: true });
  return onOriginals;
}

function createWithShims(cwd, dependencies, files) {
  const shims = recipesNamed(/^shims\//).flatMap((shim) => [shim, shim.map(forBswap)]);
  const [shown, repeated] = [recipes["package.json"], forBswap(recipes["package.json"])].map((text) =>
    JSON.parse(text),
  );
  const manifest = {
    dependencies: { ...dependencies, ...shown.dependencies, ...repeated.dependencies },
    overrides: { ...shown.overrides, ...repeated.overrides },
  };
  create(cwd, manifest, { ...Object.fromEntries(shims), ...files });
}

export function installWithNpmOverrides(cwd, dependencies) {
  createWithShims(cwd, dependencies, { ".npmrc": recipes[".npmrc"] });
  npmInstall(cwd);
}

export function installWithPnpmOverrides(cwd, dependencies) {
  const workspace = recipes["pnpm-workspace.yaml"].replace(/.*ieee754.*\n/, (line) => line + forBswap(line));
  createWithShims(cwd, dependencies, { "pnpm-workspace.yaml": workspace });
  run(tool(".bin/pnpm"), ["install", "--store-dir", join(cwd, "../pnpm-store")], { cwd });
}

/** The installed copies that are not the shims. */
export function installedOriginals(cwd) {
  const manifestIn = (folder) => readFileSync(join(folder, "package.json"), "utf8");
  return installedCopies(cwd).filter(
    (copy) => manifestIn(copy) !== manifestIn(join(cwd, "shims", basename(copy))),
  );
}
