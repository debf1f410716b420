import { CHARTED_RUNTIMES, HIGHLIGHTS, ratioOf } from "./highlights.js";

const COLOURS = { Node: "#2563eb", Chromium: "#f59e0b" };
const [WIDTH, LEFT, TOP, ROW_HEIGHT, BAR_HEIGHT] = [820, 310, 56, 26, 10];
const TICKS = [0.125, 0.25, 0.5, 1, 2, 4, 8, 16, 32];

const x = (ratio) => Math.round(LEFT + ((Math.log2(ratio) + 3.5) / 9.5) * (WIDTH - LEFT));
const text = (at, y, content, attributes = "") => `<text x="${at}" y="${y}" ${attributes}>${content}</text>`;

/** An SVG of numwire against the hand-written loops, on a log scale with bars that start at 1. */
export function drawChart(rows) {
  const shown = HIGHLIGHTS.flatMap((each) =>
    CHARTED_RUNTIMES.map((runtime) => ({ work: each.label, runtime, ratio: ratioOf(rows, each, runtime) })),
  );
  const works = HIGHLIGHTS.map(({ label }) => label);
  const bottom = TOP + works.length * ROW_HEIGHT;
  const grid = TICKS.flatMap((tick) => [
    `<path d="M${x(tick)} ${TOP - 4}V${bottom}" stroke="${tick === 1 ? "#111" : "#ddd"}"/>`,
    text(x(tick), TOP - 10, `${tick}×`, 'text-anchor="middle"'),
  ]);
  const labels = works.map((work, index) =>
    text(LEFT - 8, TOP + index * ROW_HEIGHT + 14, work, 'text-anchor="end"'),
  );
  const bars = shown.flatMap(({ work, runtime, ratio }) => {
    const y = TOP + works.indexOf(work) * ROW_HEIGHT + (runtime === "Node" ? 0 : BAR_HEIGHT);
    return [
      `<path d="M${x(1)} ${y}H${x(ratio)}v${BAR_HEIGHT}H${x(1)}z" fill="${COLOURS[runtime]}"/>`,
      text(x(Math.max(ratio, 1)) + 4, y + 9, ratio.toFixed(ratio < 1 ? 2 : 1), 'font-size="10"'),
    ];
  });
  const legend = Object.entries(COLOURS).map(([name, colour], index) =>
    text(WIDTH - 170 + index * 70, 22, `■ ${name}`, `fill="${colour}"`),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 8}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(12, 22, "A hand-written loop's time over numwire's. Right of 1× is faster.", 'font-weight="bold"'),
    ...legend,
    ...grid,
    ...labels,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
