import { bufferOf, byteOffsetOf } from "../support/typed-array.js";
import { Arena, OVERRUN_BYTES } from "./arena.js";
import { getBackend } from "./backend.js";
import { ARENA_BYTES } from "./tuning.js";
import { createWasmWorkspace } from "./wasm.js";
import { WINDOW_END } from "./window.js";

/** One page short of 4 GiB, so that the end of any range is still a 32-bit address. */
const MAX_ARENA_BYTES = 0xffff0000;

const FIRST_PAUSE_MS = 5000;
const LONGEST_PAUSE_MS = 300_000;

/** Weak, so an arena is collected with the last view of its buffer. No part of one is ever reused. */
const arenas = /* @__PURE__ */ new WeakMap<ArrayBufferLike, Arena>();

let hasArenas = false;
let open: { buffer: ArrayBuffer; used: number } | undefined;
/** Engines collect garbage before they refuse a memory, which is slow, so each refusal doubles a pause. */
let pause = 0;
let nextAttempt = 0;

/** The arena that a view lies in, if any. Reading `buffer` is slow, so it waits until there are arenas. */
export function arenaOf(view: ArrayBufferView): Arena | undefined {
  return hasArenas ? arenas.get(bufferOf(view)) : undefined;
}

/**
 * Whether a view of `length` elements, used from its byte `start` on, takes in an arena's window. Short ones are not
 * worth the look-up.
 */
export function spansWindow(view: ArrayBufferView, length: number, start: number): boolean {
  return length >= WINDOW_END / 8 && !!arenaOf(view) && byteOffsetOf(view) + start < WINDOW_END;
}

function createArena(byteLength: number): ArrayBuffer | undefined {
  if (Date.now() < nextAttempt || byteLength > MAX_ARENA_BYTES) return undefined;
  try {
    const workspace = createWasmWorkspace(byteLength);
    arenas.set(workspace.buffer, new Arena(workspace));
    hasArenas = true;
    pause = 0;
    return workspace.buffer;
  } catch {
    pause = Math.min(2 * pause || FIRST_PAUSE_MS, LONGEST_PAUSE_MS);
    nextAttempt = Date.now() + pause;
    return undefined;
  }
}

/** Zeroed bytes in linear memory, or ordinary ones if there is none to be had. */
export function allocateResident(byteLength: number): Uint8Array<ArrayBuffer> {
  if (getBackend() === "js") return new Uint8Array(byteLength);
  let arena = open;
  if (!arena || arena.used + byteLength + OVERRUN_BYTES > arena.buffer.byteLength) {
    const isLarge = byteLength > ARENA_BYTES / 2;
    const buffer = createArena(WINDOW_END + (isLarge ? byteLength : ARENA_BYTES) + OVERRUN_BYTES);
    if (!buffer) return new Uint8Array(byteLength);
    arena = { buffer, used: WINDOW_END };
    if (!isLarge) open = arena;
  }
  const bytes = new Uint8Array(arena.buffer, arena.used, byteLength);
  arena.used += Math.ceil(byteLength / 16) * 16;
  return bytes;
}
