/** What an encoder writes for a NaN. The values are shared with assembly/lib/lanes.ts. */
export const PRESERVE_NAN = 0;
export const JAVA_NAN = 1;
export const DOTNET_NAN = 2;

/** The 32 bits that start the canonical NaN of a mode, given those of the positive one. */
export function withNaNSign(bits: number, nan: number): number {
  return nan === DOTNET_NAN ? bits | (1 << 31) : bits;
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

export interface Traits {
  /** It can meet a bad value. */
  readonly canFail?: boolean;
  /** It only reverses the bytes of each value, which the host may have a faster way to do. */
  readonly swapsOnly?: boolean;
  /** The twin keeps up with main memory, so that its one pass can beat the window's three. */
  readonly hasFastTwin?: boolean;
}

/** One conversion: the wasm export that does it, if there is one, and the pure-TS twin with the same bytes. */
export interface Kernel extends Traits {
  readonly family: Family | undefined;
  readonly name: string;
  /** Bytes read and written per value; a fraction for packed bits. */
  readonly sourceSize: number;
  readonly targetSize: number;
  /** Its source is a DataView, or a Slice for the kernels of plain.ts. */
  readonly twin: Routine<never, DataView>;
}

/** Each kernel is a constant of its own, so that a bundler keeps only those that a program uses. */
/* @__NO_SIDE_EFFECTS__ */
export function kernel<Source = DataView>(
  family: Family | undefined,
  name: string,
  [sourceSize, targetSize]: readonly [number, number],
  twin: Routine<Source, DataView>,
  { canFail = false, swapsOnly = false, hasFastTwin = false }: Traits = {},
): Kernel {
  return { family, name, sourceSize, targetSize, twin, canFail, swapsOnly, hasFastTwin };
}

export const CAN_FAIL: Traits = { canFail: true };
