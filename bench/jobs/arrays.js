// The functions that move or difference an array's values: shuffles, transposes and deltas.

import * as numwire from "numwire";
import { range, sample } from "./data.js";
import { forEachRow } from "./row-loops.js";
import { viewsOf, wireAt } from "./wire.js";

/** The rivals move whole words on the side where a value's bytes lie together. */
function planeLoop(size, convert) {
  const wordSize = Math.min(size, 4);
  const statements = range(size / wordSize).map((word) => {
    const wire = wireAt({ stride: size, little: true }, word * wordSize);
    const cells = range(wordSize).map((byte) => `planes[${word * wordSize + byte} * count + i]`);
    return `{ ${convert(wire, `Int${8 * wordSize}`, cells)} }`;
  });
  return forEachRow(statements.join(" "));
}

const splitWord = (wire, type, cells) =>
  `const word = ${wire.get(type)}; ${cells.map((cell, byte) => `${cell} = word >> ${8 * byte};`).join(" ")}`;

const joinWord = (wire, type, cells) =>
  wire.set(type, cells.map((cell, byte) => `${cell} << ${8 * byte}`).join(" | "));

export function shuffleBytes(size, count, library = numwire) {
  const [bytes, planes] = [sample(Uint8Array, count * size), new Uint8Array(count * size)];
  return {
    count,
    given: { shuffleBytes: library.shuffleBytes, bytes, planes, ...viewsOf(bytes) },
    call: `shuffleBytes(bytes, ${size}, planes)`,
    loop: planeLoop(size, splitWord),
    reads: [bytes],
    writes: [planes],
  };
}

export function unshuffleBytes(size, count, library = numwire) {
  const [planes, bytes] = [sample(Uint8Array, count * size), new Uint8Array(count * size)];
  return {
    count,
    given: { unshuffleBytes: library.unshuffleBytes, bytes, planes, ...viewsOf(bytes) },
    call: `unshuffleBytes(planes, ${size}, bytes)`,
    loop: planeLoop(size, joinWord),
    reads: [planes],
    writes: [bytes],
  };
}

/** RGBA bytes to planes, which is the same work as a shuffle by 4. */
export function transposePixels(count) {
  const job = shuffleBytes(4, count / 4);
  return {
    ...job,
    given: { ...job.given, transpose: numwire.transpose },
    call: "transpose(bytes, 4, planes)",
  };
}

/** Rows a power of two long evict each other from the cache, so the rival may also go by tiles. */
export function transposeSquare(count) {
  const side = Math.sqrt(count);
  const [source, target] = [sample(Float32Array, count), new Float32Array(count)];
  const byTiles = (tile) => `
    for (let left = 0; left < ${side}; left += ${tile})
      for (let top = 0; top < ${side}; top += ${tile})
        for (let x = left; x < left + ${tile}; x++)
          for (let y = top; y < top + ${tile}; y++) target[x * ${side} + y] = source[y * ${side} + x];`;
  return {
    count,
    given: { transpose: numwire.transpose, source, target },
    call: `transpose(source, ${side}, target)`,
    loop: [side, 16].map(byTiles),
    reads: [source],
    writes: [target],
  };
}

/** The rivals keep each channel's last value in a variable, and do not read it back. */
const DELTA_STEPS = {
  deltaDecode: (cell, last) => `${cell} = ${last} = (${last} + ${cell}) | 0;`,
  deltaEncode: (cell, last) => `{ const value = ${cell}; ${cell} = (value - ${last}) | 0; ${last} = value; }`,
};

/** `name` is that of the function, and `options` are its options. */
export function delta(name, Type, options, count) {
  const { channels = 1, rowLength = count } = options;
  const values = sample(Type, count);
  const steps = range(channels).map((channel) =>
    DELTA_STEPS[name](`values[i + ${channel}]`, `last${channel}`),
  );
  return {
    count,
    given: { [name]: numwire[name], values, options },
    call: `${name}(values, options)`,
    loop: `for (let start = 0; start < count; start += ${rowLength}) {
      let ${range(channels).map((channel) => `last${channel} = 0`)};
      for (let i = start; i < start + ${rowLength}; i += ${channels}) { ${steps.join(" ")} }
    }`,
    reads: [values],
    writes: [values],
    inPlace: true,
  };
}
