// node cliffs.js <backend>: times each family of kernels on awkward values and on smooth ones, and prints for each
// call its name, its slowest kind of values, and how many times as long those take.

import * as numwire from "numwire";
import { noise, range } from "../jobs/data.js";

const { bits, cast, float16, float32, float64, int16, int32, int64, uint8, uint32 } = numwire;
const COUNT = 20_000;

const smooth = (index) => 50 + 40 * Math.sin(index);

/** Each is given a codec's `tiny` and `largest` values, and an index. */
const KINDS = {
  "all NaN": () => Number.NaN,
  "scattered NaNs": (_, index) => (noise(index) < 0.2 ? Number.NaN : smooth(index)),
  subnormals: ({ tiny }, index) => tiny * noise(index),
  "scattered zeros": (_, index) => (noise(index) < 0.5 ? 0 : smooth(index)),
  "a constant": () => 50.5,
  "round numbers": (_, index) => Math.round(smooth(index) * 200) / 200,
  "values at the limits": ({ largest }, index) => (noise(index) < 0.5 ? largest : -largest),
};

const floats = (Type, tiny, largest = Infinity) => ({ Type, tiny, largest });
const [SINGLES, DOUBLES] = [floats(Float32Array, 1e-38), floats(Float64Array, 1e-308)];
const MASKED = { scale: 0.01, missing: -9999, clamp: true };

/** A codec, and the values that it is given. */
const CODECS = {
  float64: [float64, DOUBLES],
  float32: [float32, SINGLES],
  "float32 from doubles": [cast(float32, Float64Array), floats(Float64Array, 1e-38)],
  "float64 from float32s": [cast(float64, Float32Array), SINGLES],
  float16: [float16, floats(Float32Array, 6e-5)],
  "float16 from doubles": [cast(float16, Float64Array), floats(Float64Array, 6e-5)],
  bfloat16: [numwire.bfloat16, SINGLES],
  float8e4m3: [numwire.float8e4m3, floats(Float32Array, 0.015, 448)],
  float8e5m2: [numwire.float8e5m2, floats(Float32Array, 6e-5)],
  sortableFloat64: [numwire.sortableFloat64, DOUBLES],
  "masked uint8": [cast(uint8, Float32Array, { ...MASKED, scale: 0.5, missing: 255 }), SINGLES],
  "masked int16": [cast(int16, Float32Array, MASKED), SINGLES],
  "masked int32": [cast(int32, Float64Array, MASKED), DOUBLES],
  "masked int64": [cast(int64, Float64Array, MASKED), DOUBLES],
  "masked float32": [cast(float32, Float32Array, MASKED), SINGLES],
  "masked float64": [cast(float64, Float64Array, MASKED), DOUBLES],
  "masked safeInt64": [cast(numwire.safeInt64, Float64Array, MASKED), DOUBLES],
  // An integer array takes a NaN or a subnormal as 0.
  safeInt64: [numwire.safeInt64, floats(Int32Array, 0, 2 ** 31 - 1)],
  int24: [numwire.int24, floats(Int32Array, 0, 2 ** 23 - 1)],
  "int16 from int32s": [cast(int16, Int32Array), floats(Int32Array, 0, 32_767)],
  mulaw: [numwire.mulaw, floats(Int16Array, 0, 32_767)],
  alaw: [numwire.alaw, floats(Int16Array, 0, 32_767)],
  bool: [numwire.bool, floats(Uint8Array, 0, 255)],
  bits: [bits(uint32, { start: 3, width: 12, signed: true }), floats(Int16Array, 0, 2047)],
};

/** Each is given some values, and gives the work on them. */
const CALLS = Object.entries(CODECS).flatMap(([name, [codec, values]]) => {
  const bytes = new Uint8Array(COUNT * codec.size);
  const decoded = codec.decode(bytes);
  const decoding = (wire) => () => codec.decodeInto(wire, decoded);
  return [
    [`${name}, encode`, values, (array) => () => codec.encodeInto(array, bytes)],
    [`${name}, decode`, values, (array) => decoding(codec.encode(array))],
  ];
});

const INTS = floats(Int32Array, 0, 2 ** 19 - 1);
const PACKING = { width: 20, signed: true };
const ints = new Int32Array(COUNT);
CALLS.push(
  ["packIntegers", INTS, (array) => () => numwire.packIntegers(array, PACKING)],
  [
    "unpackIntegers",
    INTS,
    (array, packed = numwire.packIntegers(array, PACKING)) =>
      () =>
        numwire.unpackIntegers(packed, ints, PACKING),
  ],
  ["deltaEncode and deltaDecode", INTS, (array) => () => numwire.deltaDecode(numwire.deltaEncode(array))],
  [
    "transpose",
    SINGLES,
    (array, target = array.slice()) =>
      () =>
        numwire.transpose(array, 100, target),
  ],
  ["mismatch", DOUBLES, (array) => () => numwire.mismatch(array, array)],
);

function timeOf(work) {
  const start = performance.now();
  for (let call = 0; call < 8; call++) work();
  return performance.now() - start;
}

numwire.setBackend(process.argv[2]);
const results = CALLS.map(([name, values, workOn]) => {
  const valuesAt = [smooth, ...Object.values(KINDS).map((kind) => (index) => kind(values, index))];
  const works = valuesAt.map((valueAt) => workOn(values.Type.from(range(COUNT), valueAt)));
  const rounds = range(30).map(() => works.map(timeOf));
  // Warming up and other programs only ever add time, so the quickest round counts.
  const [usual, ...others] = works.map((_, at) => Math.min(...rounds.map((times) => times[at])));
  const ratios = Object.keys(KINDS).map((kind, at) => [kind, others[at] / usual]);
  return [name, ...ratios.sort((a, b) => b[1] - a[1])[0]];
});
console.log(JSON.stringify(results));
