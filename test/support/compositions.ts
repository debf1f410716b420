// Random compositions of codecs, each beside a slow model of it. A model works a value at a time, on plain
// values: `random(next)` makes one that survives a round trip, `bytes(value, options)` encodes it, and
// `column(values)` is what a list of them decodes to.

import fc from "fast-check";
import * as numwire from "numwire";
import { concat } from "./bytes.ts";
import { CODEC_NAMES, REFERENCE, randomValues, referenceDecode, referenceEncode } from "./reference.ts";

const endians = fc.constantFrom({}, { endian: "little" }, { endian: "big" });

function scalar(name, own) {
  const { Type, size } = REFERENCE[name];
  const takesOptions = name !== "sortableFloat64";
  const pool = Array.from(referenceDecode(name, referenceEncode(name, randomValues(name, 97))));
  return {
    label: `${name}${JSON.stringify(own)}`,
    codec: takesOptions ? numwire[name].with(own) : numwire[name],
    takesOptions,
    own: takesOptions ? own : {},
    size,
    alignment: size === 3 ? 1 : size,
    random: (next) => (name === "bool" ? next() % 2 === 1 : pool[next() % pool.length]),
    bytes: (value, options) => referenceEncode(name, Type.of(value), takesOptions ? options : undefined),
    column: (values) => Type.from(values),
  };
}

/** Scales by powers of two, so that each raw value has one decoded value, which gives it back. */
function scaled(wire, Type, scale, offset, missing) {
  const hasMissing = missing && Type.name.startsWith("Float");
  const options = Type.name.startsWith("Float")
    ? { scale, offset, ...(hasMissing && { missing: 7 }) }
    : { offset };
  const factor = options.scale ?? 1;
  return {
    ...wire,
    label: `cast(${wire.label}, ${Type.name}, ${JSON.stringify(options)})`,
    codec: numwire.cast(wire.codec, Type, options),
    random(next) {
      const raw = next() % 100;
      return hasMissing && raw === 7 ? Number.NaN : raw * factor + offset;
    },
    bytes: (value, given) => wire.bytes(Number.isNaN(value) ? 7 : Math.abs((value - offset) / factor), given),
    column: (values) => Type.from(values),
  };
}

function string(size, encoding, pad) {
  const letters = encoding === "latin1" ? ["a", "é", "ÿ"] : ["a", "é", "€", "😀"];
  const encode = (value) =>
    encoding === "latin1"
      ? Uint8Array.from(value, (char) => char.charCodeAt(0))
      : new TextEncoder().encode(value);
  return {
    label: `text(${size}, ${encoding})`,
    codec: numwire.text(size, { encoding, pad }),
    takesOptions: true,
    own: {},
    size,
    alignment: 1,
    random(next) {
      const chosen = Array.from({ length: next() % (size + 1) }, () => letters[next() % letters.length]);
      while (encode(chosen.join("")).length > size) chosen.pop();
      return chosen.join("");
    },
    bytes: (value) => concat([encode(value), new Uint8Array(size).fill(pad.charCodeAt(0))]).subarray(0, size),
    column: (values) => values,
  };
}

function repeated(inner, length) {
  return {
    ...inner,
    label: `vector(${inner.label}, ${length})`,
    codec: numwire.vector(inner.codec, length),
    size: inner.size * length,
    random: (next) => Array.from({ length }, () => inner.random(next)),
    bytes: (values, options) => concat(values.map((value) => inner.bytes(value, options))),
    column: (values) => inner.column(values.flat(1)),
  };
}

function row(parts, own, align) {
  const fields = [];
  let size = 0;
  const padTo = (alignment) => {
    while (align && size % alignment) size++;
  };
  for (const [index, part] of parts.entries()) {
    padTo(part.alignment ?? 1);
    if (part.codec) fields.push({ ...part, name: `f${index}`, offset: size });
    size += part.size ?? part;
  }
  const alignment = align ? Math.max(...fields.map((field) => field.alignment)) : 1;
  padTo(alignment);
  const byName = (make) => Object.fromEntries(fields.map((field) => [field.name, make(field)]));
  const described = parts.map((part, index) => [`f${index}`, part.codec ?? numwire.padding(part)]);
  return {
    label: `record(${parts.map((part) => part.label ?? part)}; ${JSON.stringify({ ...own, align })})`,
    codec: numwire.record(Object.fromEntries(described), { ...own, align }),
    takesOptions: true,
    own,
    size,
    alignment,
    random: (next) => byName((field) => field.random(next)),
    bytes(value, options) {
      const bytes = new Uint8Array(size);
      for (const field of fields)
        bytes.set(field.bytes(value[field.name], { ...options, ...field.own }), field.offset);
      return bytes;
    },
    column: (values) => byName((field) => field.column(values.map((value) => value[field.name]))),
  };
}

const scalarsOf = (names) => fc.tuple(fc.constantFrom(...names), endians).map((parts) => scalar(...parts));
const NUMBERS = CODEC_NAMES.filter((name) => !/^(u?int64|bool)$/.test(name));
const ARRAYS = [Float32Array, Float64Array, Int8Array, Uint8ClampedArray, Int16Array, Uint32Array];

const leaves = fc.oneof(
  { weight: 3, arbitrary: scalarsOf(CODEC_NAMES) },
  {
    weight: 2,
    arbitrary: fc
      .tuple(
        scalarsOf(NUMBERS),
        fc.constantFrom(...ARRAYS),
        fc.constantFrom(0.25, -2),
        fc.constantFrom(1, 20),
        fc.boolean(),
      )
      .map((parts) => scaled(...parts)),
  },
  {
    weight: 1,
    arbitrary: fc
      .tuple(fc.integer({ min: 1, max: 9 }), fc.constantFrom("utf-8", "latin1"), fc.constantFrom("\0", " "))
      .map((parts) => string(...parts)),
  },
);

function upTo(depth) {
  if (depth === 0) return leaves;
  const inner = upTo(depth - 1);
  const parts = fc.tuple(
    fc.array(fc.oneof(inner, fc.constantFrom(1, 3, 300)), { maxLength: 3 }),
    inner,
    fc.array(fc.nat(3), { maxLength: 1 }),
  );
  return fc.oneof(
    leaves,
    fc.tuple(inner, fc.constantFrom(1, 2, 3, 9, 40)).map((chosen) => repeated(...chosen)),
    fc.tuple(parts, endians, fc.boolean()).map(([list, own, align]) => row(list.flat(), own, align)),
  );
}

export const compositions = upTo(2).map((model) => ({ ...model, [fc.toStringMethod]: () => model.label }));
