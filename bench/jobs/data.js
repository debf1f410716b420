// Sample values, and small helpers for arrays.

import { closedOver } from "../compile.js";

/** The same memory, as bytes. */
export const bytesOf = (view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** The integers from 0 up to `length`. */
export const range = (length) => Array.from({ length }, (_, index) => index);

/** How many whole groups a size holds, and at least one. */
export const groupsIn = (size, groupLength) => Math.max(Math.floor(size / groupLength), 1);

/** Varied, finite values that every array of numbers can hold, after truncation. */
export function sample(Type, count) {
  const values = new Type(count);
  for (let index = 0; index < count; index++) values[index] = Math.sin(index + 1) * 30_000;
  return values;
}

/** Integers this small come back from a scaled float32 with no tie, which a rival may round another way. */
const PEAK = 2 ** 21;

function rawValue({ low, high, isFloat, missing, clamp }, index) {
  if (isFloat) return (2 + Math.sin(index)) * 50;
  if (missing !== undefined && index % 1000 >= 730) return missing;
  if (clamp && index % 100 === 0) return 2 * high;
  return Math.round((low + high) / 2 + Math.min((high - low) / 2, PEAK) * Math.sin(index));
}

/** Decoded values that a field can hold. Columns with another `phase` have other values. */
export function sampleColumn(field, count, phase = 0) {
  const { Type, isLong, missing, scale = 1, offset = 0 } = field;
  const values = new Type(count);
  for (let index = 0; index < count; index++) {
    const raw = rawValue(field, index + phase);
    values[index] = isLong ? BigInt(raw) : raw === missing ? Number.NaN : raw * scale + offset;
  }
  return values;
}

/** A field's values as a plain array. The copy is compiled apart, or the engine would box the doubles. */
export function plainValues(field, count) {
  const copy = `const values = [];
    for (let i = 0; i < typed.length; i++) values.push(typed[i]${field.isBool ? " !== 0" : ""});
    return values;`;
  return closedOver(copy, { typed: sampleColumn(field, count) }).run();
}
