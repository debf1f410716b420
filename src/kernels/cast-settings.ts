// The settings of `cast`, as its kernels take them.

import type { IntegerLayout, Range } from "./integers.js";

/** Raw values of up to four bytes: integers, or else float32s. */
export interface RawLayout extends IntegerLayout {
  readonly isFloat32: boolean;
}

export const fitsInt32 = ({ size, signed, isFloat32 }: RawLayout): boolean =>
  !isFloat32 && (signed || size < 4);

export interface Scaling {
  readonly scale: number;
  readonly offset: number;
  /** The raw value that stands for NaN; NaN for none. */
  readonly missing: number;
}

export interface Rounding extends Scaling {
  /** The integers that a value may become. It stops short of `missing`. */
  readonly range: Range;
  readonly clamp: boolean;
}

export const isPowerOfTwo = (value: number): boolean =>
  Math.abs(value) === 2 ** Math.round(Math.log2(Math.abs(value)));

/** Whether a float32 holds it, its reciprocal and their products with any raw value, far from its limits. */
export const isModerate = (scale: number): boolean => Math.abs(Math.log2(Math.abs(scale))) <= 40;
