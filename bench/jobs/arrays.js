// The jobs of the functions on arrays. Each export gives a function from a size to a job.

import { groupsIn, range, sample } from "./data.js";
import { forEachRow } from "./row-loops.js";
import { viewsOf, wireAt } from "./wire.js";

/** The rivals move whole words on the side where a value's bytes lie together. */
function planeLoop(valueSize, convert) {
  const wordSize = Math.min(valueSize, 4);
  const statements = range(valueSize / wordSize).map((word) => {
    const wire = wireAt({ stride: valueSize, little: true }, word * wordSize);
    const cells = range(wordSize).map((byte) => `planes[${word * wordSize + byte} * count + i]`);
    return `{ ${convert(wire, `Int${8 * wordSize}`, cells)} }`;
  });
  return forEachRow(statements.join(" "));
}

const splitWord = (wire, type, cells) =>
  `const word = ${wire.get(type)}; ${cells.map((cell, byte) => `${cell} = word >> ${8 * byte};`).join(" ")}`;

const joinWord = (wire, type, cells) =>
  wire.set(type, cells.map((cell, byte) => `${cell} << ${8 * byte}`).join(" | "));

/** Values to planes of bytes. `transpose` does the same work on bytes, so it may be the `name`. */
export const shuffle = (name, valueSize) => (count) => {
  const [bytes, planes] = [sample(Uint8Array, count * valueSize), new Uint8Array(count * valueSize)];
  const [call, loop] = [`${name}(bytes, ${valueSize}, planes);`, planeLoop(valueSize, splitWord)];
  return { given: { count, bytes, planes, ...viewsOf(bytes) }, call, loop, reads: [bytes], writes: [planes] };
};

/** Planes of bytes to values, by `unshuffleBytes` or `transpose`. */
export const unshuffle = (name, valueSize) => (count) => {
  const [planes, bytes] = [sample(Uint8Array, count * valueSize), new Uint8Array(count * valueSize)];
  const call = `${name}(planes, ${name === "transpose" ? count : valueSize}, bytes);`;
  const loop = planeLoop(valueSize, joinWord);
  return { given: { count, bytes, planes, ...viewsOf(bytes) }, call, loop, reads: [planes], writes: [bytes] };
};

/** Long rows evict each other from the cache, so the rival may also go by tiles. */
export const transposeSquare = (Type) => (size) => {
  const side = groupsIn(Math.sqrt(size), 16) * 16;
  const [source, target] = [sample(Type, side * side), new Type(side * side)];
  const byTiles = (tile) => `
    for (let left = 0; left < ${side}; left += ${tile})
      for (let top = 0; top < ${side}; top += ${tile})
        for (let x = left; x < left + ${tile}; x++)
          for (let y = top; y < top + ${tile}; y++) target[x * ${side} + y] = source[y * ${side} + x];`;
  const [call, loop] = [`transpose(source, ${side}, target);`, [side, 16].map(byTiles)];
  return { given: { source, target }, call, loop, reads: [source], writes: [target] };
};

function inPlace(values, call, loop, options) {
  const given = { count: values.length, values, options, ...viewsOf(values) };
  return { given, call, loop, reads: [values], writes: [values], inPlace: true };
}

/** The rivals keep each channel's last value in a variable, and do not read it back. */
const DELTA_STEPS = {
  deltaDecode: (cell, last) => `${cell} = ${last} = (${last} + ${cell}) | 0;`,
  deltaEncode: (cell, last) => `{ const value = ${cell}; ${cell} = (value - ${last}) | 0; ${last} = value; }`,
};

/** `deltaDecode` or `deltaEncode`, in rows of at most `longestRow` values. */
export const delta = (name, Type, channels, longestRow) => (size) => {
  const rowLength = groupsIn(Math.min(size, longestRow), channels) * channels;
  const steps = range(channels).map((at) => DELTA_STEPS[name](`values[i + ${at}]`, `last${at}`));
  const loop = `for (let start = 0; start < count; start += ${rowLength}) {
    let ${range(channels).map((channel) => `last${channel} = 0`)};
    for (let i = start; i < start + ${rowLength}; i += ${channels}) { ${steps.join(" ")} }
  }`;
  const values = sample(Type, groupsIn(size, rowLength) * rowLength);
  return inPlace(values, `${name}(values, options);`, loop, { channels, rowLength });
};

const SWAPS = {
  2: "asUint16[i] = view.getUint16(i * 2);",
  4: "asInt32[i] = view.getInt32(i * 4);",
  8: "bits = view.getInt32(i * 8); asInt32[i * 2] = view.getInt32(i * 8 + 4); asInt32[i * 2 + 1] = bits;",
};

/** Reverses the bytes of each element. */
export const swapBytes = (Type) => (count) => {
  const size = Type.BYTES_PER_ELEMENT;
  const byNode = { setUp: "const buffer = Buffer.from(values.buffer)", code: `buffer.swap${size * 8}();` };
  const job = inPlace(sample(Type, count), "swapBytes(values);", forEachRow(SWAPS[size]));
  return { ...job, packages: { Buffer: byNode } };
};

/** Floats of which one in a hundred is a NaN with its sign set, which is not Java's. */
function withNaNs(Type, count) {
  const values = sample(Type, count);
  const [words, step] = [new Int32Array(values.buffer), Type.BYTES_PER_ELEMENT / 4];
  for (let index = 0; index < count; index += 100) words[index * step + step - 1] = -1;
  return values;
}

const JAVA_NAN = { Float32Array: "0x7fc00000", Float64Array: "0x7ff8000000000000n" };
const fixNaNs = (Type, target) =>
  forEachRow(`if (values[i] !== values[i]) ${target}[i] = ${JAVA_NAN[Type.name]};`);

/** Gives every NaN Java's bits, in place. */
export const canonicalizeNaNs = (count) =>
  inPlace(withNaNs(Float64Array, count), "canonicalizeNaNs(values);", fixNaNs(Float64Array, "asBigInt64"));

/** Floats to a new array of their bits, by the function with this name. */
export const floatsToBits = (name, Floats, Bits) => (count) => ({
  given: { count, values: withNaNs(Floats, count) },
  call: `return ${name}(values);`,
  loop: `const made = new ${Bits.name}(values.buffer.slice(0)); ${fixNaNs(Floats, "made")} return made;`,
});

/** Bits to a new array of floats, by the function with this name. */
export const bitsToFloats = (name, Floats, Bits) => (count) => ({
  given: { values: new Bits(sample(Floats, count).buffer) },
  call: `return ${name}(values);`,
  loop: `return new ${Floats.name}(values.buffer.slice(0));`,
});

/** Two arrays that differ only in their last value. */
export function mismatch(count) {
  const [left, right] = [sample(Float64Array, count), sample(Float64Array, count).fill(1, -1)];
  const loop = `${forEachRow("if (!Object.is(left[i], right[i])) return i;")} return -1;`;
  return { given: { count, left, right }, call: "return mismatch(left, right);", loop };
}
