// Results as averages and as text, for the terminal and for the manual.

/** The middle number. */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The geometric `mean` of the results' ratios against one rival, and the `worst` of those results. */
export function summarise(results, rival) {
  const ranked = results.filter(({ ratios }) => ratios[rival]);
  ranked.sort((a, b) => a.ratios[rival] - b.ratios[rival]);
  const sumOfLogs = ranked.reduce((sum, { ratios }) => sum + Math.log(ratios[rival]), 0);
  return { count: ranked.length, mean: Math.exp(sumOfLogs / ranked.length), worst: ranked[0] };
}

/** A ratio, to the digits that mean something. */
export const figure = (ratio) => (ratio ? ratio.toFixed(ratio < 10 ? 2 : 0) : "-");

/** A Markdown table. The first row is its head. */
export const table = ([head, ...body]) =>
  [head, head.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

const line = (name, size, time, rest) =>
  console.log(`${name.padEnd(42)}${String(size).padStart(8)}${time.padStart(10)}  ${rest}`.trimEnd());

/** The heading of one run, whose figures compare numwire with the `rivals`. */
export function printHeading(runtime, backend, rivals) {
  console.log(`\n${runtime}, ${backend} backend: how many times faster numwire is. Higher is better.`);
  line("row", "values", "µs a call", rivals.map((name) => name.padStart(7)).join(" "));
}

/** One line, with a column for each of the `rivals`, and any other rival by name. */
export function printResult({ name, size, nanoseconds, ratios, limit }, rivals) {
  const columns = rivals.map((rival) => figure(ratios[rival]).padStart(7));
  const others = Object.entries({ limit, ...ratios })
    .filter(([rival, ratio]) => ratio && !rivals.includes(rival))
    .map(([rival, ratio]) => ` ${rival} ${figure(ratio)}`);
  line(name, size, (nanoseconds / 1000).toFixed(2), [...columns, ...others].join(" "));
}

/** The geometric mean and the worst row of each tag and size, and of all the results. */
export function printSummary(results, rivals) {
  const groups = new Map();
  for (const result of results) {
    for (const key of result.tags.map((tag) => `${tag}, ${result.size} values`))
      groups.set(key, [...(groups.get(key) ?? []), result]);
  }
  if (groups.size > 1) groups.set("all", results);
  for (const rival of rivals) {
    console.log(`against ${rival}:`);
    for (const [key, group] of groups) {
      const { count, mean, worst } = summarise(group, rival);
      if (count < 2) continue;
      const lowest = `worst ${figure(worst.ratios[rival])} (${worst.name}, ${worst.size})`;
      console.log(`  ${key.padEnd(30)}${String(count).padStart(4)} rows  mean ${figure(mean)}  ${lowest}`);
    }
  }
}
