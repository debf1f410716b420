import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { drawChart } from "./chart.js";
import { CHARTED_RUNTIMES, HIGHLIGHTS, limitOf, ratioOf } from "./highlights.js";
import { duration, figure, misses, quantity } from "./report.js";

const table = (head, body) =>
  [head, head.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function highlightTable(rows, highlights) {
  const cellsOf = (highlight, runtime) => {
    const limit = limitOf(rows, highlight, runtime);
    return [figure(ratioOf(rows, highlight, runtime)), limit ? figure(limit) : ""];
  };
  return table(
    ["work", ...CHARTED_RUNTIMES.flatMap((runtime) => [runtime, "its limit"])],
    highlights.map((each) => [each.label, ...CHARTED_RUNTIMES.flatMap((runtime) => cellsOf(each, runtime))]),
  );
}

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

const mebibytes = (count) => quantity(count, "MiB");

const transferTable = (rows) =>
  table(
    ["work", "size", "extra at the peak", "kept afterwards", "the same with Buffer"],
    rows.map(({ amount, transfer }) => [
      transfer.name,
      ...[transfer.mebibytes, amount, transfer.keptMiB, transfer.rivalMiB].map(mebibytes),
    ]),
  );

const streamTable = (rows) =>
  table(
    ["streamed", "time", "peak process memory"],
    rows.map(({ amount, stream }) => [
      `${stream.gibibytes} GiB`,
      `${stream.seconds.toFixed(1)} s`,
      mebibytes(amount),
    ]),
  );

const costTable = (rows) =>
  table(
    ["cost", "in Node"],
    rows
      .filter((row) => "amount" in row && !row.transfer && !row.stream)
      .map(({ work, amount, unit }) => [work.replace("memory:", "extra memory of"), quantity(amount, unit)]),
  );

const missTable = (rows) =>
  table(
    ["work", "rival", "runtime", "figure", "target"],
    rows
      .filter(misses)
      .map(({ work, rival, runtime, ratio, target, amount, unit, most }) =>
        rival
          ? [work, rival, runtime, figure(ratio), target]
          : [work, "", runtime, quantity(amount, unit), `at most ${most}`],
      ),
  );

function resultsPage(rows, runtimes, machine) {
  const sections = [
    "# Benchmark results",
    `Written by \`npm run bench -- --write\`; [the performance page](performance.md#method) has the method. Each figure is the rival's time over numwire's. ${machine}`,
    ratioTable(
      rows.filter(({ rival, sweep }) => rival && !sweep),
      runtimes,
    ),
    "## The sweep",
    ...sweepSections(rows),
    "## Memory",
    transferTable(rows.filter(({ transfer }) => transfer)),
    costTable(rows),
    "Rows of 21 bytes through `decodeStream` and `encodeStream`, in chunks of 64 KiB:",
    streamTable(rows.filter(({ stream }) => stream)),
    "## Missed targets",
    missTable(rows),
  ];
  return `${sections.join("\n\n")}\n`;
}

/** Writes the results and the chart, and rewrites what lies between `bench` comments in the pages that quote them. */
export function writeDocs(rows, versions) {
  const runtimes = Object.entries(versions).map(([name, version]) => `${name} ${version.replace(/^v/, "")}`);
  const sections = {
    machine: `${cpus()[0].model}, ${cpus().length} cores, ${process.platform} ${process.arch}. ${runtimes.join(", ")}.`,
    highlights: highlightTable(rows, HIGHLIGHTS),
    headlines: highlightTable(
      rows,
      HIGHLIGHTS.filter(({ isHeadline }) => isHeadline),
    ),
    memory: transferTable(rows.filter(({ transfer }) => transfer?.mebibytes === 300)),
    costs: costTable(rows),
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
  writeFileSync("docs/benchmark-results.md", resultsPage(rows, Object.keys(versions), sections.machine));
  writeFileSync("docs/performance.svg", drawChart(rows));
}
