// Rows as objects. A shape is source text: its `codec`, the `row` at index `i`, and by hand how to `write` that
// `row` and `read` it at byte `at`. A size here is a number of rows.

import * as numwire from "numwire";
import { closedOver } from "../compile.js";
import { range } from "./data.js";
import { forEachRow } from "./row-loops.js";

const SIX_VALUES =
  "t: 1.7e12 + 250 * i, x: Math.sin(i) * 1e3, y: Math.fround(Math.cos(i)), id: i * 7, q: i % 1000, ok: i % 3 === 0";

export const SIX_FIELDS = {
  codec: "record({ t: safeInt64, x: float64, y: float32, id: int32, q: uint16, ok: bool })",
  row: `{ ${SIX_VALUES} }`,
  write: `view.setInt32(at, Math.floor(row.t / 2 ** 32)); view.setInt32(at + 4, row.t); view.setFloat64(at + 8, row.x);
    view.setFloat32(at + 16, row.y); view.setInt32(at + 20, row.id); view.setUint16(at + 24, row.q); bytes[at + 26] = row.ok ? 1 : 0;`,
  read: `{ t: view.getInt32(at) * 2 ** 32 + view.getUint32(at + 4), x: view.getFloat64(at + 8), y: view.getFloat32(at + 16),
    id: view.getInt32(at + 20), q: view.getUint16(at + 24), ok: bytes[at + 26] !== 0 }`,
  hasPackages: true,
};

export const OTHER_KEYS = {
  ...SIX_FIELDS,
  row: `{ note: "", ${SIX_VALUES.split(", ").reverse()} }`,
  hasPackages: false,
};

export const GETTERS = {
  ...OTHER_KEYS,
  classes: `class Row { #row; constructor(row) { this.#row = row; }
    ${["t", "x", "y", "id", "q", "ok"].map((name) => `get ${name}() { return this.#row.${name}; }`).join(" ")} }`,
  row: `new Row(${SIX_FIELDS.row})`,
};

export const NESTED = {
  codec: `record({ id: int64, name: text(4), level: cast(int16, Float64Array, { scale: 0.25 }),
    place: record({ lat: float64, lon: float64 }), speed: vector(float32, 3) })`,
  row: `{ id: BigInt(i) << 33n, name: "n" + (100 + i % 900), level: i % 400 / 4,
    place: { lat: Math.sin(i), lon: Math.cos(i) }, speed: [i / 2, i / 4, i / 8] }`,
  write: `view.setBigInt64(at, row.id); for (let k = 0; k < 4; k++) bytes[at + 8 + k] = row.name.charCodeAt(k);
    view.setInt16(at + 12, Math.round(row.level * 4)); view.setFloat64(at + 14, row.place.lat); view.setFloat64(at + 22, row.place.lon);
    for (let k = 0; k < 3; k++) view.setFloat32(at + 30 + 4 * k, row.speed[k]);`,
  read: `{ id: view.getBigInt64(at), name: String.fromCharCode(bytes[at + 8], bytes[at + 9], bytes[at + 10], bytes[at + 11]),
    level: view.getInt16(at + 12) / 4, place: { lat: view.getFloat64(at + 14), lon: view.getFloat64(at + 22) },
    speed: [view.getFloat32(at + 30), view.getFloat32(at + 34), view.getFloat32(at + 38)] }`,
};

export const floats = (count) => ({
  codec: `record({ ${range(count).map((k) => `f${k}: float32`)} })`,
  row: `{ ${range(count).map((k) => `f${k}: Math.fround(Math.sin(i + ${k}))`)} }`,
  write: range(count)
    .map((k) => `view.setFloat32(at + ${4 * k}, row.f${k});`)
    .join(" "),
  read: `{ ${range(count).map((k) => `f${k}: view.getFloat32(at + ${4 * k})`)} }`,
});

/** The rivals for six fields. Each has bytes of its own, which `pack` makes of `rows`, and `unpack` reads from `packed`. */
const PACKAGES = {
  avsc: {
    setUp: `const types = { t: "long", x: "double", y: "float", id: "int", q: "int", ok: "boolean" };
      const fields = Object.entries(types).map(([name, type]) => ({ name, type }));
      const type = avsc.Type.forSchema({ type: "array", items: { type: "record", name: "Row", fields } });
      const room = Buffer.alloc(40 * count + 16)`,
    pack: "room.subarray(0, type.encode(rows, room))",
    unpack: "type.fromBuffer(packed)",
  },
  msgpackr: {
    setUp: "const packr = new Packr({ structures: [] })",
    pack: "packr.pack(rows)",
    unpack: "packr.unpack(packed)",
  },
  JSON: { pack: "JSON.stringify(rows)", unpack: "JSON.parse(packed)" },
};

/** It only decodes, and reads our bytes. A formatter of a long would be slower than two words and a sum. */
const BINARY_PARSER = {
  setUp: `const row = new Parser().int32be("t").uint32be("low").doublebe("x").floatbe("y").int32be("id").uint16be("q").uint8("ok");
    const parser = new Parser().array("rows", { type: row, length: count })`,
  code: `const made = parser.parse(bytes).rows;
    ${forEachRow("const row = made[i]; row.t = row.t * 2 ** 32 + row.low; row.ok = row.ok !== 0;")} return made;`,
};

const eachRow = (codec, statements) => forEachRow(`const at = i * ${codec.size}; ${statements}`);

function prepare(shape, count) {
  const code = `${shape.classes ?? ""} const rows = []; ${forEachRow(`rows.push(${shape.row});`)}
    return { codec: ${shape.codec}, rows };`;
  const { codec, rows } = closedOver(code, { ...numwire, count }).run();
  const bytes = codec.encode(rows);
  const given = { count, rows, bytes, view: new DataView(bytes.buffer) };
  return { given, codec, call: (code) => ({ setUp: `const codec = ${shape.codec}`, code }) };
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** `callOf` is given the record, and gives the code of numwire's call. */
const encoding = (callOf, earlier) => (shape) => (count) => {
  const { given, codec, call } = prepare(shape, count);
  const loop = eachRow(codec, `const row = rows[i]; ${shape.write}`);
  // A package's bytes are compared by way of the rows that they give back.
  const contenderOf = ({ setUp, pack, unpack }) => ({
    setUp,
    code: `return ${pack};`,
    collect: `const packed = ${pack}; { const rows = ${unpack}; ${loop} }`,
  });
  const packages = shape.hasPackages && earlier ? mapValues(PACKAGES, contenderOf) : undefined;
  return {
    given,
    call: call(callOf(codec)),
    earlierCall: earlier && call(earlier),
    loop,
    packages,
    writes: [given.bytes],
  };
};

export const encodeInto = encoding(
  () => "codec.encodeInto(rows, bytes);",
  "codec.encodeInto(codec.unbox(rows), bytes);",
);
export const writeEach = encoding((codec) => eachRow(codec, "codec.write(bytes, at, rows[i]);"));

const makeEach = (codec, row) =>
  `const made = new Array(count); ${eachRow(codec, `made[i] = ${row};`)} return made;`;

/** Every contender's rows are compared as lists of the fields that numwire gives, since one package adds a key. */
function decoding(shape, count, callOf, hasPackages) {
  const { given, codec, call } = prepare(shape, count);
  const contenderOf = ({ setUp = "", pack, unpack }) => ({
    setUp: `${setUp}; const packed = ${pack}`,
    code: `return ${unpack};`,
  });
  const packages = hasPackages
    ? { ...mapValues(PACKAGES, contenderOf), "binary-parser": BINARY_PARSER }
    : undefined;
  const names = Object.keys(codec.read(given.bytes, 0));
  const compared = (rows) => rows.map((row) => names.map((name) => row[name]));
  return { given, call: call(callOf(codec)), loop: makeEach(codec, shape.read), packages, compared };
}

export const box = (shape) => (count) =>
  decoding(shape, count, () => "return codec.box(codec.decode(bytes));", shape.hasPackages);
export const readEach = (shape) => (count) =>
  decoding(shape, count, (codec) => makeEach(codec, "codec.read(bytes, at)"));

/** Columns against the loop that makes objects. Both are compared as columns. */
export const decodeToColumns = (shape) => (count) => {
  const { given, codec, call } = prepare(shape, count);
  const compared = (result) => (Array.isArray(result) ? codec.unbox(result) : result);
  return { given, call: call("return codec.decode(bytes);"), loop: makeEach(codec, shape.read), compared };
};

/** For a shape whose fields are all numbers. */
export const unbox = (shape) => (count) => {
  const { given, codec, call } = prepare(shape, count);
  const columns = Object.entries(codec.unbox([]));
  const loop = `const ${columns.map(([name, column]) => `${name} = new ${column.constructor.name}(count)`)};
    ${forEachRow(`const row = rows[i]; ${columns.map(([name]) => `${name}[i] = +row.${name};`).join(" ")}`)}
    return { ${columns.map(([name]) => name)} };`;
  return { given, call: call("return codec.unbox(rows);"), loop };
};
