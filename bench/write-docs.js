import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { drawChart } from "./chart.js";
import { CHARTED_RUNTIMES, HIGHLIGHTS, ratioOf } from "./highlights.js";
import { duration, figure } from "./report.js";

const table = (head, body) =>
  [head, head.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

const highlightTable = (rows, highlights) =>
  table(
    ["work", ...CHARTED_RUNTIMES],
    highlights.map((each) => [
      each.label,
      ...CHARTED_RUNTIMES.map((runtime) => figure(ratioOf(rows, each, runtime))),
    ]),
  );

function ratioTable(rows, runtimes) {
  const key = ({ work, rival }) => `${work} | ${rival}`;
  const body = [...new Set(rows.map(key))].map((each) => {
    const inEach = runtimes.map((runtime) =>
      rows.find((row) => key(row) === each && row.runtime === runtime),
    );
    return [
      each,
      inEach[0] ? duration(inEach[0].nanoseconds) : "",
      ...inEach.map((row) => (row ? figure(row.ratio) : "")),
    ];
  });
  return table(["work", "rival", "ours in Node", ...runtimes], body);
}

function sweepSections(rows) {
  return CHARTED_RUNTIMES.flatMap((runtime) =>
    [false, true].map((allocates) => {
      const worst = rows.filter((row) => row.runtime === runtime && row.sweep?.allocates === allocates);
      const { races, median } = worst[0].sweep;
      const summary = `${runtime}, calls that ${allocates ? "allocate" : "do not allocate"}: ${races} races, with a median of ${figure(median)}. The worst:`;
      return `${summary}\n\n${table(
        ["work", "ratio"],
        worst.map(({ work, ratio }) => [work.replace("sweep: ", ""), figure(ratio)]),
      )}`;
    }),
  );
}

const mebibytes = (count) => `${count.toFixed(0)} MiB`;

const memoryTable = (transfers) =>
  table(
    ["work", "size", "extra at the peak", "kept afterwards", "the same with Buffer"],
    transfers.map((each) => [
      each.work,
      ...[each.mebibytes, each.extraMiB, each.keptMiB, each.rivalMiB].map(mebibytes),
    ]),
  );

function resultsPage({ rows, versions, streams, transfers }, machine) {
  const sections = [
    "# Benchmark results",
    `Written by \`npm run bench -- --write\`; [the performance page](performance.md#method) has the method. Each figure is the rival's time over numwire's. ${machine}`,
    ratioTable(
      rows.filter(({ sweep }) => !sweep),
      Object.keys(versions),
    ),
    "## The sweep",
    ...sweepSections(rows),
    "## Memory",
    memoryTable(transfers),
    "Rows of 21 bytes through `decodeStream` and `encodeStream`, in chunks of 64 KiB:",
    table(
      ["streamed", "time", "peak process memory"],
      streams.map(({ gibibytes, seconds, peakMiB }) => [
        `${gibibytes} GiB`,
        `${seconds.toFixed(1)} s`,
        mebibytes(peakMiB),
      ]),
    ),
  ];
  return `${sections.join("\n\n")}\n`;
}

/** Writes the results and the chart, and rewrites what lies between `bench` comments in the pages that quote them. */
export function writeDocs(results) {
  const versions = Object.entries(results.versions).map(
    ([name, version]) => `${name} ${version.replace(/^v/, "")}`,
  );
  const sections = {
    machine: `${cpus()[0].model}, ${cpus().length} cores, ${process.platform} ${process.arch}. ${versions.join(", ")}.`,
    highlights: highlightTable(results.rows, HIGHLIGHTS),
    headlines: highlightTable(
      results.rows,
      HIGHLIGHTS.filter(({ isHeadline }) => isHeadline),
    ),
    memory: memoryTable(results.transfers.filter(({ mebibytes: size }) => size === 300)),
  };
  const between = /(<!-- bench:(\w+) -->\n)[\s\S]*?(<!-- \/bench -->)/g;
  for (const page of ["README.md", "docs/performance.md"])
    writeFileSync(
      page,
      readFileSync(page, "utf8").replace(
        between,
        (_, open, name, close) => `${open}${sections[name]}\n${close}`,
      ),
    );
  writeFileSync("docs/benchmark-results.md", resultsPage(results, sections.machine));
  writeFileSync("docs/performance.svg", drawChart(results.rows));
}
