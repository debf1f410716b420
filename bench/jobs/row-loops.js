// The loop that a user would write for one layout, as source text: one pass over `count` rows, with every
// field unrolled and every setting a literal.

import { range } from "./data.js";
import { wireAt } from "./wire.js";

/** The statements may use `i`, and `bits` as a variable of their own. */
export const forEachRow = (statements) => `for (let i = 0; i < count; i++) { let bits = 0; ${statements} }`;

/** `convert` is given each value of a row: its field, its place on the wire and its index in its column. */
function rowLoop(layout, convert) {
  const statements = layout.fields.flatMap((field) =>
    range(field.width).map((index) => {
      const wire = wireAt(layout, field.start + index * field.size);
      return `{ ${convert(field, wire, `i * ${field.width} + ${index}`)} }`;
    }),
  );
  return forEachRow(statements.join(" "));
}

function decodeValue({ name, get, getBits, scale, offset, missing }, wire, index) {
  if (getBits) return `${name}Bits[${index}] = ${getBits(wire)};`;
  const cell = `${name}[${index}]`;
  const store = `${cell} = raw${scale ? ` * ${scale}` : ""}${offset ? ` + ${offset}` : ""};`;
  // Storing `NaN` from a conditional expression would make V8 box every value.
  const masked = missing === undefined ? store : `if (raw === ${missing}) ${cell} = NaN; else ${store}`;
  return `const raw = ${get(wire)}; ${masked}`;
}

/** Adding it and taking it away rounds to an integer, ties to even. */
const ROUNDER = 1.5 * 2 ** 52;

/** A user multiplies by the inverse, unless ties matter. Comparisons are quicker than `Math.min` and `Math.max`. */
function encodeValue(field, wire, index) {
  const { name, set, setClamped, scale, offset, missing, clamp, rounds, roundsToEven, high } = field;
  const low = field.low + (field.low === missing);
  const scaling = roundsToEven ? ` / ${scale}` : ` * ${1 / scale}`;
  const unscaled = `(${name}[${index}]${offset ? ` - ${offset}` : ""})${scale ? scaling : ""}`;
  if (!rounds) return `const value = ${unscaled}; ${set(wire)}`;
  if (clamp && setClamped) return `const value = ${unscaled}; ${setClamped(wire)}`;
  const choices = [
    missing === undefined ? "" : `exact !== exact ? ${missing} : `,
    clamp ? `exact < ${low} ? ${low} : exact > ${high} ? ${high} : ` : "",
    `${roundsToEven ? `exact + ${ROUNDER} - ${ROUNDER}` : "Math.floor(exact + 0.5)"}${high < 2 ** 32 ? " | 0" : ""}`,
  ];
  return `const exact = ${unscaled}, value = ${choices.join("")}; ${set(wire)}`;
}

/** Decodes into the columns that it is given. */
export const decodingLoop = (layout) => layout.decodingLoop ?? rowLoop(layout, decodeValue);

/** Encodes into the bytes that it is given. */
export const encodingLoop = (layout) => layout.encodingLoop ?? rowLoop(layout, encodeValue);
