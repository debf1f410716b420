// What is kept of the values as they pass: a fixed amount, whatever the size of the file.

export const PIECE_BYTES = 1 << 20;
export const FIRST_VALUES = 6;
const PLOT_POINTS = 1000;
const IMAGE_SIDE = 1000;

/** The least and greatest finite value in each stretch of the file, so that no spike is left out. */
export function createEnvelope(count) {
  const stride = Math.ceil(count / PLOT_POINTS);
  const indices = Array.from({ length: Math.ceil(count / stride) }, (_, point) => point * stride);
  return { stride, indices, lows: indices.map(() => Infinity), highs: indices.map(() => -Infinity), nans: 0 };
}

export function addToEnvelope(envelope, values, start) {
  const { stride, lows, highs } = envelope;
  for (let index = 0; index < values.length; index++) {
    const value = values[index]; // a bigint stays one, and keeps its digits
    const point = Math.floor((start + index) / stride);
    if (Number.isNaN(value)) envelope.nans++;
    if (!Number.isFinite(Number(value))) continue;
    if (value < lows[point]) lows[point] = value;
    if (value > highs[point]) highs[point] = value;
  }
}

/** Rows of `rowLength` values as pixels: every value, or every few if there are more than a screen shows. */
export function createGrid(count, rowLength) {
  const rows = Math.ceil(count / rowLength);
  const [across, down] = [rowLength, rows].map((length) => Math.ceil(length / IMAGE_SIDE));
  const [width, height] = [Math.ceil(rowLength / across), Math.ceil(rows / down)];
  return {
    rowLength,
    rows,
    across,
    down,
    width,
    height,
    pixels: new Float64Array(width * height).fill(Number.NaN),
  };
}

export function addToGrid({ rowLength, across, down, width, height, pixels }, values, start) {
  for (let y = Math.floor(start / rowLength / down); y < height; y++) {
    const first = y * down * rowLength - start;
    if (first >= values.length) break;
    for (let x = 0; x < width; x++) {
      const value = values[first + x * across];
      if (value !== undefined) pixels[y * width + x] = Number(value);
    }
  }
}
