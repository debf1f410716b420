import type { Family, Kernel, Routine } from "../kernels/kernel.js";

type Exports = Readonly<Record<string, (...args: (number | bigint)[]) => number>>;

/** A block of memory that starts with a window, and the kernels that run on it. */
export class Workspace {
  readonly isWasm: boolean;

  constructor(
    readonly buffer: ArrayBuffer,
    /** The wasm of a family on this memory, unless the engine refuses it. With no such function, the twins do all the work. */
    readonly exportsOf?: (family: Family) => WebAssembly.Exports | undefined,
  ) {
    this.isWasm = exportsOf !== undefined;
  }

  /** Older versions of Chrome refuse a large module on their main thread. */
  canRun({ wasm }: Pick<Kernel, "wasm">): boolean {
    return !wasm || !this.exportsOf || this.exportsOf(wasm[0]) !== undefined;
  }

  /** The function that does a kernel's work here: its wasm, or else its twin. */
  bind<Work extends (...args: number[]) => number>({ wasm, twin }: Routine<Work>): Work {
    if (!wasm || !this.exportsOf) return twin(this.buffer);
    const [family, name, ...settings] = wasm;
    return (this.exportsOf(family) as Exports)[name].bind(undefined, ...settings) as Work;
  }
}
