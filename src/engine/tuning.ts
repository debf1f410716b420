// Sizes that were chosen by measurement. Within any limit that it states, each changes only the speed of calls.

/**
 * The most bytes that a chunk takes at any pass. A larger chunk would fall out of the CPU's caches between passes, and
 * would need larger planes in window.ts.
 */
export const CHUNK_BYTES = 65536;

/** The fewest rows in a chunk. Each field costs a kernel call and a copy for each chunk, however few rows it has. */
export const CHUNK_ROWS = 256;

/** A call of up to this many bytes always goes through the window. Choosing a route would take longer than the work. */
export const SMALL_BYTES = 2048;

/** `auto` starts WebAssembly once a program has converted this many bytes, so a few small calls never wait for it. */
export const WASM_START_BYTES = 65536;

/**
 * The most bytes that one kernel call converts in a resident array. An engine switches to optimised wasm only between
 * calls, so one very long call would run slowly to its end.
 */
export const RESIDENT_STEP = 1 << 20;

/** A plain copy goes in parts of this many bytes, so that each is still in the L3 cache if Buffer swaps it next. */
export const COPY_STEP = 1 << 23;

/** Resident arrays share arenas of this size, because an engine allows only so many wasm memories. */
export const ARENA_BYTES = 1 << 24;

/**
 * Copying whole rows to the window is wasteful if few of their bytes are wanted. Each wanted field justifies this many
 * bytes of the row, and eight times its own size besides. Wider rows go field by field.
 */
export const ROW_BYTES_PER_FIELD = 32;

/** Rows wider than this always go field by field. */
export const MAX_ROW_BYTES = 1024;

/** The size of a scratch buffer, which holds a piece of a plain array, or one field's bytes from a piece of rows. */
export const SCRATCH_BYTES = 65536;

/** A plain array of this many floats or more is written straight to its target. For fewer, making the DataView costs too much. */
export const DIRECT_PLAIN_VALUES = 128;

/** A reader or a writer moves a typed array of up to this many values itself, and a plain one of up to the second. */
export const SHORT_ARRAY = 128;
export const SHORT_PLAIN_ARRAY = 32;

/** The most rows in a piece when the work goes field by field. They are then still in the cache for the next field. */
export const PIECE_ROWS = 2048;

/** Up to this many row objects are written one by one. Columns would cost more for each field than they save. */
export const FEW_OBJECTS = 8;

/** The most row objects in a piece. Their values are then still in the cache when the kernels read them. */
export const PIECE_OBJECTS = 1024;

/** A transposition works in tiles. A tile takes at most this many adjacent bytes from any one row or column. */
export const TILE_RUN_BYTES = 8192;

/** From this version of Node on, and in Bun, `Buffer` swaps bytes faster than a trip through the window does. */
export const FAST_SWAP_NODE_VERSION = 26;

/** In an older Node, `Buffer` is faster only for 2- and 8-byte values in place, and only beyond this many bytes. */
export const HOST_SWAP_BYTES = 1 << 22;

/** In Node and Bun, a result of this many bytes or more is not zeroed before it is filled. */
export const UNZEROED_BYTES = 1 << 16;
