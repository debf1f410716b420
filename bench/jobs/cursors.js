// The jobs of the readers and writers, of the drop-ins, and of the packages that they compete with.
// A cursor is source text: how to make it (`setUp`), how to `rewind` it, and its call for each work that it
// can do. `read` and `write` have a call for each type, on value `i`. Every writer has the room already.

import { DataOutputStream } from "numwire/java";
import { decode, decodeInto, encodeInto } from "./codecs.js";
import { groupsIn } from "./data.js";
import { column, plain } from "./layouts.js";
import { forEachRow } from "./row-loops.js";

const BULK = { readArray: "it.readArray(float64, count)", writeArray: "it.writeArray(float64, values)" };

/** `iobuffer` and `ieee754` mean our drop-ins in numwire's call, and the original packages in a rival's. */
const PACKAGES = {
  Buffer: {
    setUp: "const it = Buffer.from(bytes.buffer)",
    read: { float64: "it.readDoubleBE(i * 8)", int16: "it.readInt16BE(i * 2)" },
    write: { float64: "it.writeDoubleBE(value, i * 8)", int16: "it.writeInt16BE(value, i * 2)" },
  },
  "smart-buffer": {
    setUp: "const it = SmartBuffer.fromBuffer(Buffer.from(bytes.buffer))",
    rewind: "it.readOffset = it.writeOffset = 0;",
    read: { float64: "it.readDoubleBE()" },
    write: { float64: "it.writeDoubleBE(value)" },
    readUTF: "it.readString(it.readUInt16BE())",
    writeUTF: "it.writeUInt16BE(Buffer.byteLength(value)).writeString(value)",
  },
  iobuffer: {
    setUp: "const it = new iobuffer.IOBuffer(bytes).setBigEndian()",
    rewind: "it.rewind();",
    read: { float64: "it.readFloat64()" },
    write: { float64: "it.writeFloat64(value)" },
    readArray: 'it.readArray(count, "float64")',
  },
  ieee754: {
    setUp: "const { read, write } = ieee754",
    read: { float64: "read(bytes, i * 8, false, 52, 8)" },
    write: { float64: "write(bytes, value, i * 8, false, 52, 8)" },
  },
};

const CURSORS = {
  codec: {
    read: { float64: "float64.read(bytes, i * 8)", int16: "int16.read(bytes, i * 2)" },
    write: { float64: "float64.write(bytes, i * 8, value)", int16: "int16.write(bytes, i * 2, value)" },
    rivals: ["Buffer"],
  },
  DataInputStream: {
    setUp: "const source = new java.ByteArrayInputStream(bytes), it = new java.DataInputStream(source)",
    rewind: "source.reset();",
    read: { float64: "it.readDouble()", int32: "it.readInt()" },
    readUTF: "it.readUTF()",
    readArray: BULK.readArray,
    rivals: ["smart-buffer", "iobuffer"],
  },
  DataOutputStream: {
    setUp: "const sink = new java.ByteArrayOutputStream(bytes.length), it = new java.DataOutputStream(sink)",
    rewind: "sink.reset();",
    collect: "bytes.set(sink.toByteArray());",
    write: { float64: "it.writeDouble(value)", int32: "it.writeInt(value)" },
    writeUTF: "it.writeUTF(value)",
    writeArray: BULK.writeArray,
    rivals: ["smart-buffer", "iobuffer"],
  },
  ByteBuffer: {
    setUp: "const it = java.ByteBuffer.wrap(bytes)",
    rewind: "it.clear();",
    read: { float64: "it.getDouble()" },
    write: { float64: "it.putDouble(value)" },
    readArray: "it.getArray(float64, count)",
    writeArray: "it.putArray(float64, values)",
  },
  BinaryReader: {
    setUp: "const stream = new dotnet.MemoryStream(bytes), it = new dotnet.BinaryReader(stream)",
    rewind: "stream.position = 0;",
    read: { int32: "it.readInt32()" },
    readArray: BULK.readArray,
    little: true,
  },
  BinaryWriter: {
    setUp: "const stream = new dotnet.MemoryStream(bytes), it = new dotnet.BinaryWriter(stream)",
    rewind: "stream.position = 0;",
    write: { int32: "it.writeInt32(value)" },
    writeArray: BULK.writeArray,
    little: true,
  },
  "numwire/iobuffer": { ...PACKAGES.iobuffer, rivals: ["iobuffer"] },
  "numwire/ieee754": { ...PACKAGES.ieee754, rivals: ["ieee754"] },
};

/** UTF-8 and Java's modified UTF-8 agree on these. */
const STRINGS = {
  ASCII: "temperature_",
  mixed: "Größe: 25 °C ± 0,5 — geprüft",
  long: "0123456789".repeat(50),
};

/** As many copies of a string as make `size` characters, and a loop over them for each of the `steps`. */
const stringJob = (steps, isWrite) => (kind) => (size) => {
  const values = new Array(groupsIn(size, STRINGS[kind].length)).fill(STRINGS[kind]);
  const output = new DataOutputStream();
  for (const value of values) output.writeUTF(value);
  const bytes = output.toByteArray().slice();
  const given = { count: values.length, values, bytes, view: new DataView(bytes.buffer) };
  const setUp = "const decoder = new TextDecoder(), encoder = new TextEncoder()";
  const loop = steps.map((step) => ({ setUp, code: `let at = 0; ${forEachRow(step)} return values;` }));
  return { given, loop, writes: isWrite ? [bytes] : undefined };
};

const READ_STRING = [
  "values[i] = decoder.decode(bytes.subarray(at + 2, (at += 2 + view.getUint16(at))));",
  `const end = at + 2 + view.getUint16(at); let value = "";
    for (at += 2; at < end; value += String.fromCharCode(bits)) {
      bits = bytes[at++];
      if (bits >= 0xe0) bits = (bits & 15) << 12 | (bytes[at++] & 63) << 6 | bytes[at++] & 63;
      else if (bits >= 0x80) bits = (bits & 31) << 6 | bytes[at++] & 63;
    }
    values[i] = value;`,
];

const WRITE_STRING = [
  "bits = encoder.encodeInto(values[i], bytes.subarray(at + 2)).written; view.setUint16(at, bits); at += 2 + bits;",
  `const value = values[i], start = (at += 2);
    for (let index = 0; index < value.length; index++) {
      bits = value.charCodeAt(index);
      if (bits >= 0x800) { bytes[at++] = 0xe0 | bits >> 12; bytes[at++] = 0x80 | bits >> 6 & 63; }
      else if (bits >= 0x80) bytes[at++] = 0xc0 | bits >> 6;
      bytes[at++] = bits < 0x80 ? bits : 0x80 | bits & 63;
    }
    view.setUint16(start - 2, at - start);`,
];

const ofNumbers = (makeJob) => (type, little) => makeJob(column(plain(type), { little }));
const readEach = (call) => `${forEachRow(`values[i] = ${call};`)} return values;`;
const writeEach = (call) => forEachRow(`const value = values[i]; ${call};`);

/** For each work: its `job`, the code `around` a cursor's call, and its `kinds` unless the cursor lists them. */
const WORKS = {
  read: { job: ofNumbers(decodeInto), around: readEach },
  write: { job: ofNumbers(encodeInto), around: writeEach },
  readArray: { job: ofNumbers(decode), around: (call) => `return ${call};`, kinds: ["float64"] },
  writeArray: { job: ofNumbers(encodeInto), around: (call) => call, kinds: ["float64"] },
  readUTF: { job: stringJob(READ_STRING, false), around: readEach, kinds: Object.keys(STRINGS) },
  writeUTF: { job: stringJob(WRITE_STRING, true), around: writeEach, kinds: Object.keys(STRINGS) },
};

function cursorJob(ours, work, kind) {
  const { job, around, kinds } = WORKS[work];
  const callOf = (cursor) => (kinds ? cursor[work] : cursor[work]?.[kind]);
  const contenderOf = (cursor) => ({ ...cursor, code: `${cursor.rewind ?? ""} ${around(callOf(cursor))}` });
  const rivals = (ours.rivals ?? []).filter((name) => callOf(PACKAGES[name]));
  const packages = Object.fromEntries(rivals.map((name) => [name, contenderOf(PACKAGES[name])]));
  return (size) => ({ ...job(kind, ours.little)(size), call: contenderOf(ours), packages, reads: undefined });
}

/** The rows of these works, by name, for every cursor that can do them. */
export function cursorRows(...works) {
  const rows = {};
  for (const [name, cursor] of Object.entries(CURSORS)) {
    for (const work of works.filter((each) => cursor[each])) {
      for (const kind of WORKS[work].kinds ?? Object.keys(cursor[work]))
        rows[`${name}.${work}, ${kind}`] = cursorJob(cursor, work, kind);
    }
  }
  return rows;
}
