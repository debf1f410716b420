import type { Kernel } from "../kernels/kernel.js";
import { twinBuffer } from "../kernels/twin-memory.js";
import { Memory } from "./memory.js";
import { WASM_START_BYTES } from "./tuning.js";
import { createWasmMemory } from "./wasm.js";
import { WINDOW_END } from "./window.js";

export type Backend = "wasm" | "js";

let mode: Backend | "auto" = "auto";
let wasm: Memory | undefined;
let js: Memory | undefined;
/** Why wasm could not start. `auto` tries once: each further try could report a CSP violation. */
let failure: { cause: unknown } | undefined;
let bytesBeforeWasm = 0;
/** The final choice for the current mode, once there is one. */
let chosen: Memory | undefined;

function twins(): Memory {
  js ??= new Memory(twinBuffer);
  return js;
}

function startWasm(): Memory | undefined {
  try {
    wasm ??= createWasmMemory(WINDOW_END);
  } catch (cause) {
    failure = { cause };
  }
  return wasm;
}

function choose(byteCount: number): Memory {
  bytesBeforeWasm += byteCount;
  const settled = mode !== "auto" || bytesBeforeWasm >= WASM_START_BYTES;
  const memory = (mode === "js" ? undefined : settled && !failure ? startWasm() : wasm) ?? twins();
  if (settled) chosen = memory;
  return memory;
}

/** @internal The memory for a call that converts `byteCount` bytes. */
export const memoryFor = (byteCount: number): Memory => chosen ?? choose(byteCount);

/**
 * A backend's memory, or that of the twins if the engine refuses the wasm of one of the `routines`.
 * @internal
 */
export const memoryThatRuns = (routines: readonly Pick<Kernel, "wasm">[], memory: Memory): Memory =>
  routines.every((routine) => memory.canRun(routine)) ? memory : twins();

/**
 * Gives what `link` makes on a memory that runs the `routines`, and makes it again only when the backend changes.
 * @internal
 */
export function linker<Linked>(
  routines: readonly Pick<Kernel, "wasm">[],
  link: (memory: Memory) => Linked,
): (memory: Memory) => Linked {
  let last: { memory: Memory; linked: Linked } | undefined;
  return (memory) => {
    if (last?.memory !== memory) last = { memory, linked: link(memoryThatRuns(routines, memory)) };
    return last.linked;
  };
}

/** Whether a route other than the chosen kernels is allowed. */
export function isAuto(): boolean {
  return mode === "auto";
}

/** What a large call runs on. Starts WebAssembly to find out, unless the backend is set to `js`. */
export function getBackend(): Backend {
  return choose(WASM_START_BYTES).isWasm ? "wasm" : "js";
}

/**
 * `auto` picks the fastest route, `js` never touches WebAssembly, and `wasm` runs the kernels at
 * every size. If they cannot start, `wasm` throws with the reason and the setting stays as it was.
 *
 * @example
 * setBackend("js");
 * console.log(getBackend()); // js
 */
export function setBackend(backend: Backend | "auto"): void {
  if (backend !== "auto" && backend !== "wasm" && backend !== "js") {
    throw new TypeError(`setBackend: expected "auto", "wasm" or "js", got ${String(backend)}`);
  }
  if (backend === "wasm" && !startWasm()) {
    throw new Error(`setBackend: WebAssembly SIMD is unavailable: ${failure?.cause}`, failure);
  }
  mode = backend;
  chosen = undefined;
}
