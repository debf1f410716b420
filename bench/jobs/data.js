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

/** A number from 0 up to 1 that looks random, and is the same in every run. */
export function noise(index) {
  const mixed = Math.imul(index ^ (index >>> 15), 0x2c1b3c6d);
  return (Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) >>> 0) / 2 ** 32;
}

/** Values as real data has them, for a field of `cast`. Many lie on a tie, or next to one, so a rival must round as numwire does. */
export const awkward = Object.fromEntries(
  Object.entries({
    // Land, readings that dropped out, and the rest in whole thousandths.
    grid: (index) =>
      index % 1000 >= 730 || noise(index) < 0.05
        ? Number.NaN
        : Math.round(288_000 + 20_000 * Math.sin(index)) / 1000,
    gaps: (index) => (noise(index) < 0.2 ? Number.NaN : 50 + 40 * Math.sin(index)),
    grey: () => 0.5,
    hundredths: (index) => Math.round(30_000 * Math.sin(index)) / 100,
    overRange: (index) => (noise(index) - 0.5) * 1310,
    seconds: (index) => 1000 + index / 64 + noise(index),
  }).map(([name, valueAt]) => [name, { valueAt, roundsToEven: true }]),
);

/** Decoded values that a field can hold. Columns with another `phase` have other values. */
export function sampleColumn(field, count, phase = 0) {
  const { Type, isLong, missing, valueAt, scale = 1, offset = 0 } = field;
  const values = new Type(count);
  for (let index = 0; index < count; index++) {
    const raw = rawValue(field, index + phase);
    if (valueAt) values[index] = valueAt(index + phase);
    else values[index] = isLong ? BigInt(raw) : raw === missing ? Number.NaN : raw * scale + offset;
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
