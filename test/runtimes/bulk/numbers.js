import { ARRAY_TYPES, anyOf, bytesOf, inOrder, isBig, longCount, noise, SHORT, valuesOf } from "./inputs.js";
import { addBoxing, addDecoding, addEncoding, ENDIANS, FORMATS, residentCopy, show } from "./methods.js";

const SAFE = Number.MAX_SAFE_INTEGER;
const integers = (Decoded, low, high) => ({ Decoded, low, high, isWhole: true });
const floats = (Decoded) => ({ Decoded, hasNaNs: true });

/** What each codec of numbers decodes to, and the values that it can encode. */
export const NUMBERS = {
  int8: integers(Int8Array, -0x80, 0x7f),
  uint8: integers(Uint8Array, 0, 0xff),
  int16: integers(Int16Array, -0x8000, 0x7fff),
  uint16: integers(Uint16Array, 0, 0xffff),
  int24: integers(Int32Array, -0x800000, 0x7fffff),
  uint24: integers(Uint32Array, 0, 0xffffff),
  int32: integers(Int32Array, -0x80000000, 0x7fffffff),
  uint32: integers(Uint32Array, 0, 0xffffffff),
  int64: integers(BigInt64Array, -SAFE, SAFE),
  uint64: integers(BigUint64Array, 0, SAFE),
  safeInt64: integers(Float64Array, -SAFE, SAFE),
  mulaw: integers(Int16Array, -0x8000, 0x7fff),
  alaw: integers(Int16Array, -0x8000, 0x7fff),
  bool: integers(Uint8Array, 0, 2),
  float8e4m3: { ...floats(Float32Array), low: -448, high: 448 },
  float8e5m2: floats(Float32Array),
  float16: floats(Float32Array),
  bfloat16: floats(Float32Array),
  float32: floats(Float32Array),
  float64: floats(Float64Array),
  sortableFloat64: floats(Float64Array),
};

/** The NaNs, infinities and subnormals of the 8-bit and 16-bit floats. */
const SMALL_FLOAT_EDGES = [0x7c01, 0xfe55, 0x7f81, 0xffd5, 0x7d7f, 0x7c00, 0xff80, 0x8001];

/** Little-endian bytes that the named codec can decode. */
function rawBytes(name, size, count) {
  const { Decoded, hasNaNs } = NUMBERS[name];
  if (name === "safeInt64") return bytesOf(valuesOf(BigInt64Array, count, {}));
  if (!hasNaNs) return noise(count * size);
  if (size > 2) return bytesOf(anyOf(Decoded, count));
  const bytes = noise(count * size).slice();
  bytes.set(bytesOf(Uint16Array.from(SMALL_FLOAT_EDGES)));
  return bytes;
}

/** Bytes that the named codec can decode, with NaNs of every kind if it has them. */
export function wireBytes(numwire, name, count, endian) {
  const { size } = numwire[name];
  return inOrder(rawBytes(name, size, count), size, endian);
}

/** Values of the type that the named codec decodes to. */
export function ownValues(name, count) {
  const { Decoded } = NUMBERS[name];
  return isBig(Decoded) ? anyOf(Decoded, count) : valuesOf(Decoded, count, NUMBERS[name]);
}

/** The options that change what the named codec writes. */
export function formatsOf(name) {
  if (name === "sortableFloat64") return [undefined];
  return NUMBERS[name].hasNaNs ? FORMATS : ENDIANS.map((endian) => ({ endian }));
}

function addOtherInputs(add, name, codec, count, options) {
  const encode = (kind, values) =>
    add(`${name}.encode(${kind} of ${count}, ${show(options)})`, () => codec.encode(values, options));
  const domain = NUMBERS[name];
  for (const Type of count === SHORT ? ARRAY_TYPES : [Int16Array, Float64Array])
    encode(Type.name, valuesOf(Type, count, domain));
  // No promise is made for the bits of a NaN in a plain array.
  const hasNaNs = domain.hasNaNs && options?.nan !== "preserve";
  encode("plain numbers", [null, ...valuesOf(Float64Array, count - 1, { ...domain, hasNaNs })]);
  if (count === SHORT) encode("plain bigints", [...valuesOf(BigInt64Array, count, domain)]);
}

function addResident(add, numwire, name, options) {
  const codec = numwire[name];
  const resident = (array) => residentCopy(numwire, array);
  const count = longCount(8);
  const values = ownValues(name, count);
  const bytes = wireBytes(numwire, name, count, options?.endian);
  const given = `(allocate, ${show(options)})`;
  add(`${name}.decodeInto${given}`, () => {
    const target = resident(values);
    return [codec.decodeInto(resident(bytes), target, options), target];
  });
  add(`${name}.encodeInto${given}`, () => {
    const target = resident(bytes);
    return [codec.encodeInto(resident(values), target, options), target];
  });
  if (!codec.decodeInPlace) return;
  add(`${name}.decodeInPlace${given}`, () => codec.decodeInPlace(resident(bytes), options));
  add(`${name}.encodeInPlace${given}`, () => codec.encodeInPlace(resident(values), options));
}

/** Every method of every codec of numbers. The long inputs take one format, to keep an emulator quick. */
export function addNumbers(add, { numwire }) {
  for (const name of Object.keys(NUMBERS)) {
    const codec = numwire[name];
    const addMethods = (count, options) => {
      addDecoding(add, name, codec, wireBytes(numwire, name, count, options?.endian), options);
      addEncoding(add, name, codec, ownValues(name, count), count, options);
    };
    for (const options of formatsOf(name)) {
      addMethods(SHORT, options);
      addOtherInputs(add, name, codec, SHORT, options);
    }
    const options = formatsOf(name).find((format) => format?.nan === "preserve") ?? formatsOf(name)[0];
    addMethods(longCount(Math.max(codec.size, NUMBERS[name].Decoded.BYTES_PER_ELEMENT)), options);
    addOtherInputs(add, name, codec, longCount(8), options);
    addResident(add, numwire, name, options);
    addBoxing(add, name, codec, ownValues(name, SHORT));
  }
}
