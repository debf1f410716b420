import { bytesOf } from "./inputs.js";

const { imul } = Math;

/** Each step can be undone, so a change to any one word changes the hash. */
function mix(hash, word) {
  const mixed = imul(hash ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function mixBytes(start, bytes) {
  const words = new Int32Array((bytes.length + 3) >> 2);
  bytesOf(words).set(bytes);
  let hash = mix(start, bytes.length);
  for (let index = 0; index < words.length; index++) hash = mix(hash, words[index]);
  return hash;
}

function mixText(start, text) {
  let hash = mix(start, text.length);
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

function mixValue(hash, value) {
  if (ArrayBuffer.isView(value)) return mixBytes(mixText(hash, value[Symbol.toStringTag]), bytesOf(value));
  if (Array.isArray(value)) return value.reduce(mixValue, mix(hash, value.length));
  if (typeof value === "object") return mixValue(hash, Object.entries(value));
  // The bits of a NaN that is a number are the engine's business.
  if (typeof value === "number" && !Number.isNaN(value))
    return mixBytes(hash, bytesOf(Float64Array.of(value)));
  return mixText(hash, `${typeof value} ${value}`);
}

/** A hash of typed arrays, bit for bit, and of the arrays, objects and primitives around them. */
export const hashOf = (value) => mixValue(1, value);
