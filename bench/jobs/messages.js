// One short message, with a new writer or reader each time: an int, a long, a float, two strings and two arrays.
// A size here is the length of each array.

import { closedOver } from "../compile.js";
import { sample } from "./data.js";

export const JAVA = {
  little: false,
  prefix: "Uint16",
  write: `const out = new java.DataOutputStream();
    out.writeInt(id); out.writeLong(time); out.writeFloat(level); out.writeUTF(name); out.writeUTF(unit);
    out.writeArray(int32, ints); out.writeArray(float64, doubles); return out.toByteArray();`,
  read: `const input = new java.DataInputStream(bytes);
    return { id: input.readInt(), time: input.readLong(), level: input.readFloat(), name: input.readUTF(), unit: input.readUTF(),
      ints: input.readArray(int32, count), doubles: input.readArray(float64, count) };`,
};

export const DOTNET = {
  little: true,
  prefix: "Uint8",
  write: `const out = new dotnet.BinaryWriter();
    out.writeInt32(id); out.writeInt64(time); out.writeSingle(level); out.writeString(name); out.writeString(unit);
    out.writeArray(int32, ints); out.writeArray(float64, doubles); return out.toArray();`,
  read: `const input = new dotnet.BinaryReader(bytes);
    return { id: input.readInt32(), time: input.readInt64(), level: input.readSingle(), name: input.readString(), unit: input.readString(),
      ints: input.readArray(int32, count), doubles: input.readArray(float64, count) };`,
};

const prefixBytes = ({ prefix }) => globalThis[`${prefix}Array`].BYTES_PER_ELEMENT;

/** The loops know only ASCII, and strings of under 128 bytes. The writer fills one buffer again and again, and copies from it. */
function writingLoop(port) {
  const { little, prefix } = port;
  const string = (text) => `view.set${prefix}(at, ${text}.length); at += ${prefixBytes(port)};
    for (let i = 0; i < ${text}.length; i++) room[at++] = ${text}.charCodeAt(i);`;
  return {
    setUp: "const room = new Uint8Array(64 + 12 * count), view = new DataView(room.buffer)",
    code: `view.setInt32(0, id, ${little}); view.setBigInt64(4, time, ${little}); view.setFloat32(12, level, ${little});
      let at = 16; ${string("name")} ${string("unit")}
      for (let i = 0; i < count; i++, at += 4) view.setInt32(at, ints[i], ${little});
      for (let i = 0; i < count; i++, at += 8) view.setFloat64(at, doubles[i], ${little});
      return room.slice(0, at);`,
  };
}

function readingLoop(port) {
  const { little, prefix } = port;
  const string = (text) => `let ${text} = ""; end = at + ${prefixBytes(port)} + view.get${prefix}(at);
    for (at += ${prefixBytes(port)}; at < end; at++) ${text} += String.fromCharCode(bytes[at]);`;
  return `const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const ints = new Int32Array(count), doubles = new Float64Array(count);
    let at = 16, end; ${string("name")} ${string("unit")}
    for (let i = 0; i < count; i++, at += 4) ints[i] = view.getInt32(at, ${little});
    for (let i = 0; i < count; i++, at += 8) doubles[i] = view.getFloat64(at, ${little});
    return { id: view.getInt32(0, ${little}), time: view.getBigInt64(4, ${little}), level: view.getFloat32(12, ${little}), name, unit, ints, doubles };`;
}

/** Each package has bytes of its own, and is given the `message` in the form that it is quickest with: numbers and plain arrays. */
const PACKAGES = {
  avsc: {
    setUp: `const list = (items) => ({ type: "array", items });
      const types = { id: "int", time: "long", level: "float", name: "string", unit: "string", ints: list("int"), doubles: list("double") };
      const type = avsc.Type.forSchema({ type: "record", name: "Message", fields: Object.entries(types).map(([name, type]) => ({ name, type })) })`,
    pack: "type.toBuffer(message)",
    unpack: "type.fromBuffer(packed)",
  },
  msgpackr: {
    setUp: "const packr = new Packr({ structures: [] })",
    pack: "packr.pack(message)",
    unpack: "packr.unpack(packed)",
  },
  JSON: { setUp: "", pack: "JSON.stringify(message)", unpack: "JSON.parse(packed)" },
};

const binaryParser = ({ little, prefix }) => {
  const order = little ? "le" : "be";
  const length = prefix === "Uint8" ? "uint8" : "uint16be";
  return {
    setUp: `const parser = new Parser().int32${order}("id").int64${order}("time").float${order}("level")
      .${length}("a").string("name", { length: "a", encoding: "ascii" }).${length}("b").string("unit", { length: "b", encoding: "ascii" })
      .array("ints", { type: "int32${order}", length: count }).array("doubles", { type: "double${order}", length: count })`,
    code: "return parser.parse(bytes);",
  };
};

/** The values of a message, whichever kinds of number and array hold them. */
const valuesOf = ({ id, time, level, name, unit, ints, doubles }) => [
  id,
  Number(time),
  level,
  name,
  unit,
  [...ints],
  [...doubles],
];

function prepare(port, count) {
  const parts = {
    id: 4711,
    time: 1_700_000_000_123n,
    level: 0.75,
    name: "boiler-room-2",
    unit: "celsius",
    ints: sample(Int32Array, count),
    doubles: sample(Float64Array, count),
  };
  const message = JSON.parse(
    JSON.stringify({
      ...parts,
      time: Number(parts.time),
      ints: [...parts.ints],
      doubles: [...parts.doubles],
    }),
  );
  const bytes = closedOver(writingLoop(port), { ...parts, count }).run();
  return { ...parts, count, message, bytes };
}

const packagesAs = (contenderOf) =>
  Object.fromEntries(Object.entries(PACKAGES).map(([name, each]) => [name, contenderOf(each)]));

export const write = (port) => (count) => {
  const given = prepare(port, count);
  // A package is right if its own bytes give the message back, and then stands for ours.
  const packages = packagesAs(({ setUp, pack, unpack }) => ({
    setUp: `${setUp}; const packed = ${pack}; const result = JSON.stringify(${unpack}) === JSON.stringify(message) && bytes`,
    code: `return ${pack} && result;`,
  }));
  return { given, call: port.write, loop: writingLoop(port), packages };
};

export const read = (port) => (count) => {
  const packages = packagesAs(({ setUp, pack, unpack }) => ({
    setUp: `${setUp}; const packed = ${pack}`,
    code: `return ${unpack};`,
  }));
  return {
    given: prepare(port, count),
    call: port.read,
    loop: readingLoop(port),
    packages: { ...packages, "binary-parser": binaryParser(port) },
    compared: valuesOf,
  };
};
