import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { drawChart } from "./chart.js";

const PAGE = "docs/performance.md";

const figure = (ratio) => ratio.toFixed(ratio < 10 ? 2 : 0);
const misses = ({ ratio, target }) => target !== undefined && Number(figure(ratio)) < target;

function duration(nanoseconds) {
  const [unit, size] = [
    ["ms", 1e6],
    ["µs", 1e3],
    ["ns", 1],
  ].find(([, scale]) => nanoseconds >= scale);
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`;
}

export function printRow(row) {
  const verdict = row.target === undefined ? "" : `target ${row.target}${misses(row) ? "  MISSED" : ""}`;
  console.log(
    row.work.padEnd(64),
    duration(row.nanoseconds).padStart(8),
    "",
    row.rival.padEnd(38),
    figure(row.ratio).padStart(5),
    "",
    verdict,
  );
}

const table = (head, body) =>
  [head, head.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function ratioTable({ rows, versions }) {
  const runtimes = Object.keys(versions);
  const cell = (row) => {
    if (!row) return "";
    const text = figure(row.ratio) + (row.target === undefined ? "" : ` (${row.target})`);
    return misses(row) ? `**${text}**` : text;
  };
  const body = rows
    .filter(({ runtime }) => runtime === "Node")
    .map(({ work, rival, nanoseconds }) => [
      work,
      duration(nanoseconds),
      rival,
      ...runtimes.map((runtime) =>
        cell(rows.find((row) => row.runtime === runtime && row.work === work && row.rival === rival)),
      ),
    ]);
  return table(["work", "ours in Node", "rival", ...runtimes], body);
}

/** Rewrites the parts of the performance page that lie between its `bench` comments, and its chart. */
export function writeDocs(results) {
  const versions = Object.entries(results.versions).map(
    ([name, version]) => `${name} ${version.replace(/^v/, "")}`,
  );
  const sections = {
    machine: `${cpus()[0].model}, ${cpus().length} cores, ${process.platform} ${process.arch}. ${versions.join(", ")}.`,
    ratios: ratioTable(results),
    streams: table(
      ["streamed", "time", "peak process memory"],
      results.streams.map(({ gibibytes, seconds, peakMiB }) => [
        `${gibibytes} GiB`,
        `${seconds.toFixed(1)} s`,
        `${peakMiB.toFixed(0)} MiB`,
      ]),
    ),
  };
  const between = /(<!-- bench:(\w+) -->\n)[\s\S]*?(<!-- \/bench -->)/g;
  writeFileSync(
    PAGE,
    readFileSync(PAGE, "utf8").replace(
      between,
      (_, open, name, close) => `${open}${sections[name]}\n${close}`,
    ),
  );
  writeFileSync("docs/performance.svg", drawChart(results.rows));
}
