// npm run bench -- [pattern for the work] [--in pattern for the runtime] [--write]

import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { findBrowser, findProgram } from "../scripts/browsers.js";
import { findPython } from "../scripts/python.js";
import { cursorCases } from "./cases/cursors.js";
import { addonCases, firstCallCases, jvmCases, numpyCases, startUpCase } from "./cases/processes.js";
import { recordCases } from "./cases/records.js";
import { measureStreams, measureTransfers } from "./memory/measure.js";
import { runPortable } from "./portable.js";
import { runCases } from "./race.js";
import { printRow } from "./report.js";
import { runInBrowser, runInProgram } from "./runtimes.js";
import { writeDocs } from "./write-docs.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { in: { type: "string", default: "" }, write: { type: "boolean" } },
});
const filter = positionals[0] ?? "";
if (flags.write && (filter || flags.in)) throw new Error("--write needs the whole benchmark");

const results = { rows: [], versions: {}, streams: [], transfers: [] };

/** Whether a tool is there. Its absence is reported, and keeps partial figures out of the docs. */
function has(found, what) {
  if (!found && flags.write) throw new Error(`--write needs ${what}`);
  if (!found) console.log(`not measured: ${what} is missing`);
  return found;
}
const hasTool = (path) => has(existsSync(`tools/node_modules/${path}`), `${path} (npm ci --prefix tools)`);

const inBrowser = (name) => (report) => has(findBrowser(name), name) && runInBrowser(name, filter, report);
const inProgram = (name) => (report) =>
  hasTool(`.bin/${name}`) && runInProgram(`tools/node_modules/.bin/${name}`, filter, report);

const RUNTIMES = {
  async Node(report) {
    await runPortable(filter, report, true);
    const optional = [
      ...(has(findProgram("java"), "java") ? jvmCases : []),
      ...(has(findPython(), "NumPy") ? numpyCases(findPython()) : []),
      ...(hasTool("bswap") ? addonCases : []),
    ];
    await runCases(
      [...cursorCases, ...recordCases, startUpCase, ...firstCallCases, ...optional],
      filter,
      report,
    );
    if (new RegExp(filter).test("streaming")) results.streams = measureStreams();
    if (new RegExp(filter).test("memory")) results.transfers = measureTransfers();
    return process.version;
  },
  Chromium: inBrowser("Chromium"),
  Firefox: inBrowser("Firefox"),
  Bun: inProgram("bun"),
  "current Node": inProgram("node"),
};

for (const [runtime, run] of Object.entries(RUNTIMES).filter(([name]) => new RegExp(flags.in).test(name))) {
  console.log(`\n${runtime}: the rival's time over numwire's`);
  results.versions[runtime] = await run((measured) => {
    const row = {
      ...measured,
      runtime,
      target: runtime === "Node" || runtime === "Chromium" ? measured.target : undefined,
    };
    results.rows.push(row);
    printRow(row);
  });
}
if (flags.write) writeDocs(results);
