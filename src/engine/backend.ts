import type { Kernel } from "../kernels/kernel.js";
import { twinBuffer } from "../kernels/twin-memory.js";
import { WASM_START_BYTES } from "./tuning.js";
import { createWasmWorkspace } from "./wasm.js";
import { WINDOW_END } from "./window.js";
import { Workspace } from "./workspace.js";

export type Backend = "wasm" | "js";

let mode: Backend | "auto" = "auto";
let wasm: Workspace | undefined;
let js: Workspace | undefined;
/** Why wasm could not start. `auto` tries once: each further try could report a CSP violation. */
let failure: { cause: unknown } | undefined;
let bytesBeforeWasm = 0;
/** The final choice for the current mode, once there is one. */
let chosen: Workspace | undefined;

function twins(): Workspace {
  js ??= new Workspace(twinBuffer);
  return js;
}

function startWasm(): Workspace | undefined {
  try {
    wasm ??= createWasmWorkspace(WINDOW_END);
  } catch (cause) {
    failure = { cause };
  }
  return wasm;
}

function choose(byteCount: number): Workspace {
  bytesBeforeWasm += byteCount;
  const settled = mode !== "auto" || bytesBeforeWasm >= WASM_START_BYTES;
  const workspace = (mode === "js" ? undefined : settled && !failure ? startWasm() : wasm) ?? twins();
  if (settled) chosen = workspace;
  return workspace;
}

/** @internal The workspace for a call that converts `byteCount` bytes. */
export const workspaceFor = (byteCount: number): Workspace => chosen ?? choose(byteCount);

/**
 * A backend's workspace, or that of the twins if the engine refuses the wasm of one of the `routines`.
 * @internal
 */
export const workspaceThatRuns = (
  routines: readonly Pick<Kernel, "wasm">[],
  workspace: Workspace,
): Workspace => (routines.every((routine) => workspace.canRun(routine)) ? workspace : twins());

/**
 * Gives what `link` makes on a workspace that runs the `routines`, and makes it again only when the backend changes.
 * @internal
 */
export function linker<Linked>(
  routines: readonly Pick<Kernel, "wasm">[],
  link: (workspace: Workspace) => Linked,
): (workspace: Workspace) => Linked {
  let last: { workspace: Workspace; linked: Linked } | undefined;
  return (workspace) => {
    if (last?.workspace !== workspace)
      last = { workspace, linked: link(workspaceThatRuns(routines, workspace)) };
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
