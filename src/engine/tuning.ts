// Every size that was chosen by measurement. None of them changes a result.

/** Bytes converted per trip through the window: small enough to stay in the L2 cache. */
export const WINDOW_BYTES = 65536;

/** Up to here, copying through the window is quicker than looking for a more direct route. */
export const SMALL_BYTES = 2048;

/** Views of the window are kept for each count below this, and for the last count above it. */
export const CACHED_COUNTS = 64;

/** `auto` starts WebAssembly once this many bytes were converted, so a few small calls never pay for it. */
export const WASM_START_BYTES = 65536;

/** Values per kernel call on resident data. Engines swap in optimised wasm only between calls. */
export const RESIDENT_STEP = 1 << 18;

/** Bytes per copy where no window is involved: long, yet still in the L3 cache for a swap after it. */
export const COPY_STEP = 1 << 23;

/** Resident arrays share arenas of this size, because an engine allows only so many wasm memories. */
export const ARENA_BYTES = 1 << 24;

/** Rows are copied to the window if they are no wider than this for each field, beyond 8 times the fields' bytes. */
export const ROW_BYTES_PER_FIELD = 32;

/** From here on, `auto` in Node swaps 2- and 8-byte values with `Buffer`. In place it does from SMALL_BYTES on. */
export const HOST_SWAP_BYTES = 1 << 19;

/** From this version of Node on, and in Bun, `Buffer` wins at every width, for all that outgrows one window. */
export const FAST_SWAP_NODE_VERSION = 26;

/** From here on, a result in Node or Bun is allocated without being zeroed first. */
export const UNZEROED_BYTES = 1 << 16;

/** From here on the arrays are beyond the caches, and `auto` converts doubles in one pass with a twin. */
export const ONE_PASS_BYTES = 1 << 22;

/** The same in Node and Bun, where the window holds its own for longer. */
export const ONE_PASS_BYTES_IN_NODE = 1 << 24;
