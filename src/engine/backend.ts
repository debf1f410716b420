import { WASM_START_BYTES } from "./tuning.js";
import { createWasmWorkspace } from "./wasm.js";
import { WORKSPACE_BYTES, Workspace } from "./workspace.js";

export type Backend = "wasm" | "js";

let mode: Backend | "auto" = "auto";
let wasm: Workspace | undefined;
let js: Workspace | undefined;
/** Why wasm could not start. `auto` tries once: each further try could report a CSP violation. */
let failure: { cause: unknown } | undefined;
let bytesBeforeWasm = 0;
/** The final choice for the current mode, once there is one. */
let chosen: Workspace | undefined;
let lent = false;

function startWasm(): Workspace | undefined {
  try {
    wasm ??= createWasmWorkspace(WORKSPACE_BYTES);
  } catch (cause) {
    failure = { cause };
  }
  return wasm;
}

export function twinWorkspace(): Workspace {
  js ??= new Workspace();
  return lent ? new Workspace() : js;
}

function choose(byteCount: number): Workspace {
  bytesBeforeWasm += byteCount;
  const settled = mode !== "auto" || bytesBeforeWasm >= WASM_START_BYTES;
  const workspace = (mode === "js" ? undefined : settled && !failure ? startWasm() : wasm) ?? twinWorkspace();
  if (settled && !lent) chosen = workspace;
  return workspace;
}

/** The workspace for a call that converts `byteCount` bytes. */
export function workspaceFor(byteCount: number): Workspace {
  return lent ? new Workspace() : (chosen ?? choose(byteCount));
}

/** Whether every call would be given this workspace. */
export const isCurrent = (workspace: Workspace): boolean => workspace === chosen && !lent;

/**
 * Marks the window as in use while the caller's own code may run, such as a getter on a plain array.
 * A call made from there gets a workspace of its own. Returns the previous state, to be restored.
 */
export function setLent(value: boolean): boolean {
  const previous = lent;
  lent = value;
  return previous;
}

/** Whether a route other than the chosen kernels is allowed. */
export function isAuto(): boolean {
  return mode === "auto";
}

/** What a large call runs on. Starts WebAssembly to find out, unless the backend is set to `js`. */
export function getBackend(): Backend {
  return choose(WASM_START_BYTES).link ? "wasm" : "js";
}

/**
 * `auto` picks the fastest route, `js` never touches WebAssembly, and `wasm` runs the kernels at
 * every size. If they cannot start, `wasm` throws with the reason and the setting stays as it was.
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
