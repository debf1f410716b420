import type { Route } from "./route.js";
import { BLOCK, type Place } from "./workspace.js";

/** `length` items from `index` on. A rehearsal converts them only to find a bad one. */
export interface Chunk {
  readonly route: Route;
  readonly index: number;
  readonly length: number;
  readonly isRehearsal: boolean;
}

/** The chunk's bytes in one of the caller's arrays. */
export function partOf(
  { index, length }: Chunk,
  { buffer, byteOffset, byteLength }: ArrayBufferView,
  size: number,
): Uint8Array {
  const start = index * size;
  return new Uint8Array(buffer, byteOffset + start, Math.min(Math.ceil(length * size), byteLength - start));
}

/** A twin takes bytes where they lie, and so does wasm if they are resident. Any others go by way of `pane`. */
export function placeOf(
  { route, length }: Chunk,
  bytes: Uint8Array,
  isForTwin: boolean,
  pane: number,
): Place {
  if (isForTwin) return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { workspace } = route;
  return workspace.isArena && length % BLOCK === 0 && bytes.buffer === workspace.buffer
    ? bytes.byteOffset
    : pane;
}

export function paneOf({ route }: Chunk, pane: number, { length }: Uint8Array): Uint8Array {
  return new Uint8Array(route.workspace.buffer, pane, length);
}
