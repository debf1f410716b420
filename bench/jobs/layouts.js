// Describes data once, so that numwire's codec, the rival's loop and the sample values all come from it.
// A field is an entry of BY_HAND with a `size`, the `Type` that it decodes to, and its `codec` as source text.
// A layout is fields in rows of `stride` bytes. It may bring its own `decodingLoop` and `encodingLoop`.

import * as numwire from "numwire";
import { BY_HAND } from "./by-hand.js";
import { range } from "./data.js";
import { forEachRow } from "./row-loops.js";

/** The option of a little-endian layout. The default is big-endian. */
export const LITTLE = { little: true };

/** The field of the codec with this name. */
export const plain = (name) => ({
  ...BY_HAND[name],
  size: numwire[name].size,
  Type: numwire[name].unbox([]).constructor,
  codec: name,
});

/** A field of `cast`, with its settings. The rival reads a long as two words, and makes no BigInt. */
export const castOf = (name, Type, settings = {}) => ({
  ...plain(name === "int64" ? "safeInt64" : name),
  ...settings,
  Type,
  rounds: !BY_HAND[name].isFloat,
  codec: `cast(${name}, ${Type.name}, ${JSON.stringify(settings)})`,
});

/** A field of `bits`, in an unsigned word of 8, 16 or 32 bits. */
export function bitsOf(wordBits, Type, settings) {
  const { start, width, signed } = settings;
  const [word, mask] = [`Uint${wordBits}`, 2 ** width - 1];
  const extract = signed ? `<< ${32 - start - width} >> ${32 - width}` : `>> ${start} & ${mask}`;
  return {
    get: (wire) => `${wire.get(word)} ${extract}`,
    set: (wire) => wire.set(word, `(value & ${mask}) << ${start}`),
    low: signed ? -(2 ** (width - 1)) : 0,
    high: signed ? mask >> 1 : mask,
    size: wordBits / 8,
    Type,
    codec: `bits(uint${wordBits}, ${JSON.stringify(settings)})`,
  };
}

/** A field of `vector`. */
export const vectorOf = (field, width) => ({ ...field, width, codec: `vector(${field.codec}, ${width})` });

const inOrder = (codec, little) => (little ? `${codec}.with({ endian: "little" })` : codec);

/** A layout of one field, with a gap after it if a `stride` is given. */
export const column = (field, { little, stride } = {}) => ({
  fields: [{ start: 0, width: 1, ...field, name: "values" }],
  stride: stride ?? field.size * (field.width ?? 1),
  little,
  codec: stride ? `strided(${inOrder(field.codec, little)}, ${stride})` : inOrder(field.codec, little),
});

/** The layout of a record. The names of its fields become variables of the rival's loop. */
export function recordOf(named, { little } = {}) {
  let stride = 0;
  const fields = Object.entries(named).map(([name, field]) => {
    stride += field.size;
    return { ...field, name, start: stride - field.size, width: 1 };
  });
  const codec = `record({ ${fields.map((field) => `${field.name}: ${field.codec}`)} })`;
  return { fields, stride, little, codec: inOrder(codec, little), isRecord: true };
}

/** A layout of interleaved channels of one kind. */
export const channels = (count, field, order) =>
  count === 1
    ? column(field, order)
    : recordOf(Object.fromEntries(range(count).map((index) => [`channel${index}`, field])), order);

const lasFields = recordOf({
  number: bitsOf(8, Uint8Array, { start: 0, width: 3 }),
  returns: bitsOf(8, Uint8Array, { start: 3, width: 3 }),
  direction: bitsOf(8, Uint8Array, { start: 6, width: 1 }),
});

/** The return numbers and the scan direction, which share a byte of a LAS point. */
export const OVERLAY = {
  ...lasFields,
  stride: 1,
  codec: lasFields.codec.replace("record", "overlay"),
  decodingLoop: forEachRow(
    "bits = bytes[i]; number[i] = bits & 7; returns[i] = bits >> 3 & 7; direction[i] = bits >> 6 & 1;",
  ),
  encodingLoop: forEachRow("bytes[i] = number[i] | returns[i] << 3 | direction[i] << 6;"),
};

/** Rows of many floats. An engine would not optimise a loop with so many fields unrolled. */
export function wideRows(fieldCount) {
  const forEachCell = (statement) => `for (let field = 0; field < ${fieldCount}; field++) {
    const cells = columns[field];
    ${forEachRow(`const at = (i * ${fieldCount} + field) * 4; ${statement}`)}
  }`;
  return {
    ...channels(fieldCount, plain("float32")),
    decodingLoop: forEachCell("cells[i] = view.getFloat32(at);"),
    encodingLoop: forEachCell("view.setFloat32(at, cells[i]);"),
  };
}
