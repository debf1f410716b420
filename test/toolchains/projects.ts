// Users' projects, each with the packed package and the files of app/, after one recipe of docs/migrating.md.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { codeBlocks, namedFiles } from "../support/docs.ts";
import { run } from "../support/process.ts";
import { pack, writeFiles } from "../support/project.ts";
import { PLAIN_CONFIGS, tool } from "./tools.ts";

const REPLACED = ["ieee754", "iobuffer", "bswap"];
const recipes = namedFiles("docs/migrating.md");
const recipesNamed = (pattern) => Object.entries(recipes).filter(([name]) => pattern.test(name));

/** The manual says to override bswap as it does ieee754, with the name changed. */
const forBswap = (text) => text.replaceAll("ieee754", "bswap").replace("1.2.1", "1.3.2");

/** A package that no step concerns, locked at a version that is not the newest in its range. */
export const BYSTANDER = { name: "ms", version: "2.1.1" };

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

const MANAGERS = {
  npm: { program: "npm", installFlags: ["--prefer-offline", "--ignore-scripts", "--no-audit"] },
  // In CI, pnpm would refuse to change the lock file.
  pnpm: {
    program: tool(".bin/pnpm"),
    installFlags: ["--ignore-scripts", "--no-frozen-lockfile", "--store-dir", "../pnpm-store"],
  },
};

function runCommand(cwd, command) {
  const [manager, ...args] = command.split(" ");
  const { program, installFlags } = MANAGERS[manager];
  return run(program, args[0] === "install" ? [...args, ...installFlags] : args, { cwd });
}

/** The two commands that the manual gives for a package manager, with bswap added. */
function commandsOf(manager) {
  const { code } = codeBlocks("docs/migrating.md").find(({ code }) => code.startsWith(`${manager} install`));
  const [install, check] = code.replace(/\S*ieee754/g, (word) => `${word} ${forBswap(word)}`).split("\n");
  return { install, check };
}

/** Every installed folder that has the name of a replaced package. */
const installedCopies = (cwd) =>
  readdirSync(cwd, { recursive: true })
    .filter((path) => REPLACED.some((name) => path.endsWith(join("node_modules", name))))
    .map((path) => join(cwd, path));

/** Returns what the clients give on the originals. It then removes those, so that a missed alias fails. */
export function installWithAliases(cwd, dependencies) {
  const configs = Object.fromEntries(recipesNamed(/\.mjs$/));
  create(cwd, { dependencies }, { ...configs, "webpack.config.mjs": configs["vite.config.mjs"] });
  runCommand(cwd, "npm install");
  const print = 'import("./clients.js").then(({ useClients }) => console.log(JSON.stringify(useClients())))';
  const onOriginals = JSON.parse(run(process.execPath, ["-e", print], { cwd }));
  for (const copy of installedCopies(cwd)) rmSync(copy, { recursive: true });
  return onOriginals;
}

/** Makes a project that has the originals and the bystander in its lock file. */
function installOriginals(cwd, manager, dependencies) {
  for (const range of [BYSTANDER.version, `^${BYSTANDER.version}`]) {
    create(cwd, { dependencies: { ...dependencies, [BYSTANDER.name]: range } }, {});
    runCommand(cwd, `${manager} install`);
  }
}

function addShims(cwd, files) {
  const { dependencies } = JSON.parse(readFileSync(join(cwd, "package.json"), "utf8"));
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

const SETTINGS = {
  npm: { ".npmrc": recipes[".npmrc"] },
  pnpm: {
    "pnpm-workspace.yaml": recipes["pnpm-workspace.yaml"].replace(
      /.*ieee754.*\n/,
      (line) => line + forBswap(line),
    ),
  },
};

/** Follows the manual in a project that is already installed. Returns the copies that its check lists, before and after. */
export function installWithOverrides(cwd, manager, dependencies) {
  const { install, check } = commandsOf(manager);
  const listCopies = () => runCommand(cwd, check).match(new RegExp(`(${REPLACED.join("|")})@\\S+`, "g"));
  installOriginals(cwd, manager, dependencies);
  const before = listCopies();
  addShims(cwd, SETTINGS[manager]);
  runCommand(cwd, install);
  return { before, after: listCopies() };
}

/** pnpm caches a removed package in a folder of this kind. It is in use only if a link, which is a copy too, leads there. */
const isInPnpmCache = (copy) => basename(join(copy, "../..")).startsWith(`${basename(copy)}@`);

/** The installed copies that are not the shims. */
export function installedOriginals(cwd) {
  const manifestIn = (folder) => readFileSync(join(folder, "package.json"), "utf8");
  return installedCopies(cwd).filter(
    (copy) => !isInPnpmCache(copy) && manifestIn(copy) !== manifestIn(join(cwd, "shims", basename(copy))),
  );
}
