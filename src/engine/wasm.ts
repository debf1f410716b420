// The build defers this import to its first use, since the loader needs a TextDecoder to load at all.
import { instantiateSync } from "@assemblyscript/loader";
import type { Family } from "../kernels/kernel.js";
import { swap64 } from "../kernels/swap.js";
import { type Link, Workspace } from "./workspace.js";

const PAGE_BYTES = 65536;

const modules = /* @__PURE__ */ new Map<Family, WebAssembly.Module>();

function moduleOf(family: Family): WebAssembly.Module {
  const module = modules.get(family) ?? family();
  modules.set(family, module);
  return module;
}

/**
 * A workspace on a memory of its own, which cannot grow and so is never detached. Each family of kernels
 * is instantiated on it at its first use. Throws if WebAssembly SIMD cannot start.
 */
export function createWasmWorkspace(byteLength: number): Workspace {
  moduleOf(swap64.family as Family);
  const pages = Math.ceil(byteLength / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const linked = new Map<Family, ReturnType<Link>>();
  // The loader's own `exports` would slow every call with a variadic wrapper.
  const instantiate = (family: Family): void =>
    void linked.set(
      family,
      instantiateSync(moduleOf(family), { env: { memory } }).instance.exports as ReturnType<Link>,
    );
  instantiate(swap64.family as Family);
  return new Workspace(memory.buffer, (family) => {
    try {
      if (!linked.has(family)) instantiate(family);
    } catch {
      // Their twins give the same bytes.
      linked.set(family, {});
    }
    return linked.get(family) as ReturnType<Link>;
  });
}
