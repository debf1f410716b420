// Describes data once, so that numwire's codec, the rival's loop and the sample values all come from it.
// A field is an entry of BY_HAND with a `size`, the `Type` that it decodes to, and a way to make its codec.
// A layout is fields in rows of `stride` bytes.

import * as numwire from "numwire";
import { BY_HAND } from "./by-hand.js";
import { range } from "./data.js";

export const LITTLE = { little: true };

export const plain = (name) => ({
  ...BY_HAND[name],
  size: numwire[name].size,
  Type: numwire[name].unbox([]).constructor,
  codecIn: (library) => library[name],
});

/** `settings` are those of `cast`. */
export const castOf = (name, Type, settings = {}) => ({
  ...plain(name),
  ...settings,
  Type,
  rounds: !BY_HAND[name].isFloat,
  codecIn: (library) => library.cast(library[name], Type, settings),
});

export const vectorOf = (field, width) => ({
  ...field,
  width,
  codecIn: (library) => library.vector(field.codecIn(library), width),
});

const inOrder = (codec, little) => (little ? codec.with({ endian: "little" }) : codec);

/** One field, with a gap after it if a `stride` is given. */
export const column = (field, { little, stride } = {}) => ({
  fields: [{ start: 0, width: 1, ...field, name: "values" }],
  stride: stride ?? field.size * (field.width ?? 1),
  little,
  codecIn(library) {
    const codec = inOrder(field.codecIn(library), little);
    return stride ? library.strided(codec, stride) : codec;
  },
});

/** A record. The names of its fields become variables of the rival's loop. */
export function rows(named, { little } = {}) {
  let stride = 0;
  const fields = Object.entries(named).map(([name, field]) => {
    stride += field.size;
    return { ...field, name, start: stride - field.size, width: 1 };
  });
  function codecIn(library) {
    const codecs = Object.fromEntries(fields.map((field) => [field.name, field.codecIn(library)]));
    return inOrder(library.record(codecs), little);
  }
  return { fields, stride, little, codecIn, isRecord: true };
}

export const channels = (count, field, order) =>
  count === 1
    ? column(field, order)
    : rows(Object.fromEntries(range(count).map((index) => [`channel${index}`, field])), order);

/** Integers this small come back from a scaled float32 with no tie, which a rival may round another way. */
const PEAK = 2 ** 21;

function sampleRaw({ low, high, isFloat, missing, clamp }, index) {
  if (isFloat) return (2 + Math.sin(index)) * 50;
  if (missing !== undefined && index % 1000 < 270) return missing;
  if (clamp && index % 100 === 0) return 2 * high;
  return Math.round((low + high) / 2 + Math.min((high - low) / 2, PEAK) * Math.sin(index));
}

/** Decoded values for each field, by name. */
export function sampleColumns({ fields }, count) {
  const columns = fields.map((field, phase) => {
    const { Type, name, width, missing, scale = 1, offset = 0 } = field;
    const values = new Type(count * width);
    for (let index = 0; index < values.length; index++) {
      const raw = sampleRaw(field, index + phase);
      values[index] = raw === missing ? Number.NaN : raw * scale + offset;
    }
    return [name, values];
  });
  return Object.fromEntries(columns);
}
