// Slow, obvious codecs on DataView and BigInt. They share nothing with src/.

import { bytesOf, randomBytes, viewOf } from "./bytes.ts";

const placeOf = (index, size, byte, little) => index * size + (little ? byte : size - 1 - byte);

function getBits(view, index, size, little) {
  if (size === 8) return view.getBigUint64(index * 8, little);
  let bits = 0;
  for (let byte = 0; byte < size; byte++)
    bits += view.getUint8(placeOf(index, size, byte, little)) * 256 ** byte;
  return BigInt(bits);
}

function setBits(view, index, size, bits, little) {
  if (size === 8) return view.setBigUint64(index * 8, bits, little);
  for (let byte = 0; byte < size; byte++)
    view.setUint8(placeOf(index, size, byte, little), Number(bits) >> (8 * byte));
}

const cell = new DataView(new ArrayBuffer(8));
function cast(from, to, value) {
  cell[`set${from}`](0, value);
  return cell[`get${to}`](0);
}

export function halfToNumber(bits) {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  return sign * (exponent ? 1024 + fraction : 2 * fraction) * 2 ** (exponent - 25);
}

export const bfloatToNumber = (bits) => cast("Uint32", "Float32", bits << 16);

/** Searches for the two 16-bit floats around a number, and takes the nearer or else the even one. */
function nearest(value, toNumber, infinity, overflow) {
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const magnitude = Math.abs(value);
  let below = 0;
  for (let step = 0x4000; step; step >>= 1) {
    if (below + step < infinity && toNumber(below + step) <= magnitude) below += step;
  }
  const middle = (toNumber(below) + (below + 1 === infinity ? overflow : toNumber(below + 1))) / 2;
  return sign | (magnitude > middle || (magnitude === middle && below & 1) ? below + 1 : below);
}

export const numberToHalf = (value) => nearest(value, halfToNumber, 0x7c00, 2 ** 16);
export const numberToBfloat = (value) => nearest(value, bfloatToNumber, 0x7f80, 2 ** 128);

const SIGN = 1n << 63n;
const ALL = (1n << 64n) - 1n;
const same = (bits) => bits;
const isNaN32 = (bits) => (bits & 0x7fffffffn) > 0x7f800000n;
const isNaN64 = (bits) => (bits & ~SIGN) > 0x7ff0000000000000n;
const encodeDouble = (bits, nan) =>
  isNaN64(bits) ? { java: 0x7ff8000000000000n, dotnet: 0xfff8000000000000n, preserve: bits }[nan] : bits;

/** For each codec: its array type, its size, and one value's bits to the wire's and back. */
export const REFERENCE = {
  int8: { Type: Int8Array, size: 1 },
  uint8: { Type: Uint8Array, size: 1 },
  int16: { Type: Int16Array, size: 2 },
  uint16: { Type: Uint16Array, size: 2 },
  int24: { Type: Int32Array, size: 3, decode: (bits) => BigInt.asIntN(24, bits) },
  uint24: { Type: Uint32Array, size: 3 },
  int32: { Type: Int32Array, size: 4 },
  uint32: { Type: Uint32Array, size: 4 },
  int64: { Type: BigInt64Array, size: 8 },
  uint64: { Type: BigUint64Array, size: 8 },
  safeInt64: {
    Type: Float64Array,
    size: 8,
    encode: (bits) => BigInt(cast("BigUint64", "Float64", bits)),
    decode: (bits) => cast("Float64", "BigUint64", Number(BigInt.asIntN(64, bits))),
  },
  float16: {
    Type: Float32Array,
    size: 2,
    encode(bits, nan) {
      if (!isNaN32(bits)) return BigInt(numberToHalf(cast("Uint32", "Float32", Number(bits))));
      const preserve = ((bits >> 31n) << 15n) | 0x7c00n | ((bits >> 13n) & 0x3ffn || 0x200n);
      return { java: 0x7e00n, dotnet: 0xfe00n, preserve }[nan];
    },
    decode(bits) {
      const value = halfToNumber(Number(bits));
      if (!Number.isNaN(value)) return BigInt(cast("Float32", "Uint32", value));
      return ((bits >> 15n) << 31n) | 0x7f800000n | ((bits & 0x3ffn) << 13n);
    },
  },
  bfloat16: {
    Type: Float32Array,
    size: 2,
    encode(bits, nan) {
      if (!isNaN32(bits)) return BigInt(numberToBfloat(cast("Uint32", "Float32", Number(bits))));
      return { java: 0x7fc0n, dotnet: 0xffc0n, preserve: (bits >> 16n) | (bits & 0x7f0000n ? 0n : 0x40n) }[
        nan
      ];
    },
    decode: (bits) => bits << 16n,
  },
  float32: {
    Type: Float32Array,
    size: 4,
    encode: (bits, nan) =>
      isNaN32(bits) ? { java: 0x7fc00000n, dotnet: 0xffc00000n, preserve: bits }[nan] : bits,
  },
  float64: { Type: Float64Array, size: 8, encode: encodeDouble },
  bool: { Type: Uint8Array, size: 1, encode: (bits) => (bits ? 1n : 0n), decode: (bits) => (bits ? 1n : 0n) },
  sortableFloat64: {
    Type: Float64Array,
    size: 8,
    encode(bits) {
      const canonical = encodeDouble(bits, "java");
      return canonical ^ (canonical & SIGN ? ALL : SIGN);
    },
    decode: (bits) => bits ^ (bits & SIGN ? SIGN : ALL),
  },
};

export const CODEC_NAMES = Object.keys(REFERENCE);

export function referenceEncode(name, values, { endian = "big", nan = "java" } = {}) {
  const { Type, size, encode = same } = REFERENCE[name];
  const [source, target] = [viewOf(values), new DataView(new ArrayBuffer(values.length * size))];
  for (let index = 0; index < values.length; index++) {
    setBits(
      target,
      index,
      size,
      encode(getBits(source, index, Type.BYTES_PER_ELEMENT, true), nan),
      endian === "little",
    );
  }
  return bytesOf(target);
}

export function referenceDecode(name, bytes, { endian = "big" } = {}) {
  const { Type, size, decode = same } = REFERENCE[name];
  const values = new Type(bytes.length / size);
  const [source, target] = [viewOf(bytes), viewOf(values)];
  for (let index = 0; index < values.length; index++) {
    setBits(
      target,
      index,
      Type.BYTES_PER_ELEMENT,
      decode(getBits(source, index, size, endian === "little")),
      true,
    );
  }
  return values;
}

/** Random bit patterns, or random values that the codec accepts if it does not take all. */
export function randomValues(name, count, seed = 1) {
  const { Type } = REFERENCE[name];
  const { buffer } = randomBytes(count * Type.BYTES_PER_ELEMENT, seed);
  if (name.endsWith("24"))
    return new Type(buffer).map((value) => (name === "int24" ? value >> 8 : value >>> 8));
  if (name !== "safeInt64") return new Type(buffer);
  return Float64Array.from(new BigInt64Array(buffer), (long, index) =>
    Number(long >> BigInt(11 + (index % 53))),
  );
}

/** Random bytes that the codec can decode. */
export function randomWire(name, count, options, seed = 1) {
  if (name === "safeInt64") return referenceEncode(name, randomValues(name, count, seed), options);
  return randomBytes(count * REFERENCE[name].size, seed);
}

/** Every byte order with every NaN mode, for the codecs that take options. */
export function optionsFor(name) {
  if (name === "sortableFloat64") return [undefined];
  return ["big", "little"].flatMap((endian) =>
    ["java", "dotnet", "preserve"].map((nan) => ({ endian, nan })),
  );
}
