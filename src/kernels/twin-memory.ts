// The one block of memory that the twins work on. A twin is the TypeScript form of a wasm kernel. It may generate no
// code, so each loop serves many layouts. These habits keep it close to a loop that was written for one:
//
// - The views are constants of a module, so an engine knows their addresses and lengths when it compiles a loop.
// - An address is bounded at the start of a round, which spares the sums that follow their overflow checks.
// - Settings are coerced once, as by `+scale`, `mask | 0` or `swap === 0`. Otherwise V8 may check their types in every
//   round. For the same reason, a busy loop has no other loop inside it.
// - The busiest loops take several values a round. As the wasm does, they run on to the end of a block.
// - A setting that decides which view is used gets a loop of its own. An engine checks a view once before the loop
//   only if every round uses it, and Firefox inlines only the calls that it saw while it warmed the function up.

import type { Convert, Twin } from "./kernel.js";

/** The engine's window lies within this many bytes. */
const ADDRESSES = 0x100000;
const MASK = 0xfffff;

/** From here on, beyond the window, there is room for one chunk that a twin needs only for a while. */
export const TWIN_SCRATCH = 0xd0000;

/** A round may reach a little beyond its first, bounded index. */
export const twinBuffer: ArrayBuffer = /* @__PURE__ */ new ArrayBuffer(ADDRESSES + 64);

export const view: DataView = /* @__PURE__ */ new DataView(twinBuffer);
export const uint8s: Uint8Array = /* @__PURE__ */ new Uint8Array(twinBuffer);
export const int16s: Int16Array = /* @__PURE__ */ new Int16Array(twinBuffer);
export const int32s: Int32Array = /* @__PURE__ */ new Int32Array(twinBuffer);
export const float32s: Float32Array = /* @__PURE__ */ new Float32Array(twinBuffer);
export const float64s: Float64Array = /* @__PURE__ */ new Float64Array(twinBuffer);

/** Any address, index or stride is unchanged by this, but the engine then knows that it is small. */
export const bounded = (value: number): number => value & MASK;

// The index of an address in the views of each element size. Panes are aligned, so only a field of a row may lie
// between two elements. Those go through `view`.
export const at16 = (address: number): number => (address & MASK) >> 1;
export const at32 = (address: number): number => (address & MASK) >> 2;
export const at64 = (address: number): number => (address & MASK) >> 3;

/**
 * The twin that calls `work` with its settings first, as a wasm export is called. A codec from another copy of the
 * package brings its own twins, with their own view, so those work on a copy of ours, which is slow.
 */
export function twinOf<Settings extends unknown[], Args extends number[] = Parameters<Convert>>(
  work: (...args: [...Settings, ...NoInfer<Args>]) => number,
  ...settings: Settings
): Twin<(...args: Args) => number> {
  // Node 20 would inline the work into a closure, and there lose sight of the views being constants.
  const bound = (work as (...args: unknown[]) => number).bind(undefined, ...settings);
  return (buffer) => {
    if (buffer === twinBuffer) return bound;
    const theirs = new Uint8Array(buffer);
    return (...args) => {
      uint8s.set(theirs);
      const converted = bound(...args);
      theirs.set(uint8s);
      return converted;
    };
  };
}
