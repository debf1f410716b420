// What numwire costs apart from the time of a warm call: start-up, memory, flushes and bundle size.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { range } from "../jobs/data.js";
import { median, table } from "../printer.js";
import { dependents } from "./dependents.js";

/** Runs a script in a new process. With no environment, nothing else (such as extra certificates) pads its start. */
const ask = (...args) => JSON.parse(execFileSync(process.execPath, args.map(String), { env: {} }));

function startUp(builds) {
  const urls = builds.map(({ folder }) => pathToFileURL(join(folder, "index.js")));
  const body = [2000, 20_000, 1e6].map((count) => {
    const start = (...url) => ask("bench/costs/start-up.js", count, ...url);
    const rounds = range(9).map(() => [start(), ...urls.map((url) => start(url))]);
    const cell = (index, part) => `${median(rounds.map((round) => round[index][part])).toFixed(1)} ms`;
    const ours = urls.flatMap((_, index) => [cell(index + 1, "importMs"), cell(index + 1, "callMs")]);
    return [count.toLocaleString("en"), ...ours, cell(0, "callMs")];
  });
  const head = builds.flatMap(({ name }) => [`importing ${name}`, "its first call"]);
  return table([["values", ...head, "a loop's first call"], ...body]);
}

function memory() {
  const folder = mkdtempSync(join(tmpdir(), "numwire-"));
  const path = join(folder, "data");
  const probe = (...args) => ask("--expose-gc", "bench/costs/memory.js", ...args);
  const cell = (mebibytes) => `${Math.round(Math.max(mebibytes, 0))} MiB`;
  try {
    writeFileSync(path, "");
    truncateSync(path, 300 * 2 ** 20);
    const body = probe().map((name) => [name, ...probe(name, path).map(cell)]);
    return table([["work on 300 MiB", "extra at the peak", "kept afterwards"], ...body]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The time for each message should be no longer at the larger count. */
function flushes(builds) {
  const body = [3000, 30_000].map((count) => {
    const cells = builds.map(({ folder }) => {
      const time = () => ask("bench/costs/flushes.js", count, pathToFileURL(join(folder, "java.js")));
      return `${((median(range(3).map(time)) * 1000) / count).toFixed(1)} µs`;
    });
    return [count.toLocaleString("en"), ...cells];
  });
  return table([["messages", ...builds.map(({ name }) => `time for each in ${name}`)], ...body]);
}

/** The calls that take more than twice as long on some values as on smooth ones. */
function cliffs() {
  const body = ["wasm", "js"].flatMap((backend) =>
    ask("bench/costs/cliffs.js", backend)
      .filter(([, , ratio]) => ratio > 2)
      .map(([name, kind, ratio]) => [name, backend, kind, ratio.toFixed(1)]),
  );
  return table([["call", "backend", "its slowest values", "times as long"], ...body]);
}

const only = (names, entry = "index") => `export { ${names} } from "./${entry}.js";`;
const all = (entry) => `export * from "./${entry}.js";`;

const BUNDLES = {
  "`{ unpackIntegers }`": only("unpackIntegers"),
  "`{ float64 }`": only("float64"),
  "`{ record, int16 }`": only("record, int16"),
  "`{ cast, int16 }`": only("cast, int16"),
  "Java's `{ Double }`": only("Double", "java"),
  "`{ DataOutputStream }`": only("DataOutputStream", "java"),
  "`{ DataInputStream }`": only("DataInputStream", "java"),
  "`{ BinaryWriter }`": only("BinaryWriter", "dotnet"),
  "`{ BinaryReader }`": only("BinaryReader", "dotnet"),
  "all of `numwire`": all("index"),
  "all of `numwire/java`": all("java"),
  "all of `numwire/dotnet`": all("dotnet"),
  "`numwire/ieee754`": `${all("ieee754")} export { default } from "./ieee754.js";`,
};

async function bundleSize(contents, { folder }) {
  const stdin = { contents, resolveDir: folder };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  return `${(gzipSync(outputFiles[0].text).length / 1000).toFixed(1)} KB`;
}

async function size(builds) {
  const body = [];
  for (const [label, contents] of Object.entries(BUNDLES))
    body.push([label, ...(await Promise.all(builds.map((each) => bundleSize(contents, each))))]);
  return table([["import", ...builds.map(({ name }) => `size of ${name}`)], ...body]);
}

/** Each takes the builds to measure, and gives a table. Memory and dependents are measured only for this build. */
export const COSTS = { "start-up": startUp, memory, flushes, cliffs, size, dependents };
