// A shuffle transposes bytes: its values are the rows.

import { bulkLength, countWhole } from "../codec/lengths.js";
import type { Bytes } from "../codec/types.js";
import { unzeroed } from "../engine/host.js";
import { checkInteger, checkRoom, toView } from "../support/check.js";
import { transposeMatrix } from "./tiles.js";

function rearrange(
  where: string,
  isShuffle: boolean,
  bytes: unknown,
  size: number,
  given: Bytes | undefined,
): Bytes {
  const source = toView(where, bytes);
  const count = countWhole(where, source, checkInteger(where, "size", size, 1));
  const target = given === undefined ? unzeroed(Uint8Array, count * size) : toView(where, given);
  checkRoom(where, count * size, bulkLength(where, target), "bytes");
  transposeMatrix(source, target, isShuffle ? count : size, isShuffle ? size : count, 1);
  return given ?? target;
}

/**
 * The first byte of each value of `size` bytes, then each second byte, and so on, which compresses better.
 * Returns new bytes, or `target`, which may be longer and may overlap. A partial value is a RangeError.
 *
 * @example
 * console.log(shuffleBytes(int16.encode([1, 2, 3]), 2)); // Uint8Array(6) [ 0, 0, 0, 1, 2, 3 ]
 */
export function shuffleBytes(bytes: Bytes, size: number): Uint8Array<ArrayBuffer>;
export function shuffleBytes<Target extends Bytes>(bytes: Bytes, size: number, target: Target): Target;
export function shuffleBytes(bytes: Bytes, size: number, target?: Bytes): Bytes {
  return rearrange("shuffleBytes", true, bytes, size, target);
}

/**
 * Undoes `shuffleBytes`.
 *
 * @example
 * const bytes = unshuffleBytes(Uint8Array.of(0, 0, 0, 1, 2, 3), 2);
 * console.log(int16.decode(bytes)); // Int16Array(3) [ 1, 2, 3 ]
 */
export function unshuffleBytes(bytes: Bytes, size: number): Uint8Array<ArrayBuffer>;
export function unshuffleBytes<Target extends Bytes>(bytes: Bytes, size: number, target: Target): Target;
export function unshuffleBytes(bytes: Bytes, size: number, target?: Bytes): Bytes {
  return rearrange("unshuffleBytes", false, bytes, size, target);
}
