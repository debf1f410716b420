// Compiles the kernels, then bundles each entry point three ways: ESM, CommonJS, and ESM for workerd.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import asc from "assemblyscript/asc";
import { rolldown } from "rolldown";
import { asciiOnly, provide } from "./plugins.js";

const require = createRequire(import.meta.url);
const packageFile = (name, file) => join(dirname(require.resolve(`${name}/package.json`)), file);

const ENTRIES = {
  index: "index",
  java: "java/index",
  dotnet: "dotnet/index",
  node: "node/index",
  stream: "stream/index",
  ieee754: "compat/ieee754",
  bswap: "compat/bswap",
  iobuffer: "compat/iobuffer",
};
const LOADER = "@assemblyscript/loader";
/** Each file of assembly/ is a wasm module. */
const FAMILIES = readdirSync("assembly").flatMap((name) => name.match(/^([\w-]+)\.ts$/)?.[1] ?? []);

/** As with the originals, `require` gives these entries' default export, whichever build Node loads. */
const DEFAULT_EXPORTS = ["bswap", "ieee754"];

const footer = (format, name) =>
  format === "cjs" && DEFAULT_EXPORTS.includes(name) ? `module.exports = ${name};` : "";

/**
 * Where Node's `require` can load the ES build it does, so that a program has one backend. This file unwraps
 * bswap's function. An export named "module.exports" would do that too, but Vite 5 to 7 refuse the name.
 */
const BSWAP_FROM_ESM = 'module.exports = require("../esm/bswap.js").default;\n';

async function compileKernels(family) {
  const outputs = ["--outFile", `build/wasm/${family}.wasm`, "--textFile", `build/wasm/${family}.wat`];
  const { error, stderr } = await asc.main([`assembly/${family}.ts`, ...outputs]);
  process.stderr.write(stderr.toString());
  if (error) throw error;
}

/**
 * The byte that each character stands for. Letters stay, the small numbers that wasm mostly consists of get characters
 * that need no escape, and its three commonest bytes get the commonest letters of JavaScript, which gzip packs best.
 */
const byteOf = (code) =>
  ({ 116: 253, 101: 32, 110: 0, 253: 116, 30: 101, 62: 110 })[code] ?? (code & 64 ? code : code ^ 62);

const BYTES = Uint8Array.from({ length: 256 }, (_, code) => byteOf(code));

/** One character a byte keeps the repeats that gzip finds, which base64 would break up. */
function embeddedModule(family) {
  const escapes = Array.from(
    readFileSync(`build/wasm/${family}.wasm`),
    (byte) => `\\x${BYTES.indexOf(byte).toString(16).padStart(2, "0")}`,
  );
  return `import { compileText } from "numwire:wasm/text"; export const compile = () => compileText("${escapes.join("")}");`;
}

/** `Uint8Array.from` would add half a millisecond to the start. */
const COMPILE_TEXT = `const byteOf = ${byteOf};
export function compileText(text) {
  const table = new Uint8Array(256).map((_, code) => byteOf(code));
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = table[text.charCodeAt(at)];
  return new WebAssembly.Module(bytes);
}`;

/** workerd forbids compiling bytes, and hands out a compiled module for an imported file. */
const importedModule = (family) =>
  `import module from "./${family}.wasm"; export const compile = () => module;`;

/** The source of each "numwire:wasm/…" import. */
const wasmSources = (moduleOf) => ({
  "numwire:wasm/text": COMPILE_TEXT,
  ...Object.fromEntries(FAMILIES.map((family) => [`numwire:wasm/${family}`, moduleOf(family)])),
});

/** Loading the loader builds a TextDecoder, which some engines lack, so it waits for its first use. */
function deferredLoader(load) {
  return `let loader;
    export const instantiateSync = (module, imports) => (loader ??= ${load}).instantiateSync(module, imports);`;
}

/** ES modules can neither defer an import nor name a package in a plain page, so they embed the loader. */
async function embeddedLoader() {
  const sources = { entry: `export { instantiateSync } from "${LOADER}";` };
  const build = await rolldown({ input: "entry", plugins: [provide(sources)] });
  const { output } = await build.generate({
    format: "iife",
    name: "embedded",
    minify: true,
    generatedCode: { symbols: false },
  });
  return `(() => { ${output[0].code} return embedded; })()`;
}

async function bundle(target, format, moduleOf, load) {
  const build = await rolldown({
    input: Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, `src/${path}.ts`])),
    external: (id, importer) =>
      id.startsWith("node:") || (importer?.startsWith("\0") && !/^(\0|numwire:)/.test(id)),
    plugins: [provide({ ...wasmSources(moduleOf), [LOADER]: deferredLoader(load) }), asciiOnly],
    makeAbsoluteExternalsRelative: false,
    preserveEntrySignatures: "allow-extension",
    experimental: { attachDebugInfo: "none" },
  });
  await build.write({
    dir: `build/${target}`,
    format,
    exports: "named",
    sourcemap: true,
    // The package has the source once, for all three builds.
    sourcemapExcludeSources: true,
    footer: ({ name }) => footer(format, name),
    chunkFileNames: "chunk-[name].js",
    minifyInternalExports: false,
    comments: { jsdoc: false },
    // Each file costs start-up time, so the root entry loads just one more. V8 reads a function that two entry points
    // share through a cell, which costs a single write up to a quarter of its speed; undoing that would edit the code.
    codeSplitting: {
      groups: [
        { name: "core", test: /src[\\/](support|kernels|engine|codec|arrays)[\\/]|numwire:wasm|loader/ },
      ],
    },
  });
}

function entryTypes(target, name, from) {
  if (!DEFAULT_EXPORTS.includes(name)) return `export * from ${from};\n`;
  if (target === "esm") return `export * from ${from};\nexport { default } from ${from};\n`;
  return `declare const ${name}: typeof import(${from}).default;\nexport = ${name};\n`;
}

function emitTypes() {
  execFileSync(process.execPath, [packageFile("typescript", "bin/tsc")], { stdio: "inherit" });
  cpSync("build/esm/types", "build/cjs/types", { recursive: true });
  for (const target of ["esm", "cjs"]) {
    for (const [name, path] of Object.entries(ENTRIES)) {
      writeFileSync(`build/${target}/${name}.d.ts`, entryTypes(target, name, `"./types/${path}.js"`));
    }
  }
  writeFileSync("build/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
}

function writeNotice() {
  const licence = readFileSync(packageFile("assemblyscript", "LICENSE"), "utf8");
  const credit = `build/esm and build/workerd embed ${LOADER}, by The AssemblyScript Authors.`;
  writeFileSync("build/NOTICE", `${credit}\n\n${licence}`);
}

mkdirSync("build", { recursive: true });
for (const name of readdirSync("build")) {
  if (name !== ".gitkeep") rmSync(join("build", name), { recursive: true });
}

for (const family of FAMILIES) await compileKernels(family);
// The kernel tests import src/kernels directly, and take the modules from here.
for (const [id, source] of Object.entries(wasmSources(embeddedModule)))
  writeFileSync(`build/${id.replace("numwire:", "")}.js`, source);
const loader = await embeddedLoader();
await bundle("esm", "esm", embeddedModule, loader);
await bundle("cjs", "cjs", embeddedModule, `require("${LOADER}")`);
writeFileSync("build/cjs/bswap-from-esm.js", BSWAP_FROM_ESM);
await bundle("workerd", "esm", importedModule, loader);
for (const family of FAMILIES) cpSync(`build/wasm/${family}.wasm`, `build/workerd/${family}.wasm`);
emitTypes();
writeNotice();
