// What a user would write for one value of each codec, as source text. Each rival is compiled from these on
// its own, so that it is as monomorphic as a hand-written loop. None checks its values.

import * as numwire from "numwire";

const simple = (type) => ({
  get: (little) => `view.get${type}(at, ${little})`,
  set: (little) => `view.set${type}(at, value, ${little});`,
});

const float = (type, nan) => ({
  ...simple(type),
  set: (little) => `if (value !== value) { ${nan(little)} } else view.set${type}(at, value, ${little});`,
});

const threeBytes = (top) => ({
  get: (little) =>
    `(view.get${top}(at + ${little ? 2 : 0}) << 16) | view.getUint16(at + ${little ? 0 : 1}, ${little})`,
  set: (little) =>
    `view.setInt8(at + ${little ? 2 : 0}, value >> 16); view.setInt16(at + ${little ? 0 : 1}, value, ${little});`,
});

/** Without DataView's own float16: normal numbers and zero only, which is less than numwire does. */
const HALF_BY_HAND = {
  get: (little) =>
    `(bits = view.getUint16(at, ${little}), words[0] = (bits & 0x8000) << 16 | (bits & 0x7fff && ((bits & 0x7fff) << 13) + 0x38000000), floats[0])`,
  set: (little) => `floats[0] = value; bits = words[0] & 0x7fffffff;
    view.setUint16(at, (words[0] >>> 16) & 0x8000 | (bits && (bits - 0x38000000 + 0xfff + (bits >> 13 & 1)) >> 13), ${little});`,
};

export const BY_HAND = {
  int8: simple("Int8"),
  uint8: simple("Uint8"),
  int16: simple("Int16"),
  uint16: simple("Uint16"),
  int24: threeBytes("Int8"),
  uint24: threeBytes("Uint8"),
  int32: simple("Int32"),
  uint32: simple("Uint32"),
  int64: { ...simple("BigInt64"), isLong: true },
  uint64: { ...simple("BigUint64"), isLong: true },
  safeInt64: {
    get: (little) =>
      `view.getInt32(at + ${little ? 4 : 0}, ${little}) * 4294967296 + view.getUint32(at + ${little ? 0 : 4}, ${little})`,
    set: (little) =>
      `view.setInt32(at + ${little ? 4 : 0}, Math.floor(value / 4294967296), ${little}); view.setInt32(at + ${little ? 0 : 4}, value, ${little});`,
  },
  float16: { ...(DataView.prototype.getFloat16 ? simple("Float16") : HALF_BY_HAND), isFloat: true },
  bfloat16: {
    get: (little) => `(words[0] = view.getUint16(at, ${little}) << 16, floats[0])`,
    set: (little) =>
      `floats[0] = value; bits = words[0]; view.setUint16(at, (bits + 0x7fff + (bits >> 16 & 1)) >> 16, ${little});`,
    isFloat: true,
  },
  float32: { ...float("Float32", (little) => `view.setUint32(at, 0x7fc00000, ${little});`), isFloat: true },
  float64: {
    ...float("Float64", (little) => `view.setBigUint64(at, 0x7ff8000000000000n, ${little});`),
    isFloat: true,
  },
  bool: { get: () => "view.getUint8(at) !== 0 ? 1 : 0", set: () => "view.setUint8(at, value ? 1 : 0);" },
  sortableFloat64: {
    get: () =>
      "(bits = ~view.getInt32(at) >> 31, words[1] = view.getInt32(at) ^ (bits | 1 << 31), words[0] = view.getInt32(at + 4) ^ bits, doubles[0])",
    set: () =>
      "doubles[0] = value; bits = words[1] >> 31; view.setInt32(at, words[1] ^ (bits | 1 << 31)); view.setInt32(at + 4, words[0] ^ bits);",
    isFloat: true,
    takesNoOptions: true,
  },
};

/** Each codec with its source text, and `stride`, the bytes from one value to the next. */
export const PLAIN_CODECS = Object.entries(BY_HAND).map(([name, parts]) => ({
  name,
  codec: numwire[name],
  stride: numwire[name].size,
  ...parts,
}));

let compiled = 0;

/** A function from source text, with scratch cells in scope. */
export function compile(parameters, body) {
  return new Function(`const doubles = new Float64Array(1), floats = new Float32Array(doubles.buffer), words = new Int32Array(doubles.buffer);
    return (${parameters}) => { let bits = 0; ${body} }; // ${compiled++}`)();
}

/** `(values, view) => void`, for an array that holds bigints or does not. */
export function encodingLoop({ set, stride, isLong = false, name }, little, holdsBigints) {
  const value =
    holdsBigints === isLong || name === "bool" ? "values[i]" : `${isLong ? "BigInt" : "Number"}(values[i])`;
  return compile(
    "values, view",
    `for (let i = 0; i < values.length; i++) { const at = i * ${stride}, value = ${value}; ${set(little)} }`,
  );
}

/** `(view, values) => values`. */
export function decodingLoop({ get, stride }, little) {
  return compile(
    "view, values",
    `for (let i = 0; i < values.length; i++) { const at = i * ${stride}; values[i] = ${get(little)}; } return values;`,
  );
}

/** `(values) => a plain copy`. */
export function boxingLoop({ name }) {
  const value = name === "bool" ? "values[i] !== 0" : "values[i]";
  return compile(
    "values",
    `const boxed = new Array(values.length); for (let i = 0; i < values.length; i++) boxed[i] = ${value}; return boxed;`,
  );
}

/** A plain array of the values that users give a codec: booleans, bigints, fractions or integers. */
export function plainValues({ name, isLong, isFloat }, count) {
  const small = "(i * 37) % 101";
  const value =
    name === "bool"
      ? `${small} % 2 === 1`
      : isLong
        ? `BigInt(${small}) << 33n`
        : `${small} + ${isFloat ? 0.5 : 0}`;
  // Compiled apart, or every array would be stored as the most general one before it was.
  return compile(
    "",
    `const values = []; for (let i = 0; i < ${count}; i++) values.push(${value}); return values;`,
  )();
}
