import { ARRAY_TYPES, isBig, isFloat, longCount, SHORT, valuesOf } from "./inputs.js";
import { addBoxing, addDecoding, addEncoding, show } from "./methods.js";
import { formatsOf, NUMBERS, wireBytes } from "./numbers.js";

/** A raw value that every wire holds exactly. */
const MISSING = 8;

/** Values that fit every wire and every array, scaled or not, and that never land on `MISSING`. */
const MODEST = { low: 20, high: 30 };

/** The product is not exact, so a fused multiply-add would show. */
const LINEAR = { scale: 0.3, offset: -1.7 };

const KINDS = [
  {},
  { clamp: true },
  LINEAR,
  { scale: 1 / 32768, clamp: true },
  { missing: MISSING },
  { ...LINEAR, missing: MISSING, clamp: true },
];

/** The everyday casts, which also run on more than one chunk. */
const LONG_CASTS = [
  ["int16", Float32Array, { scale: 1 / 32768, clamp: true }],
  ["int16", Float64Array, { ...LINEAR, missing: MISSING }],
  ["uint8", Float32Array, { scale: 1 / 255, clamp: true }],
  ["int24", Float32Array, LINEAR],
  ["int32", Int16Array, { clamp: true }],
  ["int64", Float64Array, { ...LINEAR, missing: MISSING }],
  ["float16", Float64Array, {}],
  ["float32", Float32Array, { missing: MISSING }],
  ["float32", Float64Array, {}],
  ["float64", Float32Array, LINEAR],
];

const rewritesNaNs = (format) => format?.nan === "java" || format?.nan === "dotnet";

/** Bytes that the cast can decode. An integer array takes no NaN, and only `clamp` lets it take any number. */
function bytesFor(numwire, wire, Type, { clamp, missing }, count, format) {
  const encode = (values) => numwire[wire].encode(values, format);
  if (!isFloat(Type))
    return encode(valuesOf(Float64Array, count, { ...NUMBERS[wire], ...(!clamp && MODEST), hasNaNs: false }));
  const bytes = wireBytes(numwire, wire, count, format?.endian);
  if (missing) for (const index of [3, count - 2]) bytes.set(encode([missing]), index * numwire[wire].size);
  return bytes;
}

/** Values that the cast can encode. A wire of integers takes a NaN only as `missing`. */
function valuesFor(wire, Type, { clamp, missing }, count) {
  const { hasNaNs, high } = NUMBERS[wire];
  if (missing) return valuesOf(Type, count, { ...MODEST, ...(clamp && { high: 1e5 }), hasNaNs: true });
  return valuesOf(Type, count, { ...(!clamp && high && MODEST), hasNaNs });
}

function addCast(add, numwire, [wire, Type, kind], count, formats) {
  const name = `cast(${wire}, ${Type.name}, ${show(kind)})`;
  const codec = numwire.cast(numwire[wire], Type, kind);
  const values = valuesFor(wire, Type, kind, count);
  for (const format of formats) {
    const given = `(${count} values, ${show(format)})`;
    add(`${name}.encode${given}`, () => codec.encode(values, format));
    if (rewritesNaNs(format)) continue;
    add(`${name}.decode${given}`, () =>
      codec.decode(bytesFor(numwire, wire, Type, kind, count, format), format),
    );
  }
}

function addOtherMethods(add, numwire, [wire, Type, kind]) {
  const name = `cast(${wire}.with(little), ${Type.name}, ${show(kind)})`;
  const little = { endian: "little" };
  const codec = numwire.cast(numwire[wire].with(little), Type, kind);
  const values = valuesFor(wire, Type, kind, SHORT);
  addDecoding(add, name, codec, bytesFor(numwire, wire, Type, kind, SHORT, little));
  addEncoding(add, name, codec, values, SHORT);
  addBoxing(add, name, codec, values);
  add(`${name}.encode(plain numbers)`, () => codec.encode([...values]));
}

/** Every wire as every array of numbers, with each kind of options. */
export function addCasts(add, { numwire }) {
  for (const wire of Object.keys(NUMBERS).filter((name) => name !== "bool")) {
    for (const Type of ARRAY_TYPES.filter((Type) => !isBig(Type))) {
      // Only floats hold a NaN, so integers need neither `missing` nor the NaN modes.
      const formats = formatsOf(wire).filter((format) => isFloat(Type) || !rewritesNaNs(format));
      for (const kind of KINDS.filter(({ missing }) => isFloat(Type) || !missing))
        addCast(add, numwire, [wire, Type, kind], SHORT, formats);
    }
  }
  for (const parts of LONG_CASTS) {
    addCast(add, numwire, parts, longCount(parts[1].BYTES_PER_ELEMENT), [{ nan: "preserve" }]);
    addOtherMethods(add, numwire, parts);
  }
}
