// The rows that docs/performance.md and its chart show, and those of them that the README repeats.

const LOOP = /loop/;

/** Each is a label, the work, a pattern for its rival, and whether the README has it. */
export const HIGHLIGHTS = [
  ["float64.encode", "allocating float64.encode, 20,000", LOOP, true],
  ["float64.decode", "allocating float64.decode, 20,000", LOOP],
  ["float64.encodeInto", "float64.encodeInto, 20,000", LOOP, true],
  ["float64.encodeInto, a million", "float64.encodeInto, 1M", LOOP],
  ["float64.decodeInto", "float64.decodeInto, 20,000", LOOP],
  ["float64.decodeInPlace, resident", "resident float64.decodeInPlace, 20,000", LOOP],
  ["int16.decodeInto", "int16.decodeInto, 20,000", LOOP],
  [
    "a scaled, masked int16 grid to float32",
    "int16 → float32 with scale, offset and missing, 20,000",
    LOOP,
    true,
  ],
  ["the same, a million", "int16 → float32 with scale, offset and missing, 1M", LOOP],
  ["24-bit audio to int32", "int24 → int32, 20,000", LOOP, true],
  ["bfloat16 weights to float32", "bfloat16 → float32, 20,000", LOOP, true],
  ["12-bit samples to uint16", "12-bit integers → uint16, 20,000", LOOP],
  ["unshuffleBytes by 4", "unshuffle by 4, 20,000", LOOP],
  ["vertices out of STL rows", "nine floats out of 50-byte rows, 20,000", LOOP, true],
  ["stereo int16 to two float32 columns", "stereo int16 → two float32 columns, 20,000", LOOP],
  ["rows of four unlike fields", "21-byte rows of four unlike scalars, 20,000", LOOP, true],
  ["int16.encodeInto from an Int32Array", "int16.encodeInto from Int32Array, 20,000", LOOP],
  ["float64.encodeInto from a plain array", "float64.encodeInto from number[], 20,000", LOOP],
  ["float64.encodeInto, 16 values", "float64.encodeInto, 16", LOOP],
  ["float64.read, one at a time", "float64.read, 20,000 calls", /Buffer|DataView/],
].map(([label, work, rival, isHeadline]) => ({ label, work, rival, isHeadline }));

export const CHARTED_RUNTIMES = ["Node", "Chromium"];

export function ratioOf(rows, { work, rival }, runtime) {
  const row = rows.find((each) => each.runtime === runtime && each.work === work && rival.test(each.rival));
  if (!row) throw new Error(`${runtime} has no row for "${work}"`);
  return row.ratio;
}
