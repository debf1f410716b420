// The loop that a user would write for one layout, as source text: one pass over `count` rows, with every
// field unrolled and every setting a literal.

import { range } from "./data.js";
import { wireAt } from "./wire.js";

export const forEachRow = (statements) => `for (let i = 0; i < count; i++) { let bits = 0; ${statements} }`;

/** `convert` is given each value of a row: its field, its place on the wire and its place in its column. */
function rowLoop(layout, convert) {
  const statements = layout.fields.flatMap((field) =>
    range(field.width).map((index) => {
      const wire = wireAt(layout, field.start + index * field.size);
      return `{ ${convert(field, wire, `${field.name}[i * ${field.width} + ${index}]`)} }`;
    }),
  );
  return forEachRow(statements.join(" "));
}

function decodeValue({ get, scale, offset, missing }, wire, cell) {
  const store = `${cell} = raw${scale ? ` * ${scale}` : ""}${offset ? ` + ${offset}` : ""};`;
  // Storing `NaN` from a conditional expression would make V8 box every value.
  const masked = missing === undefined ? store : `if (raw === ${missing}) ${cell} = NaN; else ${store}`;
  return `const raw = ${get(wire)}; ${masked}`;
}

/** A user multiplies by the inverse, and comparisons are quicker than `Math.min` and `Math.max`. */
function encodeValue(field, wire, cell) {
  const { set, setClamped, scale, offset, missing, clamp, rounds, low, high, coerce = "" } = field;
  const unscaled = `(${coerce}(${cell})${offset ? ` - ${offset}` : ""})${scale ? ` * ${1 / scale}` : ""}`;
  if (!rounds) return `const value = ${unscaled}; ${set(wire)}`;
  if (clamp && setClamped) return `const value = ${unscaled}; ${setClamped(wire)}`;
  const choices = [
    missing === undefined ? "" : `exact !== exact ? ${missing} : `,
    clamp ? `exact < ${low} ? ${low} : exact > ${high} ? ${high} : ` : "",
    "Math.floor(exact + 0.5) | 0",
  ];
  return `const exact = ${unscaled}, value = ${choices.join("")}; ${set(wire)}`;
}

export const decodingLoop = (layout) => rowLoop(layout, decodeValue);
export const encodingLoop = (layout) => rowLoop(layout, encodeValue);

/** Decodes into new columns, and returns them. */
export function allocatingLoop(layout) {
  const { fields, isRecord } = layout;
  const columns = fields.map(({ name, Type, width }) => `${name} = new ${Type.name}(count * ${width})`);
  const names = fields.map(({ name }) => name);
  return `const ${columns}; ${decodingLoop(layout)} return ${isRecord ? `{ ${names} }` : names};`;
}

export const boxingLoop = ({ isBool }) =>
  `const boxed = new Array(count); ${forEachRow(`boxed[i] = values[i]${isBool ? " !== 0" : ""};`)} return boxed;`;
