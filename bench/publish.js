// Writes the figures of a full run into the manual, and all of its results as data.

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { figure, summarise, table } from "./printer.js";
import { TAGS, USUAL_SIZE } from "./rows.js";

const PURE_TAGS = ["everyday", "other", "real-data", "cursor-arrays", "small"];

/** The runs that the manual quotes. All rows in all of them would take too long. */
export const PUBLISHED_RUNS = [
  { runtime: "Node", backend: "auto", tags: Object.keys(TAGS) },
  { runtime: "Chromium", backend: "auto", tags: Object.keys(TAGS) },
  { runtime: "Firefox", backend: "auto", tags: ["everyday"] },
  ...["Node", "Chromium", "Firefox"].map((runtime) => ({ runtime, backend: "js", tags: PURE_TAGS })),
];

const at = (size, ...names) => names.map((name) => [name, size]);

/** The README's rows. None owes its figure to an engine that runs the loop badly. */
const HEADLINES = [
  ...at(USUAL_SIZE, "float64, encode", "12-bit integers, unpack"),
  ...at(USUAL_SIZE, "masked int16 grid as float32, decode", "masked int16 grid as float32, encode"),
  ...at(USUAL_SIZE, "PCM int16 LE as float32, encode", "21-byte records, decode"),
  ...at(16, "float64, encode"),
];

/** The rows of the performance page, each as its name and its size. */
export const HIGHLIGHTS = [
  ...HEADLINES,
  ...[256, 1e6].flatMap((size) => at(size, "float64, encode")),
  ...at(USUAL_SIZE, "float64, encode to new bytes", "float64 from a plain array", "float64, decode"),
  ...at(USUAL_SIZE, "float64, resident decodeInPlace", "codec.read, float64", "int16, decode"),
  ...at(USUAL_SIZE, "PCM int16 LE as float32, decode", "stereo int16 LE as float32, decode"),
  ...at(USUAL_SIZE, "rows of 3 float32 LE, decode", "rows of 8 float32 LE, encode"),
  ...at(USUAL_SIZE, "int24 LE, decode", "bfloat16 LE, decode", "unshuffleBytes by 4", "text(8), decode"),
  ...at(
    USUAL_SIZE,
    "deltaDecode, uint16 rows",
    "one int32 of each row, decode",
    "1000-field records, decode",
  ),
];

/** The rows that are compared with packages too. */
export const OBJECT_ROWS = [
  ...at(2000, ...["encodeInto", "box", "decodeToColumns"].map((work) => `objects of 6 fields, ${work}`)),
  ...[8, 64].flatMap((size) => at(size, "a Java message, write", "a Java message, read")),
];

function objectTable(runs) {
  const rivals = ["loop", "avsc", "binary-parser", "msgpackr", "JSON"];
  const { results } = runs.find((run) => run.runtime === "Node" && run.backend === "auto");
  const body = OBJECT_ROWS.map(([name, size]) => {
    const { ratios } = results.find((result) => result.name === name && result.size === size);
    return [name, size.toLocaleString("en"), ...rivals.map((rival) => figure(ratios[rival]))];
  });
  return table([["work", "rows, or array length", ...rivals], ...body]);
}

/** The copies alone cannot take longer than the whole call, so a limit below the figure was mistimed. */
const soundLimit = ({ limit, ratios }) => (limit >= ratios.loop ? limit : undefined);

/** Each runtime has two columns. `secondFigure` is given a row's results on the default and the `js` backend. */
function rowTable(runs, rows, secondHeading, secondFigure) {
  const body = rows.map(([name, size]) => {
    const cells = ["Node", "Chromium"].flatMap((runtime) => {
      const [usual, pure] = ["auto", "js"]
        .map((backend) => runs.find((run) => run.runtime === runtime && run.backend === backend))
        .map(({ results }) => results.find((result) => result.name === name && result.size === size));
      return [usual.ratios.loop, secondFigure(usual, pure)].map(figure);
    });
    return [name, size.toLocaleString("en"), ...cells];
  });
  return table([["work", "values", "Node", secondHeading, "Chromium", secondHeading], ...body]);
}

function meanTable(runs, backend) {
  const body = ["everyday", "other", "real-data", "kinds-decode", "kinds-encode"].flatMap((tag) =>
    runs
      .filter((run) => run.backend === backend && run.tags.includes(tag))
      .map(({ runtime, results }) => {
        const tagged = results.filter(({ tags }) => tags.includes(tag));
        const { mean, worst } = summarise(tagged, "loop");
        return [`\`${tag}\``, runtime, figure(mean), figure(worst.ratios.loop), worst.name];
      }),
  );
  return table([["calls", "runtime", "mean", "worst", "the worst row"], ...body]);
}

function csvOf(runs) {
  const lines = runs.flatMap(({ runtime, backend, results }) =>
    results.flatMap(({ name, size, tags, nanoseconds, ratios, limit }) =>
      Object.entries(ratios).map(([rival, ratio]) => [
        ...[runtime, backend, `"${name}"`, size, tags.join(" "), Math.round(nanoseconds)],
        ...[rival, ratio.toPrecision(3), rival === "loop" ? limit?.toPrecision(3) : ""],
      ]),
    ),
  );
  return `runtime,backend,row,values,tags,nanoseconds,rival,times faster,limit\n${lines.join("\n")}\n`;
}

/** Writes the data, and replaces what lies between the `bench` comments of the pages. `costs` are ready tables. */
export function publish(runs, costs) {
  writeFileSync("docs/benchmark-results.csv", csvOf(runs));
  const versions = new Set(runs.map((run) => `${run.runtime} ${run.version}`));
  const sections = {
    ...costs,
    machine: `${cpus()[0].model}, ${cpus().length} cores, ${process.platform} ${process.arch}. ${[...versions].join(", ")}.`,
    headlines: rowTable(runs, HEADLINES, "without wasm", (_, pure) => pure.ratios.loop),
    highlights: rowTable(runs, HIGHLIGHTS, "its limit", soundLimit),
    objects: objectTable(runs),
    means: meanTable(runs, "auto"),
    "js-means": meanTable(runs, "js"),
  };
  const marked = /(<!-- bench:([\w-]+) -->\n)[\s\S]*?(<!-- \/bench -->)/g;
  const fill = (_, open, name, close) => `${open}${sections[name]}\n${close}`;
  for (const page of ["README.md", "docs/performance.md"])
    writeFileSync(page, readFileSync(page, "utf8").replace(marked, fill));
}
