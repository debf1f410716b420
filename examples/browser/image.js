import { transpose } from "numwire";
import { tick } from "./format.js";

/** From dark blue to yellow, rising in lightness, so that it reads in grey and to most eyes. */
const COLOURS = [
  [38, 24, 96],
  [44, 92, 160],
  [36, 156, 148],
  [132, 204, 88],
  [252, 232, 72],
];
const MAX_HEIGHT = 420;

function colourAt(fraction) {
  const place = fraction * (COLOURS.length - 1);
  const below = Math.min(Math.floor(place), COLOURS.length - 2);
  return COLOURS[below].map(
    (level, channel) => level + (COLOURS[below + 1][channel] - level) * (place - below),
  );
}

const transposed = ({ width, height, pixels, rowLength, rows }) => ({
  width: height,
  height: width,
  pixels: transpose(pixels, width),
  rowLength: rows,
  rows: rowLength,
});

/** Draws a grid and its colour scale in `figure`. What is not a finite number stays clear. */
export function drawImage(figure, grid, { lows, highs, nans }, firstRow) {
  const { width, height, pixels, rowLength, rows } = firstRow === "left" ? transposed(grid) : grid;
  const [low, high] = [Math.min(...lows), Math.max(...highs)];
  const image = new ImageData(width, height);
  for (const [index, value] of pixels.entries()) {
    // Halved, since the span of two doubles may overflow.
    const fraction = high > low ? (value / 2 - low / 2) / (high / 2 - low / 2) || 0 : 0.5;
    if (Number.isFinite(value)) image.data.set([...colourAt(fraction), 255], index * 4);
  }
  const canvas = Object.assign(figure.querySelector("canvas"), { width, height });
  canvas.getContext("2d").putImageData(image, 0, 0);
  canvas.style.width = `min(100%, ${Math.max((MAX_HEIGHT * rowLength) / rows, 120)}px)`;
  canvas.style.aspectRatio = `${rowLength} / ${rows}`;
  canvas.style.scale = firstRow === "bottom" ? "1 -1" : "";
  figure.querySelector("#colours").style.background =
    `linear-gradient(to right, ${COLOURS.map((colour) => `rgb(${colour})`)})`;
  figure.querySelector("#low").textContent = low <= high ? tick(low) : "";
  figure.querySelector("#high").textContent = low <= high ? tick(high) : "";
  figure.querySelector("#shape").textContent =
    `${tick(rowLength)} × ${tick(rows)}${nans > 0 ? "; grey is NaN" : ""}`;
}
