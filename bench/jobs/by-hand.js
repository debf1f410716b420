// What a user would write for one value of each codec, as source text: `get` is an expression, and `set`
// stores `value`. Both are given the value's place on the wire. None checks its values.
// A narrow float has `getBits` instead, which gives the bits of a float32. `low` and `high` are an integer's range.

import { alaw, float8e4m3, float8e5m2, mulaw } from "numwire";
import { range } from "./data.js";

const doubles = new Float64Array(1);
const everyByte = Uint8Array.from(range(256));
const everySample = (step) => range(65_536 / step).map((index) => index * step - 32_768);

/** What that text may name besides the wire's views: tables, and one cell to see a float's bits through. */
export const HELPERS = {
  mulawSamples: mulaw.decode(everyByte),
  mulawCodes: mulaw.encode(everySample(4)),
  alawSamples: alaw.decode(everyByte),
  alawCodes: alaw.encode(everySample(8)),
  e4m3Values: float8e4m3.decode(everyByte),
  e5m2Values: float8e5m2.decode(everyByte),
  doubles,
  floats: new Float32Array(doubles.buffer),
  words: new Int32Array(doubles.buffer),
};

const signed = (bits) => ({ low: -(2 ** (bits - 1)), high: 2 ** (bits - 1) - 1 });
const unsigned = (bits) => ({ low: 0, high: 2 ** bits - 1 });

const simple = (type) => ({ get: (wire) => wire.get(type), set: (wire) => wire.set(type, "value") });

/** Storing `NaN` from a conditional expression would make V8 box every value, hence a statement. */
const float = (type, nanType, nan) => ({
  get: (wire) => wire.get(type),
  set: (wire) => `if (value !== value) ${wire.set(nanType, nan)} else ${wire.set(type, "value")}`,
  setUntested: simple(type).set,
  isFloat: true,
});

/** A byte and an unaligned pair are quicker than three bytes. */
const threeBytes = (top) => ({
  get: (wire) => `(${wire.get(top, wire.little ? 2 : 0)} << 16 | ${wire.get("Uint16", wire.little ? 0 : 1)})`,
  set: (wire) =>
    wire.set(top, "value >> 16", wire.little ? 2 : 0) + wire.set("Uint16", "value", wire.little ? 0 : 1),
});

const TWO_WORDS = {
  get: (wire) =>
    `(${wire.get("Int32", wire.little ? 4 : 0)} * 4294967296 + ${wire.get("Uint32", wire.little ? 0 : 4)})`,
  set: (wire) =>
    wire.set("Int32", "Math.floor(value / 4294967296)", wire.little ? 4 : 0) +
    wire.set("Int32", "value", wire.little ? 0 : 4),
};

/** Rounds to a narrow float: normal numbers and zero only, which is less than numwire does. */
function narrowing(size, fractionBits, bias) {
  const dropped = 23 - fractionBits;
  const sign = `words[0] >>> ${32 - size} & ${2 ** (size - 1)}`;
  const rounded = `(bits - ${(127 - bias) << 23} + ${2 ** (dropped - 1) - 1} + (bits >> ${dropped} & 1)) >> ${dropped}`;
  return (wire) =>
    `floats[0] = value; bits = words[0] & 0x7fffffff; ${wire.set(`Uint${size}`, `${sign} | (bits && ${rounded})`)}`;
}

const lookUp = (table) => (wire) => `${table}[${wire.get("Uint8")}]`;

const companded = (law, droppedBits) => ({
  get: lookUp(`${law}Samples`),
  set: (wire) => wire.set("Uint8", `${law}Codes[(value >> ${droppedBits}) + ${32_768 >> droppedBits}]`),
  ...signed(16),
});

/** By the name of the codec. */
export const BY_HAND = {
  int8: { ...simple("Int8"), ...signed(8) },
  uint8: { ...simple("Uint8"), ...unsigned(8), setClamped: simple("Uint8Clamped").set },
  int16: { ...simple("Int16"), ...signed(16) },
  uint16: { ...simple("Uint16"), ...unsigned(16) },
  int24: { ...threeBytes("Int8"), ...signed(24) },
  uint24: { ...threeBytes("Uint8"), ...unsigned(24) },
  int32: { ...simple("Int32"), ...signed(32) },
  uint32: { ...simple("Uint32"), ...unsigned(32) },
  int64: { ...simple("BigInt64"), ...signed(42), isLong: true },
  uint64: { ...simple("BigUint64"), ...unsigned(42), isLong: true },
  safeInt64: { ...TWO_WORDS, ...unsigned(42) },
  float8e4m3: { get: lookUp("e4m3Values"), set: narrowing(8, 3, 7), isFloat: true },
  float8e5m2: { get: lookUp("e5m2Values"), set: narrowing(8, 2, 15), isFloat: true },
  float16: {
    getBits: (wire) =>
      `(bits = ${wire.get("Uint16")}, (bits & 0x8000) << 16 | (bits & 0x7fff && ((bits & 0x7fff) << 13) + 0x38000000))`,
    set: narrowing(16, 10, 15),
    isFloat: true,
  },
  bfloat16: {
    getBits: (wire) => `${wire.get("Uint16")} << 16`,
    set: (wire) =>
      `floats[0] = value; bits = words[0]; ${wire.set("Uint16", "(bits + 0x7fff + (bits >> 16 & 1)) >> 16")}`,
    isFloat: true,
  },
  float32: float("Float32", "Uint32", "0x7fc00000"),
  float64: float("Float64", "BigUint64", "0x7ff8000000000000n"),
  mulaw: companded("mulaw", 2),
  alaw: companded("alaw", 3),
  bool: {
    get: (wire) => `(${wire.get("Uint8")} !== 0 ? 1 : 0)`,
    set: (wire) => wire.set("Uint8", "value ? 1 : 0"),
    ...unsigned(1),
    isBool: true,
  },
  sortableFloat64: {
    get: (wire) =>
      `(bits = ~${wire.get("Int32")} >> 31, words[1] = ${wire.get("Int32")} ^ (bits | 1 << 31), words[0] = ${wire.get("Int32", 4)} ^ bits, doubles[0])`,
    set: (wire) =>
      `doubles[0] = value; bits = words[1] >> 31; ${wire.set("Int32", "words[1] ^ (bits | 1 << 31)")} ${wire.set("Int32", "words[0] ^ bits", 4)}`,
    isFloat: true,
  },
};
