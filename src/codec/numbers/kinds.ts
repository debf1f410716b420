// What the class name of a typed array, its kind, says of its elements.

import { type Range, rangeOfBits } from "../../kernels/integers.js";
import { classNamed } from "../../support/typed-array.js";

export const sizeOf = (kind: string): number => classNamed(kind).BYTES_PER_ELEMENT;
export const isSigned = (kind: string): boolean => !kind.includes("Uint");
export const isBig = (kind: string): boolean => kind.startsWith("Big");
export const isFloat = (kind: string): boolean => kind.startsWith("Float");

/** The range of an array of integers that are numbers. */
export const rangeOf = (kind: string): Range | undefined =>
  isBig(kind) || isFloat(kind) ? undefined : rangeOfBits(8 * sizeOf(kind), isSigned(kind));

export const contains = ([min, max]: Range, [least, most]: Range): boolean => min <= least && most <= max;
