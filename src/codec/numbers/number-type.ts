import type { BitField } from "../../kernels/bits.js";
import type { Range } from "../../kernels/integers.js";
import type { Kernel } from "../../kernels/kernel.js";
import type { TypedArray, TypedArrayClass } from "../../support/typed-array.js";
import type { Coder, Passes } from "../coder.js";
import type { Format } from "../options.js";
import type { PlainWriter } from "../plain/floats.js";
import type { Staging } from "../plain/staging.js";

/** All that sets one codec of numbers apart from another. */
export interface NumberType extends Passes {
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
  /** With `clamp`, a float type that has no infinity gives its largest value instead of refusing. */
  encoder(format: Format, from: string, clamp?: boolean): Kernel[];
  /** As in Coder. It throws for the bytes that `decoder` refuses. */
  readonly get: Coder["get"];
  /** Only a cast has this: `get` for another cast around it, with errors that tell the two apart. */
  readonly getInCast?: Coder["get"];
  readonly put: Coder["put"];
  box(array: TypedArray): unknown[];
}

/** The type of a coder of numbers. It is found by name, since classes differ between copies of the package. */
export const numberTypeOf = (coder: Coder): NumberType | undefined => (coder as { type?: NumberType }).type;

export const ANY_NUMBER = "a number, or a bigint that a double holds exactly";

export const anIntegerIn = (range: Range): string => `an integer from ${range[0]} to ${range[1]}`;

export const isIntegerIn = (value: unknown, min: number, max: number): value is number =>
  typeof value === "number" && Number.isInteger(value) && value >= min && value <= max;
