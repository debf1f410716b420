import { allocateResident } from "../engine/resident.js";
import { checkInteger } from "../support/check.js";

/**
 * Zeroed, 16-byte-aligned bytes in linear memory, which the kernels convert without copying. They are
 * never moved or detached and need no freeing. Like a pooled Buffer they share their `buffer`, so a
 * view of them needs `byteOffset` and a length. Where wasm is unavailable this is an ordinary array.
 */
export function allocate(byteLength: number): Uint8Array<ArrayBuffer> {
  return allocateResident(checkInteger("allocate", "byteLength", byteLength));
}
