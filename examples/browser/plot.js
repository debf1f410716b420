import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { fractionOf, labelsFor, rangeOf, ticksIn } from "./axis.js";
import { exactly, grouped } from "./format.js";

const DIGIT_PIXELS = 7;

let plot;

const sizeIn = ({ clientWidth }) => ({ width: clientWidth, height: clientWidth < 500 ? 180 : 310 });

const widthOf = (labels) => DIGIT_PIXELS * Math.max(...labels.map(({ length }) => length), 1);

/** uPlot is given each value as a fraction of the range, since its own axes fail on very narrow or very wide ones. */
export function drawPlot(container, envelope, areFloat32) {
  plot?.destroy();
  const { indices, lows, highs } = envelope;
  const range = rangeOf(envelope);
  const heightOf = (value) => (Number.isFinite(Number(value)) ? fractionOf(Number(value), range) : null);
  const ticks = ticksIn(range);
  const labels = labelsFor(ticks);
  const indexWidth = widthOf([grouped(indices.at(-1))]);
  const line = (label, values) => ({
    label,
    stroke: "#2456b8",
    points: { show: indices.length < 50 },
    value: (_plot, height, _series, point) => (height === null ? "" : exactly(values[point], areFloat32)),
  });
  const options = {
    ...sizeIn(container),
    padding: [10, indexWidth / 2 + 5, 0, 0],
    scales: { x: { time: false }, y: { range: [-0.05, 1.05] } },
    axes: [
      {
        space: indexWidth + 15,
        size: 30,
        values: (_plot, splits) => splits.map((index) => (Number.isInteger(index) ? grouped(index) : "")),
      },
      { size: widthOf(labels) + 20, splits: () => ticks.map(heightOf), values: () => labels },
    ],
    series: [{ label: "index" }, line("highest", highs), line("lowest", lows)],
    bands: [{ series: [1, 2], fill: "#2456b888" }],
  };
  plot = new uPlot(options, [indices, highs.map(heightOf), lows.map(heightOf)], container);
}

addEventListener("resize", () => plot?.setSize(sizeIn(plot.root.parentElement)));
