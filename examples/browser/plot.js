import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { tick } from "./format.js";

/** A wrong type or byte order gives values near ±1e308, whose range would overflow the axis. */
const LIMIT = 1e150;

let plot;

const sizeIn = ({ clientWidth }) => ({ width: clientWidth, height: clientWidth < 500 ? 200 : 310 });

const drawable = (values) =>
  values.map((value) => (Number.isFinite(value) ? Math.max(-LIMIT, Math.min(value, LIMIT)) : null));

export function drawPlot(container, { indices, lows, highs }) {
  plot?.destroy();
  const axis = { values: (_plot, ticks) => ticks.map(tick) };
  const line = { stroke: "#2456b8", points: { show: indices.length < 50 } };
  const options = {
    ...sizeIn(container),
    scales: { x: { time: false } },
    axes: [
      { ...axis, space: 90 },
      { ...axis, size: 68 },
    ],
    series: [{ label: "index" }, { ...line, label: "highest" }, { ...line, label: "lowest" }],
    bands: [{ series: [1, 2], fill: "#2456b888" }],
  };
  plot = new uPlot(options, [indices, drawable(highs), drawable(lows)], container);
}

addEventListener("resize", () => plot?.setSize(sizeIn(plot.root.parentElement)));
