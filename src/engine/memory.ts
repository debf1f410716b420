import type { Family, Routine } from "../kernels/kernel.js";

type Exports = Readonly<Record<string, (...args: (number | bigint)[]) => number>>;

/** A block of memory that starts with a window, and the kernels that run on it. */
export class Memory {
  readonly isWasm: boolean;

  constructor(
    readonly buffer: ArrayBuffer,
    /** The wasm of a family on this memory. With none, the twins do all the work. */
    readonly exportsOf?: (family: Family) => WebAssembly.Exports,
  ) {
    this.isWasm = exportsOf !== undefined;
  }

  /** The function that does a kernel's work here: its wasm, or else its twin. */
  bind<Work extends (...args: number[]) => number>({ wasm, twin }: Routine<Work>): Work {
    if (!wasm || !this.exportsOf) return twin(this.buffer);
    const [family, name, ...settings] = wasm;
    return (this.exportsOf(family) as Exports)[name].bind(undefined, ...settings) as Work;
  }
}

/** What `make` gives for a memory. It is made again only when the backend changes. */
export function perMemory<Made>(make: (memory: Memory) => Made): (memory: Memory) => Made {
  let last: { memory: Memory; made: Made } | undefined;
  return (memory) => {
    if (last?.memory !== memory) last = { memory, made: make(memory) };
    return last.made;
  };
}
