import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { run, scratchFolder } from "./process.ts";
import { linkPackages, writeFiles } from "./project.ts";

export const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** A page's code blocks. A fence may name a file after its language, as in "js vite.config.js". */
export function codeBlocks(page) {
  const fences = readFileSync(page, "utf8").matchAll(/^```(\w+)(?: (\S+))?\r?\n([\s\S]*?)^```/gm);
  return Array.from(fences, ([, language, file, code]) => ({ language, file, code }));
}

export const RECIPES = PAGES.filter((page) => page.startsWith("docs/recipes"));

/** The code of the blocks that name a file, by that name. */
export function namedFiles(...pages) {
  const blocks = pages.flatMap(codeBlocks).filter(({ file }) => file);
  return Object.fromEntries(blocks.map(({ file, code }) => [file, code]));
}

/** Compiles a file of a user's project as strict TypeScript, and leaves the JavaScript beside it. */
export function compile(cwd, file, ...flags) {
  const strict = ["--strict", "--declaration", "--module", "nodenext", "--target", "es2022"];
  run(process.execPath, [resolve("node_modules/typescript/bin/tsc"), ...strict, ...flags, file], { cwd });
}

/** Imports the module that a recipe shows, as a user would who had pasted it into a project. */
export function importRecipe(file) {
  const folder = scratchFolder();
  linkPackages(folder);
  writeFiles(folder, namedFiles(...RECIPES));
  if (file.endsWith(".mts")) compile(folder, file);
  return import(pathToFileURL(join(folder, file.replace(/mts$/, "mjs"))).href);
}

/** What an example says it prints: the comment after each of its print statements. */
export function promisedOutput(code) {
  return Array.from(code.matchAll(/(?:console\.log|println|WriteLine)\(.*; \/\/ (.*)/g), ([, line]) =>
    line.trim(),
  ).join("\n");
}
