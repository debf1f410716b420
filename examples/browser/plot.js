import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";

const HEIGHT = 260;
/** A wrong type or byte order gives values near ±1e308, whose range would overflow the axis. */
const LIMIT = 1e150;

let plot;

const drawable = (values) =>
  values.map((value) => (Number.isFinite(value) ? Math.max(-LIMIT, Math.min(value, LIMIT)) : null));

export function tick(value) {
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7);
  return isPlain ? value.toLocaleString("en") : value.toExponential(1);
}

export function drawPlot(container, { indices, lows, highs }) {
  plot?.destroy();
  const axis = { values: (_plot, ticks) => ticks.map(tick) };
  const line = { stroke: "#2563eb", points: { show: indices.length < 50 } };
  const options = {
    width: container.clientWidth,
    height: HEIGHT,
    scales: { x: { time: false } },
    axes: [
      { ...axis, space: 90 },
      { ...axis, size: 80 },
    ],
    series: [{ label: "index" }, { ...line, label: "highest" }, { ...line, label: "lowest" }],
    bands: [{ series: [1, 2], fill: "#2563eb44" }],
  };
  plot = new uPlot(options, [indices, drawable(highs), drawable(lows)], container);
}

addEventListener("resize", () =>
  plot?.setSize({ width: plot.root.parentElement.clientWidth, height: HEIGHT }),
);
