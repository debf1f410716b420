/** What an encoder writes for a NaN. The values are shared with assembly/lib/lanes.ts. */
export const PRESERVE_NAN = 0;
export const JAVA_NAN = 1;
export const DOTNET_NAN = 2;

/** The 32 bits that start the canonical NaN of a mode, given those of the positive one. .NET's is negative. */
export function withNaNSign(bits: number, nan: number): number {
  return bits | ((nan >> 1) << 31);
}

/**
 * Converts `count` values and returns how many it converted, which is fewer only if it met a bad one.
 * The rest are settings, such as `swap`, which is 1 when the wire is big-endian. Unless it widens its
 * values, `source` and `target` may start at the same address.
 */
export type Routine<Source, Target = Source> = (
  source: Source,
  target: Target,
  count: number,
  a: number,
  b: number,
  c: number,
  d: number,
) => number;

/** Compiles the wasm module that holds some kernels. A bundle has only the families that it names. */
export type Family = () => WebAssembly.Module;

// A kernel's traits, as bits.

/** It can meet a bad value. */
export const CAN_FAIL = 1;
/** It only reverses the bytes of each value, which the host may have a faster way to do. */
export const SWAPS_ONLY = 2;
/** Its twin keeps up with main memory, so that its one pass can beat the window's three. */
export const FAST_TWIN = 4;

/** Bytes read and written per value; a fraction for packed bits. */
type Sizes = readonly [source: number, target: number];

/** One conversion: the wasm export that does it, if there is one, and the pure-TS twin with the same bytes. */
export interface Kernel {
  readonly family: Family | undefined;
  readonly name: string;
  readonly sizes: Sizes;
  /** Its source is a DataView, or a Slice for the kernels of plain.ts. */
  readonly twin: Routine<never, DataView>;
  readonly traits: number;
}

/** Each kernel is a constant of its own, so that a bundler keeps only those that a program uses. */
/* @__NO_SIDE_EFFECTS__ */
export function kernel(
  family: Family | undefined,
  name: string,
  sizes: Sizes,
  twin: Routine<DataView>,
  traits = 0,
): Kernel {
  return { family, name, sizes, twin, traits };
}

/** A kernel for work that wasm cannot do, or cannot do faster. */
/* @__NO_SIDE_EFFECTS__ */
export function twinOnly<Source = DataView>(
  sizes: Sizes,
  twin: Routine<Source, DataView>,
  traits = 0,
): Kernel {
  return kernel(undefined, "", sizes, twin as never, traits);
}
