import { allocateResident } from "../engine/resident.js";
import { checkInteger } from "../support/check.js";

/**
 * Zeroed, 16-byte-aligned bytes in linear memory, where a number codec converts a long array with no copy. They are
 * never moved or detached and need no freeing. Like a pooled Buffer they share their `buffer`, so a
 * view of them needs `byteOffset` and a length. Where wasm is unavailable this is an ordinary array.
 *
 * @example
 * const bytes = allocate(4);
 * bytes.set([0, 1, 0, 2]);
 * console.log(int16.decodeInPlace(bytes)); // Int16Array(2) [ 1, 2 ]
 */
export function allocate(byteLength: number): Uint8Array<ArrayBuffer> {
  return allocateResident(checkInteger("allocate", "byteLength", byteLength));
}
