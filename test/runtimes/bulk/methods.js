// The bulk methods that all codecs share. `add(name, call)` takes each call, here and in the files beside this one.

import { bytesOf, copyOf } from "./inputs.js";

export const ENDIANS = ["big", "little"];
export const NAN_MODES = ["java", "dotnet", "preserve"];

/** Every byte order with every NaN mode. */
export const FORMATS = ENDIANS.flatMap((endian) => NAN_MODES.map((nan) => ({ endian, nan })));

/** Options as they appear in the name of a call. */
export const show = (options) =>
  `{${Object.entries(options ?? {})
    .map(([key, value]) => `${key}: ${value}`)
    .join(", ")}}`;

/** Empty columns of the same types and lengths. */
function blankLike(decoded) {
  if (decoded.length !== undefined) return new decoded.constructor(decoded.length);
  return Object.fromEntries(Object.entries(decoded).map(([name, column]) => [name, blankLike(column)]));
}

export function addDecoding(add, name, codec, bytes, options) {
  const count = bytes.length / codec.size;
  const given = `(${count} values, ${show(options)})`;
  add(`${name}.decode${given}`, () => codec.decode(bytes, options));
  add(`${name}.decodeInto${given}`, () => {
    const target = blankLike(codec.decode(bytes, options));
    const part = { ...options, byteOffset: codec.size, count: count - 2 };
    return [codec.decodeInto(bytes, target, part), target];
  });
  if (codec.decodeInPlace)
    add(`${name}.decodeInPlace${given}`, () => codec.decodeInPlace(copyOf(bytes), options));
}

export function addEncoding(add, name, codec, values, count, options) {
  const given = `(${count} values, ${show(options)})`;
  add(`${name}.encode${given}`, () => codec.encode(values, options));
  add(`${name}.encodeInto${given}`, () => {
    const target = new Uint8Array(count * codec.size + 5).fill(0xa5);
    return [codec.encodeInto(values, target, { ...options, byteOffset: 3 }), target];
  });
  if (codec.encodeInPlace)
    add(`${name}.encodeInPlace${given}`, () => codec.encodeInPlace(copyOf(values), options));
}

export function addBoxing(add, name, codec, decoded) {
  add(`${name}.box`, () => codec.box(decoded));
  // A plain array may change the bits of a NaN, so `encode` gives them all the same ones.
  add(`${name}.unbox`, () => codec.encode(codec.unbox(codec.box(decoded))));
}

/** A copy of a typed array in the memory that `allocate` gives. */
export function residentCopy(numwire, array) {
  const bytes = numwire.allocate(array.byteLength);
  bytes.set(bytesOf(array));
  return new array.constructor(bytes.buffer, bytes.byteOffset, array.length);
}
