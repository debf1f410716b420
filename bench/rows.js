// Everything that the benchmark times. A row is a name, and a function from a size, in values, to a job:
//
//   given      the arrays and numbers that the contenders may name
//   call       numwire's contender (compile.js says what a contender is)
//   loop       the loop that a user would write for the same work, or several, of which the quickest counts
//   earlierCall  the same work for a build that refuses `call`
//   packages   other contenders by name, which run only outside a browser
//   writes     the arrays that hold the result; without them, the result is what a contender returns
//   compared   takes a returned result to the form in which it is compared, if contenders differ in form
//   inPlace    whether those arrays are also the input
//   reads      the arrays that a call must copy into wasm, if the copies are its limit

import * as arrays from "./jobs/arrays.js";
import * as codecs from "./jobs/codecs.js";
import { cursorRows } from "./jobs/cursors.js";
import { awkward } from "./jobs/data.js";
import * as layouts from "./jobs/layouts.js";
import * as messages from "./jobs/messages.js";
import * as objects from "./jobs/objects.js";
import * as packing from "./jobs/packing.js";

const { bitsOf, castOf, channels, column, LITTLE, plain, recordOf, vectorOf } = layouts;

/** The size of a row whose tag names none. */
export const USUAL_SIZE = 20_000;

const each = (list, rowsOf) => Object.assign({}, ...list.map((item) => rowsOf(item)));
const named = (name, order) => (order ? `${name} LE` : name);

const decoding = (name, layout) => ({ [`${name}, decode`]: codecs.decodeInto(layout) });
const encoding = (name, layout) => ({ [`${name}, encode`]: codecs.encodeInto(layout) });
const bothWays = (name, layout) => ({ ...decoding(name, layout), ...encoding(name, layout) });
const plainCodec = (type, order) => bothWays(named(type, order), column(plain(type), order));

const fromPlainArray = (type, order) => ({
  [`${named(type, order)} from a plain array`]: codecs.encodeFrom(Array, type, order),
});
const packed = (width) => ({
  [`${width}-bit integers, unpack`]: packing.unpackIntegers({ width }),
  [`${width}-bit integers, pack`]: packing.packIntegers({ width }),
});
const deltas = (name, ...settings) =>
  each(["deltaDecode", "deltaEncode"], (call) => ({ [`${call}, ${name}`]: arrays.delta(call, ...settings) }));

const PCM = castOf("int16", Float32Array, { scale: 2 ** -15, clamp: true });
const COLOUR = castOf("uint8", Float32Array, { scale: 1 / 255, clamp: true });
const GRID = {
  ...castOf("int16", Float32Array, { scale: 0.01, offset: 273.15, missing: -999 }),
  ...awkward.grid,
};
const STORED_BITS = bitsOf(16, Int16Array, { start: 0, width: 12, signed: true });
const SCALED = { scale: 0.01, offset: 1000 };
const MIXED = { time: plain("safeInt64"), level: plain("float64"), id: plain("int32"), flag: plain("bool") };

const EVERYDAY = {
  ...each(["float64", "int32", "uint24", "safeInt64"], plainCodec),
  ...plainCodec("int24", LITTLE),
  ...bothWays("PCM int16 LE as float32", column(PCM, LITTLE)),
  ...bothWays("stereo int16 LE as float32", channels(2, PCM, LITTLE)),
  ...bothWays("uint8 / 255 as float32", column(COLOUR)),
  ...bothWays("scaled int32 LE as float64", column(castOf("int32", Float64Array, SCALED), LITTLE)),
  ...bothWays("scaled int16 as float32", column(castOf("int16", Float32Array, SCALED))),
  ...bothWays("scaled int64 LE as float64", column(castOf("int64", Float64Array, { scale: 1e-6 }), LITTLE)),
  ...bothWays("masked int16 grid as float32", column(GRID)),
  ...bothWays("one int32 of each row", column(plain("int32"), { stride: 12 })),
  ...bothWays("12 signed bits of a uint16 LE", column(STORED_BITS, LITTLE)),
  ...bothWays("10 bits of a uint32", column(bitsOf(32, Uint16Array, { start: 10, width: 10 }))),
  ...packed(12),
  ...each([2, 4, 8], (size) => ({ [`unshuffleBytes by ${size}`]: arrays.unshuffle("unshuffleBytes", size) })),
  ...each([2, 4, 8], (size) => ({ [`shuffleBytes by ${size}`]: arrays.shuffle("shuffleBytes", size) })),
  ...deltas("uint16 rows", Uint16Array, 1, 500),
  ...deltas("RGBA rows", Uint8Array, 4, 1000),
};

const OTHER = {
  ...each(["int8", "uint8", "int16", "uint16", "uint32", "int64", "uint64", "float32"], plainCodec),
  ...each(["float16", "float8e4m3", "float8e5m2", "mulaw", "alaw", "bool", "sortableFloat64"], plainCodec),
  ...each(["bfloat16", "float64"], (type) => plainCodec(type, LITTLE)),
  ...bothWays("float32 as float64", column(castOf("float32", Float64Array))),
  ...bothWays("21-byte records", recordOf(MIXED)),
  ...bothWays("records of three float32 LE", channels(3, plain("float32"), LITTLE)),
  ...bothWays("RGB uint8 as float32", channels(3, COLOUR)),
  ...bothWays("vector of three float32", column(vectorOf(plain("float32"), 3))),
  ...bothWays("nine floats of an STL row", column(vectorOf(plain("float32"), 9), { ...LITTLE, stride: 50 })),
  ...bothWays("overlay of three fields", layouts.OVERLAY),
  "text(8), decode": codecs.decodeText("text(8)", Uint8Array),
  "text(8), encode": codecs.encodeText("text(8)", Uint8Array),
  "dtype U8, decode": codecs.decodeText('dtype("<U8")', Uint32Array),
  "dtype U8, encode": codecs.encodeText('dtype("<U8")', Uint32Array),
  "float64, decode to a new array": codecs.decode(column(plain("float64"))),
  "float64, encode to new bytes": codecs.encode(column(plain("float64"))),
  "float64, decodeInPlace": codecs.inPlace("decodeInPlace", "new Uint8Array"),
  "float64, encodeInPlace": codecs.inPlace("encodeInPlace", "new Uint8Array"),
  "float64, resident decodeInPlace": codecs.inPlace("decodeInPlace", "allocate"),
  "int16 from an Int32Array": codecs.encodeFrom(Int32Array, "int16"),
  "float32 from a Float64Array": codecs.encodeFrom(Float64Array, "float32"),
  "float64 from an Int16Array": codecs.encodeFrom(Int16Array, "float64"),
  ...each(["int16", "int32", "int64", "float32", "float64", "bool"], fromPlainArray),
  ...each(["int32", "float64"], (type) => ({ [`${type}, box`]: codecs.box(plain(type)) })),
  ...each(["int32", "float64"], (type) => ({ [`${type}, unbox`]: codecs.unbox(plain(type)) })),
  ...each(["unpackBits", "packBits", "decodeBitField", "encodeBitField"], (call) => ({
    [call]: packing[call],
  })),
  ...each([5, 20], packed),
  ...deltas("int32", Int32Array, 1, Number.POSITIVE_INFINITY),
  "transpose, RGBA to planes": arrays.shuffle("transpose", 4),
  "transpose, planes to RGBA": arrays.unshuffle("transpose", 4),
  "transpose, a square of float32": arrays.transposeSquare(Float32Array),
  "swapBytes by 2": arrays.swapBytes(Uint16Array),
  "swapBytes by 4": arrays.swapBytes(Int32Array),
  "swapBytes by 8": arrays.swapBytes(Float64Array),
  doublesToLongBits: arrays.floatsToBits("doublesToLongBits", Float64Array, BigInt64Array),
  longBitsToDoubles: arrays.bitsToFloats("longBitsToDoubles", Float64Array, BigInt64Array),
  floatsToIntBits: arrays.floatsToBits("floatsToIntBits", Float32Array, Int32Array),
  intBitsToFloats: arrays.bitsToFloats("intBitsToFloats", Float32Array, Int32Array),
  canonicalizeNaNs: arrays.canonicalizeNaNs,
  mismatch: arrays.mismatch,
};

/** The commonest casts of an integer type, in one byte order. */
function castsOf(type, order) {
  const name = named(type, order);
  const pcm = castOf(type, Float32Array, { scale: 2 ** (1 - 8 * plain(type).size) });
  return {
    ...decoding(`PCM ${name} as float32`, column(pcm, order)),
    ...(type.startsWith("int") && decoding(`stereo ${name} as float32`, channels(2, pcm, order))),
    ...decoding(`scaled ${name} as float64`, column(castOf(type, Float64Array, SCALED), order)),
  };
}

const CASTS = {
  ...decoding("uint8 / 255 as float32", column(COLOUR)),
  ...decoding("int8 / 127 as float32", column(castOf("int8", Float32Array, { scale: 1 / 127 }))),
  ...each(["int8", "uint8", "int16", "uint16", "int24", "uint24", "int32", "uint32"], castsOf),
  ...each(["int16", "uint16", "int24", "uint24", "int32", "uint32"], (type) => castsOf(type, LITTLE)),
};

/** Integer types, with the channels and the settings that they usually come with. */
const KINDS = [
  ["uint8", 4, { scale: 1 / 255 }],
  ["int16", 2, { scale: 2 ** -15 }],
  ["uint16", 4, { scale: 1 / 65_535 }],
  ["int24", 2, { scale: 2 ** -23 }],
  ["int32", 2, SCALED],
];

/** Each of those, dense and in channels, as both kinds of float. */
const twentyKinds = (rowOf, clamp) =>
  each(KINDS, ([type, interleaved, settings]) =>
    each([Float32Array, Float64Array], (Type) => {
      const field = castOf(type, Type, { ...settings, clamp });
      return each([1, interleaved], (n) =>
        rowOf(`${n} x ${type} LE as ${Type.name}`, channels(n, field, LITTLE)),
      );
    }),
  );

const withData = (name, data, type, Type, settings, order) =>
  encoding(name, column({ ...castOf(type, Type, settings), ...awkward[data] }, order));
const floatRows = (count, order) =>
  bothWays(`rows of ${count} ${named("float32", order)}`, channels(count, plain("float32"), order));
const [FLOAT, INT, BYTE] = ["float32", "int32", "uint8"].map(plain);

/** The values and the rows that real files have. */
const REAL_DATA = {
  ...withData("int16 with a fifth NaN", "gaps", "int16", Float32Array, { scale: 0.01, missing: -9999 }),
  ...withData(
    "int32 LE with a fifth NaN",
    "gaps",
    "int32",
    Float64Array,
    { scale: 0.001, missing: -1 },
    LITTLE,
  ),
  ...withData("flat grey as uint8", "grey", "uint8", Float32Array, { scale: 1 / 255, clamp: true }),
  ...withData("flat grey as uint16", "grey", "uint16", Float32Array, { scale: 1 / 65_535, clamp: true }),
  ...withData("hundredths as int16 tenths", "hundredths", "int16", Float64Array, { scale: 0.1 }),
  ...withData("hundredths as int24 tenths", "hundredths", "int24", Float64Array, { scale: 0.1 }),
  ...withData("int16 with half clamped", "overRange", "int16", Float32Array, {
    scale: 0.01,
    missing: -32_768,
    clamp: true,
  }),
  ...withData("seconds as int64 LE nanoseconds", "seconds", "int64", Float64Array, { scale: 1e-9 }, LITTLE),
  ...withData("seconds as int64 nanoseconds", "seconds", "int64", Float64Array, { scale: 1e-9 }),
  ...each([17, 20, 31], (width) => ({ [`${width}-bit integers, pack`]: packing.packIntegers({ width }) })),
  ...each([3, 8, 14], (count) => floatRows(count, LITTLE)),
  ...floatRows(8),
  ...bothWays(
    "PLY rows of floats and colours",
    recordOf({ x: FLOAT, y: FLOAT, z: FLOAT, red: BYTE, green: BYTE, blue: BYTE }, LITTLE),
  ),
  ...bothWays(
    "rows of ints and floats",
    recordOf({ id: INT, x: FLOAT, y: FLOAT, z: FLOAT, kind: BYTE, a: INT, b: INT, c: FLOAT }),
  ),
  ...bothWays("rows of 3 float64 LE", channels(3, plain("float64"), LITTLE)),
};

const rowObjects = (name, shape, ...works) =>
  each(works, (work) => ({ [`${name}, ${work}`]: objects[work](shape) }));
const ROW_WORKS = ["encodeInto", "writeEach", "box", "readEach"];

const OBJECTS = {
  ...rowObjects("objects of 6 fields", objects.SIX_FIELDS, ...ROW_WORKS, "unbox", "decodeToColumns"),
  ...rowObjects("objects with other keys", objects.OTHER_KEYS, "encodeInto", "writeEach"),
  ...rowObjects("objects with getters", objects.GETTERS, "encodeInto", "writeEach"),
  ...rowObjects("nested objects", objects.NESTED, ...ROW_WORKS),
  ...each([3, 24], (count) =>
    rowObjects(`objects of ${count} floats`, objects.floats(count), ...ROW_WORKS, "unbox"),
  ),
};

const MESSAGES = each(["write", "read"], (work) => ({
  [`a Java message, ${work}`]: messages[work](messages.JAVA),
  [`a .NET message, ${work}`]: messages[work](messages.DOTNET),
}));

const only = (pattern) =>
  Object.fromEntries(Object.entries({ ...EVERYDAY, ...OTHER }).filter(([name]) => pattern.test(name)));

/** Each tag has its `rows` by name, and may have `sizes` of its own. */
export const TAGS = {
  everyday: { rows: EVERYDAY },
  other: { rows: OTHER },
  casts: { rows: CASTS },
  "kinds-decode": { rows: twentyKinds(decoding) },
  "kinds-encode": { rows: twentyKinds(encoding, true) },
  records: { rows: { ...only(/^21-byte/), ...bothWays("21-byte records LE", recordOf(MIXED, LITTLE)) } },
  "real-data": { rows: REAL_DATA },
  objects: { rows: OBJECTS, sizes: [2000] },
  "few-objects": {
    rows: rowObjects("objects of 6 fields", objects.SIX_FIELDS, "encodeInto"),
    sizes: [1, 16, 20_000],
  },
  messages: { rows: MESSAGES, sizes: [8, 64] },
  "plain-arrays": {
    rows: { ...only(/^(float..|int32) from a plain/), ...fromPlainArray("float64", LITTLE) },
    sizes: [1e6],
  },
  wide: { rows: bothWays("1000-field records", layouts.wideRows(1000)) },
  "single-values": { rows: cursorRows("read", "write", "readUTF", "writeUTF") },
  "cursor-arrays": { rows: cursorRows("readArray", "writeArray") },
  small: { rows: only(/^(float64, ..code$|stereo|one int32|12-bit)/), sizes: [16, 256] },
  large: { rows: only(/^(float64, ..code$|masked|21-byte)/), sizes: [1e6] },
};

/** The rows that match `pattern` and have one of the `tags`. A name under several tags is one row. */
export function selectRows({ pattern = "", tags = Object.keys(TAGS), sizes } = {}) {
  const rows = new Map();
  for (const tag of tags) {
    for (const [name, makeJob] of Object.entries(TAGS[tag].rows)) {
      for (const size of sizes ?? TAGS[tag].sizes ?? [USUAL_SIZE]) {
        const row = rows.get(`${name} ${size}`) ?? { name, size, makeJob, tags: [] };
        rows.set(`${name} ${size}`, { ...row, tags: [...row.tags, tag] });
      }
    }
  }
  // A bit field's count is an int16.
  const fits = ({ name, size }) => size < 2 ** 15 || !name.endsWith("BitField");
  return [...rows.values()].filter((row) => fits(row) && new RegExp(pattern, "i").test(row.name));
}
