// The work that real files need, against the loop that a user would write for that one file.

import * as numwire from "numwire";
import { LOOP, label, sample, viewOf } from "./data.js";

const {
  bfloat16,
  bool,
  cast,
  float32,
  float64,
  int16,
  int24,
  int32,
  packIntegers,
  record,
  safeInt64,
  strided,
  vector,
} = numwire;
const LITTLE = { endian: "little" };

function decodeGrid(view, values) {
  for (let index = 0; index < values.length; index++) {
    const raw = view.getInt16(index * 2);
    // Storing `NaN` from a conditional expression makes V8 box every value.
    if (raw === -999) values[index] = Number.NaN;
    else values[index] = raw * 0.01 + 273.15;
  }
}

function widenShorts(view, values) {
  for (let index = 0; index < values.length; index++) values[index] = view.getInt16(index * 2);
}

function decodeInt24(view, values) {
  for (let index = 0, at = 0; index < values.length; index++, at += 3)
    values[index] = (view.getInt8(at + 2) << 16) | view.getUint16(at, true);
}

function decodeBfloat16(view, words) {
  for (let index = 0; index < words.length; index++) words[index] = view.getUint16(index * 2, true) << 16;
}

function unpackTwelve(bytes, values) {
  for (let index = 0, at = 0; index < values.length; index += 2, at += 3) {
    const middle = bytes[at + 1];
    values[index] = (bytes[at] << 4) | (middle >> 4);
    values[index + 1] = ((middle & 15) << 8) | bytes[at + 2];
  }
}

function unshuffleByFour(bytes, words) {
  const count = words.length;
  for (let index = 0; index < count; index++)
    words[index] =
      bytes[index] |
      (bytes[count + index] << 8) |
      (bytes[2 * count + index] << 16) |
      (bytes[3 * count + index] << 24);
}

function decodeCorners(view, values) {
  for (let index = 0, at = 12; index < values.length; at += 50 - 36) {
    for (let corner = 0; corner < 9; corner++, at += 4) values[index++] = view.getFloat32(at, true);
  }
}

function decodeStereo(view, left, right) {
  for (let index = 0; index < left.length; index++) {
    left[index] = view.getInt16(index * 4, true) / 32_768;
    right[index] = view.getInt16(index * 4 + 2, true) / 32_768;
  }
}

function decodeRows(view, { time, value, id, flag }) {
  for (let row = 0, at = 0; row < id.length; row++, at += 21) {
    time[row] = view.getInt32(at) * 0x100000000 + view.getUint32(at + 4);
    value[row] = view.getFloat64(at + 8);
    id[row] = view.getInt32(at + 16);
    flag[row] = view.getUint8(at + 20) !== 0;
  }
}

function encodePcm(values, view) {
  for (let index = 0; index < values.length; index++)
    view.setInt16(index * 2, Math.max(-32_768, Math.min(Math.round(values[index] * 32_768), 32_767)), true);
}

/** Decodes `bytes` into `output`, which the loop may see as an array of another type. */
function decoding(codec, bytes, output, loop, seen = output) {
  const view = viewOf(bytes);
  return { output, ours: () => codec.decodeInto(bytes, output), rivals: { [LOOP]: () => loop(view, seen) } };
}

const shorts = (count) =>
  int16.encode(sample(Int16Array, count).map((value, index) => (index % 1000 < 270 ? -999 : value)));

/** Each work, its targets for 20,000 and for a million, and how to set it up. */
export const COMPOSED = {
  "int16 → float32 with scale, offset and missing": [
    [4, 3],
    (count) =>
      decoding(
        cast(int16, Float32Array, { scale: 0.01, offset: 273.15, missing: -999 }),
        shorts(count),
        new Float32Array(count),
        decodeGrid,
      ),
  ],
  "int16 → float32": [
    [2.5, 2],
    (count) => decoding(cast(int16, Float32Array), shorts(count), new Float32Array(count), widenShorts),
  ],
  "int24 → int32": [
    [4, 3],
    (count) =>
      decoding(
        int24.with(LITTLE),
        int24.encode(sample(Int32Array, count)),
        new Int32Array(count),
        decodeInt24,
      ),
  ],
  "bfloat16 → float32": [
    [2, 1.5],
    (count) => {
      const output = new Float32Array(count);
      const bytes = bfloat16.encode(sample(Float32Array, count), LITTLE);
      return decoding(bfloat16.with(LITTLE), bytes, output, decodeBfloat16, new Int32Array(output.buffer));
    },
  ],
  "12-bit integers → uint16": [
    [3, 3],
    (count) => {
      const options = { width: 12 };
      const [bytes, output] = [
        packIntegers(
          sample(Uint16Array, count).map((value) => value >> 4),
          options,
        ),
        new Uint16Array(count),
      ];
      return {
        output,
        ours: () => numwire.unpackIntegers(bytes, output, options),
        rivals: { "byte loop": () => unpackTwelve(bytes, output) },
      };
    },
  ],
  "unshuffle by 4": [
    [3, 3],
    (count) => {
      const [bytes, output] = [numwire.shuffleBytes(sample(Float32Array, count), 4), new Int32Array(count)];
      return {
        output,
        ours: () => numwire.unshuffleBytes(bytes, 4, output),
        rivals: { "byte loop": () => unshuffleByFour(bytes, output) },
      };
    },
  ],
  "nine floats out of 50-byte rows": [
    [2, 1.5],
    (count) => {
      const rows = Math.ceil(count / 9);
      const corners = strided(vector(float32.with(LITTLE), 9), 50);
      const [bytes, output] = [new Uint8Array(rows * 50), new Float32Array(rows * 9)];
      const [first, view] = [bytes.subarray(12), viewOf(bytes)];
      corners.encodeInto(sample(Float32Array, rows * 9), first);
      return {
        output,
        ours: () => corners.decodeInto(first, output),
        rivals: { [LOOP]: () => decodeCorners(view, output) },
      };
    },
  ],
  "stereo int16 → two float32 columns": [
    [1.5, 1.2],
    (count) => {
      const channel = cast(int16, Float32Array, { scale: 2 ** -15 });
      const frame = record({ left: channel, right: channel }, LITTLE);
      const [bytes, output] = [int16.encode(sample(Int16Array, 2 * count)), new Float32Array(2 * count)];
      const [columns, view] = [
        { left: output.subarray(0, count), right: output.subarray(count) },
        viewOf(bytes),
      ];
      return {
        output,
        ours: () => frame.decodeInto(bytes, columns),
        rivals: { [LOOP]: () => decodeStereo(view, columns.left, columns.right) },
      };
    },
  ],
  "21-byte rows of four unlike scalars": [
    [0.9, 0.7],
    (count) => {
      const row = record({ time: safeInt64, value: float64, id: int32, flag: bool });
      const id = sample(Int32Array, count);
      const time = Float64Array.from(id, (offset) => 1.7e12 + offset);
      const bytes = row.encode({
        time,
        value: sample(Float64Array, count),
        id,
        flag: id.map((value) => value & 1),
      });
      const columns = row.decode(bytes);
      return { ...decoding(row, bytes, columns, decodeRows), output: columns.time };
    },
  ],
  "float32 → clamped int16 PCM": [
    [],
    (count) => {
      const pcm = cast(int16.with(LITTLE), Float32Array, { scale: 2 ** -15, clamp: true });
      // No ties, which Math.round takes another way.
      const values = sample(Float32Array, count).map((value) => (Math.round(value * 1.2) + 0.25) / 32_768);
      const output = new Uint8Array(count * 2);
      const view = viewOf(output);
      return {
        output,
        ours: () => pcm.encodeInto(values, output),
        rivals: { [LOOP]: () => encodePcm(values, view) },
      };
    },
  ],
};

export const composedCases = Object.entries(COMPOSED).flatMap(([work, [targets, setUp]]) =>
  [20_000, 1e6].map((count, index) => ({
    work: `${work}, ${label(count)}`,
    targets: { [LOOP]: targets[index], "byte loop": targets[index] },
    setUp: () => setUp(count),
  })),
);
