// The jobs of codecs. Each function takes what to convert, and gives a function from a size to a job.

import * as numwire from "numwire";
import { closedOver } from "../compile.js";
import { HELPERS } from "./by-hand.js";
import { groupsIn, plainValues, range, sample, sampleColumn } from "./data.js";
import { column, plain } from "./layouts.js";
import { decodingLoop, encodingLoop, forEachRow } from "./row-loops.js";
import { viewsOf } from "./wire.js";

const callOn = ({ codec }, call) => ({ setUp: `const codec = ${codec}`, code: `return codec.${call};` });

/** The same values as columns and as bytes, under every name that a loop may use for them. */
function prepare(layout, size, makeColumn = sampleColumn) {
  const { fields, stride, isRecord } = layout;
  const count = groupsIn(size, fields.length * fields[0].width);
  const columns = fields.map((field, phase) => makeColumn(field, count * field.width, phase));
  const named = Object.fromEntries(fields.map(({ name }, index) => [name, columns[index]]));
  const bytes = new Uint8Array(count * stride);
  const given = { ...HELPERS, ...viewsOf(bytes), ...named, count, bytes, columns };
  given.decoded = isRecord ? named : columns[0];
  for (const { name, getBits } of fields)
    if (getBits) given[`${name}Bits`] = new Int32Array(named[name].buffer);
  closedOver(callOn(layout, "encodeInto(decoded, bytes)"), { ...numwire, ...given }).run();
  return given;
}

/** Bytes to columns that exist. */
export const decodeInto = (layout) => (size) => {
  const given = prepare(layout, size);
  const call = callOn(layout, "decodeInto(bytes, decoded)");
  return { given, call, loop: decodingLoop(layout), reads: [given.bytes], writes: given.columns };
};

/** Columns to bytes that exist. */
export const encodeInto = (layout, makeColumn) => (size) => {
  const given = prepare(layout, size, makeColumn);
  const call = callOn(layout, "encodeInto(decoded, bytes)");
  return { given, call, loop: encodingLoop(layout), reads: given.columns, writes: [given.bytes] };
};

/** Bytes to a new array. The layout has one field. */
export const decode = (layout) => (size) => {
  const { given, loop, reads } = decodeInto(layout)(size);
  const allocating = `const values = new ${layout.fields[0].Type.name}(count); ${loop} return values;`;
  return { given, call: callOn(layout, "decode(bytes)"), loop: allocating, reads };
};

/** Columns to new bytes. The layout is big-endian, so its loop writes through `view`. */
export const encode = (layout) => (size) => {
  const { given, loop, reads } = encodeInto(layout)(size);
  const allocating = `const view = new DataView(new ArrayBuffer(bytes.length)); ${loop} return view;`;
  return { given, call: callOn(layout, "encode(decoded)"), loop: allocating, reads };
};

/** From a plain array, or from a typed array of another type. The rival checks nothing, not even for NaN. */
export function encodeFrom(Type, name, order) {
  const field = plain(name);
  const layout = column({ ...field, set: field.setUntested ?? field.set }, order);
  if (Type !== Array) return encodeInto(layout, (_, count) => sample(Type, count));
  return (size) => ({ ...encodeInto(layout, plainValues)(size), reads: undefined });
}

/** `decodeInPlace` or `encodeInPlace` of doubles. Each build gets its own array from `allocator`. */
export const inPlace = (method, allocator) => (count) => {
  // Both byte orders of these values are ordinary numbers, so each call does the same work.
  const bytes = new Uint8Array(count * 8).map((_, at) => 0x30 + (at % 31));
  const given = { ...viewsOf(bytes), count, values: new Float64Array(bytes.buffer) };
  const setUp = `const { buffer, byteOffset } = ${allocator}(count * 8);
    const own = new Float64Array(buffer, byteOffset, count); own.set(values)`;
  const code = `float64.${method}(own);`;
  const call = { setUp, code, collect: `own.set(values); ${code} values.set(own);` };
  const loop = (method === "decodeInPlace" ? decodingLoop : encodingLoop)(column(plain("float64")));
  return { given, call, loop, writes: [bytes], inPlace: true };
};

const copyInto = (Type) =>
  `const made = new ${Type.name}(count); ${forEachRow("made[i] = values[i];")} return made;`;

/** A typed array to a new plain one. */
export const box = (field) => (count) => ({
  given: { count, values: sampleColumn(field, count) },
  call: callOn(field, "box(values)"),
  loop: copyInto(Array),
});

/** A plain array to a new typed one. */
export const unbox = (field) => (count) => ({
  given: { count, values: plainValues(field, count) },
  call: callOn(field, "unbox(values)"),
  loop: [copyInto(field.Type), `return new ${field.Type.name}(values);`],
});

/** Strings of five to eight letters, in cells of eight units. The rivals know only ASCII. */
function prepareText(Unit, count) {
  const strings = range(count).map((index) => `name${(index * 37) % 10_000}`);
  const units = new Unit(count * 8);
  for (const [row, string] of strings.entries())
    for (let at = 0; at < string.length; at++) units[row * 8 + at] = string.charCodeAt(at);
  return { count, strings, units };
}

/** Fixed-width text to a new array of strings. `Unit` is the array that holds its characters. */
export const decodeText = (codec, Unit) => (count) => ({
  given: prepareText(Unit, count),
  call: callOn({ codec }, "decode(units)"),
  loop: `const made = new Array(count); ${forEachRow(`let string = "";
    for (let at = i * 8; at < i * 8 + 8 && units[at] !== 0; at++) string += String.fromCharCode(units[at]);
    made[i] = string;`)} return made;`,
});

/** Strings to fixed-width text. */
export const encodeText = (codec, Unit) => (count) => {
  const given = prepareText(Unit, count);
  const loop = forEachRow(`const string = strings[i];
    for (let at = 0; at < 8; at++) units[i * 8 + at] = at < string.length ? string.charCodeAt(at) : 0;`);
  return { given, call: callOn({ codec }, "encodeInto(strings, units)"), loop, writes: [given.units] };
};
