import { transpose } from "numwire";
import { fractionOf, labelsFor, rangeOf } from "./axis.js";
import { grouped } from "./format.js";

/** From dark blue to yellow, rising in lightness, so that it reads in grey and to most eyes. */
const COLOURS = [
  [38, 24, 96],
  [44, 92, 160],
  [36, 156, 148],
  [132, 204, 88],
  [252, 232, 72],
];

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
export function drawImage(figure, grid, envelope, firstRow) {
  const { width, height, pixels, rowLength, rows } = firstRow === "left" ? transposed(grid) : grid;
  const range = rangeOf(envelope);
  const image = new ImageData(width, height);
  for (const [index, value] of pixels.entries())
    if (Number.isFinite(value)) image.data.set([...colourAt(fractionOf(value, range)), 255], index * 4);
  const canvas = Object.assign(figure.querySelector("canvas"), { width, height });
  canvas.getContext("2d").putImageData(image, 0, 0);
  canvas.style.width = `min(100%, max(var(--picture-height) * ${rowLength / rows}, 120px))`;
  canvas.style.aspectRatio = `${rowLength} / ${rows}`;
  canvas.style.scale = firstRow === "bottom" ? "1 -1" : "";
  figure.querySelector("#colours").style.background =
    `linear-gradient(to right, ${COLOURS.map((colour) => `rgb(${colour})`)})`;
  const [low = "", high = ""] = range.low <= range.high ? labelsFor([range.low, range.high]) : [];
  figure.querySelector("#low").textContent = low;
  figure.querySelector("#high").textContent = high;
  figure.querySelector("#shape").textContent =
    `${grouped(rowLength)} × ${grouped(rows)}${envelope.nans > 0 ? "; grey is NaN" : ""}`;
}
