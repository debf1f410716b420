import type { BitField } from "../kernels/bits.js";
import type { Range } from "../kernels/integers.js";
import type { Kernel } from "../kernels/kernel.js";
import type { TypedArray, TypedArrayClass } from "../support/typed-array.js";
import type { Call } from "./call.js";
import type { Format } from "./options.js";
import type { PlainWriter } from "./plain/floats.js";
import type { Staging } from "./plain/staging.js";

/** Reads one value, from bytes that have room for it. */
export type Get = (bytes: Uint8Array, at: number, call: Call) => unknown;

/** Writes one value, or else nothing. It may decline, by returning false, any that the kernels must judge. */
export type Put = (bytes: Uint8Array, at: number, value: unknown, call: Call) => boolean;

/** All that sets one codec of numbers apart from another. */
export interface NumberType {
  readonly name: string;
  readonly size: number;
  readonly Decoded: TypedArrayClass;
  /** Completes "… is not " in an error message. */
  readonly expected: string;
  /** The same for a value that it refused, if it can say more. */
  readonly explain?: (value: unknown) => string;
  /** The numbers that it holds, if they are integers. */
  readonly range?: Range | undefined;
  /** Its bytes are just an integer or a float32, which other kernels can read and write where it lies. */
  readonly isPrimitive?: boolean;
  /** Its part of the word, if it is only some bits of one. */
  readonly bitField?: BitField | undefined;
  /** The names of the options that it takes; by default all. */
  readonly options?: readonly string[] | undefined;
  readonly staging: Staging;
  /** A quicker way than `staging` for a long plain array, where the values are not fields of rows. */
  readonly putPlain?: PlainWriter;
  /** The kernels, in order. With none, the bytes need no change. */
  decoder(format: Format): Kernel[];
  /** `from` names a typed array's class. With `clamp`, a float type that has no infinity saturates instead of refusing. */
  encoder(format: Format, from: string, clamp?: boolean): Kernel[];
  /** It throws for the bytes that `decoder` refuses. */
  readonly get: Get;
  /** Only a cast has this: `get` for another cast around it, with errors that tell the two apart. */
  readonly getInCast?: Get;
  readonly put: Put;
  box(array: TypedArray): unknown[];
}

export const ANY_NUMBER = "a number, or a bigint that a double holds exactly";

export const anIntegerIn = (range: Range): string => `an integer from ${range[0]} to ${range[1]}`;

export const isIntegerIn = (value: unknown, min: number, max: number): value is number =>
  typeof value === "number" && Number.isInteger(value) && value >= min && value <= max;

export function aLong(signed: boolean): string {
  const min = signed ? -(1n << 63n) : 0n;
  return `a bigint or safe integer from ${min} to ${min + (1n << 64n) - 1n}`;
}
