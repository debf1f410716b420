import { checkNumber } from "../io/arguments.js";

function compare(where: string, a: number, b: number): number {
  if (checkNumber(where, a) < checkNumber(where, b)) return -1;
  return a > b ? 1 : Number(Number.isNaN(b)) - Number(Number.isNaN(a));
}

/** The order of `System.Double`: -0 equals 0; NaN equals NaN and is below -Infinity. */
export const Double = /* @__PURE__ */ Object.freeze({
  /** -1, 0 or 1. */
  compareTo: (a: number, b: number): number => compare("compareTo", a, b),
  equals: (a: number, b: number): boolean => compare("equals", a, b) === 0,
});
