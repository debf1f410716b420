/**
 * Converts `count` values between two addresses. If it meets a bad one, it returns that one's index. Otherwise it
 * returns `count`, or more if only the rest of its last block was bad.
 *
 * It may read a few bytes before its source, and read and write on to the end of a block. If its values keep their
 * size, it may be called with `source === target`, unless it says `needsPane`.
 */
export type Convert = (source: number, target: number, count: number) => number;

/** Compiles the wasm module of one file of assembly/. A bundle has only the families that it names. */
export type Family = () => WebAssembly.Module;

/** An export of a family, and the settings that it takes before its source, target and count. */
export type WasmCall = readonly [family: Family, name: string, ...settings: (number | bigint)[]];

/** Gives the TypeScript function that does some work on a block of memory. */
export type Twin<Work> = (buffer: ArrayBuffer) => Work;

/** Some work on one block of memory, written twice. */
export interface Routine<Work extends (...args: number[]) => number> {
  /** Left out if wasm cannot do it faster. The twin must then work on any memory, so `twinOf` is not for it. */
  readonly wasm?: WasmCall;
  /** The same in TypeScript, with the same bytes. */
  readonly twin: Twin<Work>;
}

/**
 * One pass over some values, with its settings. Each comes from a function of its own, so that a bundler keeps
 * only those that a program uses.
 */
export interface Kernel extends Routine<Convert> {
  /** Bytes read and written for each row; a fraction for packed bits. */
  readonly sourceSize: number;
  readonly targetSize: number;
  /** How many values a row has, if more than one. */
  readonly repeat?: number;
  /** It may stop at a bad value. A call whose arrays overlap then looks for one before it writes anything. */
  readonly canFail?: boolean;
  /** Its target must be a pane, since it writes beyond a whole block of values, or should not work in place. */
  readonly needsPane?: boolean;
  /** It only reverses the bytes of each value, which another pass may take over. */
  readonly onlySwaps?: boolean;
  /** The same kernel for values that it reads, or writes, `stride` bytes apart. It spares them a pass. */
  readonly fromRows?: (stride: number) => Kernel;
  readonly toRows?: (stride: number) => Kernel;
}

/** The kernel for rows of `times` as many values. */
export function repeated(kernel: Kernel, times: number): Kernel {
  const { sourceSize, targetSize, repeat = 1 } = kernel;
  return {
    ...kernel,
    sourceSize: sourceSize * times,
    targetSize: targetSize * times,
    repeat: repeat * times,
  };
}
