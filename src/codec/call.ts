// What travels with a public call on its way down, and the errors that it makes possible.

import { show } from "../support/check.js";
import { applyTo, type Format, NATIVE_FORMAT, parseOptions } from "./options.js";

export interface Call {
  /** The caller as its errors name it, such as "float64.decode". */
  readonly where: string;
  readonly format: Format;
  /** The index that an error gives the first value; NaN if the value is not one of many. */
  readonly first: number;
  /** Inside a vector, how many values make a row: Infinity if there is just one. Otherwise 0. */
  readonly vectorLength: number;
}

export const callOf = (where: string, format = NATIVE_FORMAT, first = 0, vectorLength = 0): Call => ({
  where,
  format,
  first,
  vectorLength,
});

/** The call for its values from `index` on. */
export const callFrom = ({ where, format, first, vectorLength }: Call, index: number): Call =>
  callOf(where, format, first + index, vectorLength);

export function withOptions(call: Call, options: unknown, allowed: readonly string[]): Call {
  if (options === undefined) return call;
  const { where, format, first } = call;
  return callOf(where, applyTo(format, parseOptions(where, options, allowed)), first);
}

/** Where a value stands, as an error says it. */
export function atIndex({ first, vectorLength }: Call, index: number): string {
  const place = first + index;
  if (!vectorLength) return place >= 0 ? ` at index ${place}` : "";
  return ` at ${Number.isFinite(vectorLength) ? `row ${Math.floor(place / vectorLength)}, ` : ""}element ${place % vectorLength}`;
}

/** The error for the value at `index` of a call, which is not what was `expected`. */
export function rejection(call: Call, index: number, value: unknown, expected: string): Error {
  const Rejection = typeof value === "number" || typeof value === "bigint" ? RangeError : TypeError;
  return new Rejection(`${call.where}: ${show(value)}${atIndex(call, index)} is not ${expected}`);
}

/** For a value that was refused once and accepted on a second look, by way of a getter or another thread. */
export const changedMeanwhile = ({ where }: Call): Error =>
  new Error(`${where}: the data changed during the call`);
