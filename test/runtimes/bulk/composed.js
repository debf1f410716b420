import { anyOf, longCount, noise, SHORT, valuesOf } from "./inputs.js";
import { addBoxing, addDecoding, addEncoding, ENDIANS, FORMATS, residentCopy, show } from "./methods.js";
import { formatsOf, NUMBERS, ownValues, wireBytes } from "./numbers.js";

/** Every method of a codec, given `columnsOf(count)`, which makes values of the shape that it decodes to. */
function addComposed(add, name, codec, columnsOf, formats = FORMATS) {
  const addMethods = (count, options) => {
    const columns = columnsOf(count);
    const bytes = codec.encode(columns, { ...options, nan: "preserve" });
    addEncoding(add, name, codec, columns, count, options);
    addDecoding(add, name, codec, bytes, options);
  };
  for (const options of formats) addMethods(SHORT, options);
  addMethods(longCount(Math.max(codec.size, 8)), { nan: "preserve" });
  addBoxing(add, name, codec, columnsOf(SHORT));
}

const BYTE_ORDERS = ENDIANS.map((endian) => ({ endian }));

const BIT_FIELDS = [
  ["uint8", 2, 3],
  ["uint16", 0, 12],
  ["uint16", 15, 1],
  ["uint24", 5, 17],
  ["uint32", 0, 32],
  ["uint32", 9, 7],
  ["uint64", 20, 24],
  ["uint64", 7, 53],
];

function addBits(add, numwire) {
  const { bits, cast, overlay, uint16 } = numwire;
  for (const [word, start, width] of BIT_FIELDS) {
    for (const signed of [false, true]) {
      const name = `bits(${word}, ${show({ start, width, signed })})`;
      const codec = bits(numwire[word], { start, width, signed });
      addComposed(add, name, codec, (count) => codec.decode(noise(count * codec.size)), BYTE_ORDERS);
      add(`${name}.decode(noise)`, () => codec.decode(noise(SHORT * codec.size)));
    }
  }
  const word = overlay({
    flag: bits(uint16, { start: 15, width: 1 }),
    level: cast(bits(uint16, { start: 3, width: 12, signed: true }), Float32Array, {
      scale: 0.1,
      missing: -1,
    }),
    kind: bits(uint16, { start: 0, width: 3 }),
  });
  addComposed(add, "overlay", word, (count) => word.decode(noise(count * 2)), BYTE_ORDERS);
}

function addVectors(add, numwire) {
  const { cast, vector, float32 } = numwire;
  for (const name of ["uint8", "int24", "int64", "float16", "float32", "float64"]) {
    const codec = vector(numwire[name], 3);
    addComposed(add, `vector(${name}, 3)`, codec, (count) => ownValues(name, count * 3), formatsOf(name));
  }
  const matrix = cast(vector(vector(float32, 2), 2), Float64Array);
  addComposed(add, "cast of a vector of vectors", matrix, (count) => anyOf(Float64Array, count * 4));
}

const LATIN = ["", "a", "café", "ÿ ÿ", "twelve bytes"];
const UNICODE = [...LATIN, "日本語", "😀é", "\ufeffmark"];
const repeated = (texts, count) => Array.from({ length: count }, (_, index) => texts[index % texts.length]);

function addText(add, { text }) {
  for (const [encoding, texts] of Object.entries({ "utf-8": UNICODE, latin1: LATIN })) {
    for (const pad of ["\0", " "]) {
      // An engine's own TextDecoder, where it has one, gets only the long strings.
      const all = [...texts, texts.join("").repeat(4)];
      const name = `text(200, ${JSON.stringify({ encoding, pad })})`;
      addComposed(add, name, text(200, { encoding, pad }), (count) => repeated(all, count), [{}]);
    }
  }
}

function addStrided(add, numwire) {
  const addBoth = (name, codec, values, gap, options) => {
    const stride = codec.size + gap;
    const spaced = numwire.strided(codec, stride);
    const given = `(${values.length} values, ${show(options)})`;
    const write = (settings) => {
      const target = noise(values.length * stride).slice();
      return [spaced.encodeInto(values, target, settings), target];
    };
    const bytes = () => write(options?.nan ? { ...options, nan: "preserve" } : options)[1];
    add(`strided(${name}, ${stride}).encodeInto${given}`, () => write(options));
    add(`strided(${name}, ${stride}).decode${given}`, () => spaced.decode(bytes(), options));
    add(`strided(${name}, ${stride}).decodeInto${given}`, () => {
      const target = new values.constructor(values.length);
      return [spaced.decodeInto(bytes(), target, options), target];
    });
  };
  for (const name of Object.keys(NUMBERS)) {
    for (const options of formatsOf(name)) addBoth(name, numwire[name], ownValues(name, SHORT), 3, options);
  }
  for (const name of ["int16", "float32", "float64"]) {
    const preserve = { nan: "preserve" };
    addBoth(name, numwire[name], ownValues(name, longCount(8)), numwire[name].size, preserve);
    addBoth(name, numwire[name], ownValues(name, SHORT), 2000, preserve);
  }
}

const byName = (names, make) => Object.fromEntries(names.map((name) => [name, make(name)]));

function addRecords(add, numwire) {
  const { cast, padding, record, text, vector, float32, float64, int16 } = numwire;
  const names = Object.keys(NUMBERS);
  const columnsOf = (count) => byName(names, (name) => ownValues(name, count));
  const fields = byName(names, (name) => numwire[name]);
  const everything = record(fields);
  addComposed(add, "record of every codec", everything, columnsOf);
  addComposed(add, "aligned record of every codec", record(fields, { align: true }), columnsOf, BYTE_ORDERS);
  add("record of every codec.decode(allocate)", () =>
    everything.decode(residentCopy(numwire, everything.encode(columnsOf(SHORT), { nan: "preserve" }))),
  );
  add("record of every codec.encode(plain columns)", () =>
    everything.encode(byName(names, (name) => [...ownValues(name, SHORT)])),
  );

  const pcm = cast(int16, Float32Array, { scale: 1 / 32768, clamp: true });
  const stereo = (count) => {
    const samples = valuesOf(Float32Array, count * 2, { low: -1.25, high: 1.25 });
    return { left: samples.subarray(0, count), right: samples.subarray(count) };
  };
  addComposed(add, "record of two PCM channels", record({ left: pcm, right: pcm }), stereo, BYTE_ORDERS);

  const nested = record({
    label: text(12),
    _: padding(3),
    position: vector(float32.with({ endian: "little" }), 3),
    inner: record({ wide: cast(float32, Float64Array), narrow: cast(float64, Float32Array) }),
  });
  addComposed(add, "nested record", nested, (count) => ({
    label: repeated(UNICODE, count),
    position: anyOf(Float32Array, count * 3),
    inner: { wide: anyOf(Float64Array, count), narrow: anyOf(Float32Array, count) },
  }));
}

const DTYPES = "b1 i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 c8 c16 M8[ns] m8[s] V5".split(" ");

function addDtypes(add, numwire) {
  const { dtype } = numwire;
  for (const description of DTYPES.flatMap((type) => [`<${type}`, `>${type}`])) {
    const codec = dtype(description);
    const bytes = wireBytes(numwire, "float64", SHORT * codec.size, "little").subarray(0, SHORT * codec.size);
    add(`dtype(${description}).decode`, () => codec.decode(bytes));
    add(`dtype(${description}).encode`, () => codec.encode(codec.decode(bytes), { nan: "preserve" }));
  }
  const structured = dtype([
    ["bytes", "S12"],
    ["chars", ">U12"],
    ["", "V3"],
    ["matrix", ">f4", [2, 2]],
    ["inner", [["id", "uint16"]]],
  ]);
  const columnsOf = (count) => ({
    bytes: repeated(UNICODE, count),
    chars: repeated(UNICODE, count),
    matrix: anyOf(Float32Array, count * 4),
    inner: { id: anyOf(Uint16Array, count) },
  });
  addComposed(add, "dtype of fields", structured, columnsOf, [{}]);
}

/** Bit fields, overlays, vectors, text, strides, records and dtypes. */
export function addCompositions(add, { numwire }) {
  for (const addKind of [addBits, addVectors, addText, addStrided, addRecords, addDtypes])
    addKind(add, numwire);
}
