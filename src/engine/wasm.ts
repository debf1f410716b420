// The build defers this import to its first use, since the loader needs a TextDecoder to load at all.
import { instantiateSync } from "@assemblyscript/loader";
import type { Family } from "../kernels/kernel.js";
import { compileSwaps } from "../kernels/swap.js";
import { Workspace } from "./workspace.js";

const PAGE_BYTES = 65536;

const modules = /* @__PURE__ */ new Map<Family, WebAssembly.Module>();

function cached<Value>(known: Map<Family, Value>, family: Family, make: () => Value): Value {
  if (!known.has(family)) known.set(family, make());
  return known.get(family) as Value;
}

function instantiate(module: WebAssembly.Module, imports: WebAssembly.Imports): WebAssembly.Instance {
  // An AudioWorklet has no TextDecoder, so the loader cannot load there. The kernels need nothing of it.
  if (typeof TextDecoder === "undefined") return new WebAssembly.Instance(module, imports);
  // The loader's own `exports` would slow every call with a variadic wrapper.
  return instantiateSync(module, imports).instance;
}

/**
 * A wasm memory that cannot grow, and so is never detached. Each family of kernels is instantiated on it at its
 * first use. Throws if WebAssembly SIMD cannot start, which the smallest family shows.
 */
export function createWasmWorkspace(byteLength: number): Workspace {
  const pages = Math.ceil(byteLength / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const start = (family: Family): WebAssembly.Instance =>
    instantiate(cached(modules, family, family), { env: { memory } });
  const instances = new Map<Family, WebAssembly.Instance | undefined>([[compileSwaps, start(compileSwaps)]]);
  function tryToStart(family: Family): WebAssembly.Instance | undefined {
    try {
      return start(family);
    } catch {
      return undefined;
    }
  }
  return new Workspace(
    memory.buffer,
    (family) => cached(instances, family, () => tryToStart(family))?.exports,
  );
}
