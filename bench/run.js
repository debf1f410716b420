// The benchmark's command. rows.js says what is timed, runner.js times it, and printer.js prints it.

import { parseArgs } from "node:util";
import { COSTS } from "./costs/tables.js";
import { printHeading, printResult, printSummary } from "./printer.js";
import { PUBLISHED_RUNS, publish } from "./publish.js";
import { buildsOf } from "./releases.js";
import { selectRows, TAGS } from "./rows.js";
import { RUNTIMES } from "./runtimes.js";

const BACKENDS = ["auto", "wasm", "js"];

const USAGE = `npm run bench -- [pattern for the rows' names] [options]

  --tag      ${Object.keys(TAGS)}
  --in       ${Object.keys(RUNTIMES)} (by default Node)
  --backend  ${BACKENDS} (by default auto)
  --size     how many values, such as 256,20000,1000000 (by default each row's own)
  --against  commits to compare with, in place of the loops
  --quick    fewer and shorter rounds
  --costs    ${Object.keys(COSTS)}: measures these in place of the rows
  --write    runs all that the manual quotes, and rewrites its tables

An option that takes a value takes several, with commas between them.`;

/** Each contender warms up for `warmUpMs`. A round then takes `samples` of it, each `sampleMs` long. */
const PACES = {
  full: { warmUpMs: 75, rounds: 9, samples: 3, sampleMs: 0.8 },
  quick: { warmUpMs: 30, rounds: 7, samples: 2, sampleMs: 0.6 },
};

const ofType = (type, ...names) => Object.fromEntries(names.map((name) => [name, { type }]));
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ...ofType("string", "tag", "in", "backend", "size", "against", "costs"),
    ...ofType("boolean", "quick", "write", "help"),
  },
});

function refuse(reason) {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(1);
}

function listOf(flag, choices) {
  const chosen = flags[flag]?.split(",");
  const unknown = chosen?.find((name) => !choices.includes(name));
  return unknown === undefined ? chosen : refuse(`--${flag} has no "${unknown}".`);
}

const sizes = flags.size?.split(",").map(Number);
if (sizes?.some((size) => !(Number.isInteger(size) && size >= 16))) refuse("--size starts at 16.");
if (flags.write && process.argv.length > 3) refuse("--write takes no pattern and no other option.");
const selection = { pattern: positionals.join("|"), tags: listOf("tag", Object.keys(TAGS)), sizes };
if (selectRows(selection).length === 0) refuse("No row matches.");
const builds = buildsOf(flags.against?.split(",") ?? []);

async function measureRows(runs) {
  const rivals = flags.against ? builds.slice(1).map(({ name }) => name) : ["loop"];
  const pace = flags.quick ? PACES.quick : PACES.full;
  const measured = [];
  for (const { runtime, backend, tags } of runs) {
    const results = [];
    const plan = { selection: { ...selection, tags }, backend, pace, builds };
    printHeading(runtime, backend, rivals);
    const version = await RUNTIMES[runtime](plan, (result) => {
      results.push(result);
      printResult(result, rivals);
    });
    printSummary(results, rivals);
    measured.push({ runtime, backend, tags, version, results });
  }
  return measured;
}

async function measureCosts(names) {
  const tables = {};
  for (const name of names) {
    tables[name] = await COSTS[name](builds);
    console.log(`\n${tables[name]}`);
  }
  return tables;
}

const runs = (listOf("in", Object.keys(RUNTIMES)) ?? ["Node"]).flatMap((runtime) =>
  (listOf("backend", BACKENDS) ?? ["auto"]).map((backend) => ({ runtime, backend, tags: selection.tags })),
);

if (flags.help) console.log(USAGE);
else if (flags.costs) await measureCosts(listOf("costs", Object.keys(COSTS)));
else if (flags.write) publish(await measureRows(PUBLISHED_RUNS), await measureCosts(Object.keys(COSTS)));
else await measureRows(runs);
