// A shuffle is a record of `size` one-byte fields, whose columns lie one after another.

import { type Conversion, conversionOf, type Lane } from "../engine/conversion.js";
import { unzeroed } from "../engine/host.js";
import { overlaps } from "../engine/overlap.js";
import { rowStep, rowsJob } from "../engine/rows.js";
import { run } from "../engine/run.js";
import type { Kernel } from "../kernels/kernel.js";
import { gather, scatter } from "../kernels/rows.js";
import { viewAs } from "../kernels/typed-array.js";
import { bulkLength, checkInteger, checkRoom, countWhole, toView } from "./check.js";
import type { Bytes } from "./types.js";

/** Lanes per job, so that a size of millions does not need millions at once. */
const MAX_LANES = 256;
/** The conversions of sizes up to this are kept. */
const MAX_KEPT_SIZE = 16;

const kept: Conversion[] = [];

function conversionFor(kernel: Kernel, size: number, offset: number): Conversion {
  const make = (): Conversion => conversionOf([rowStep(kernel, 1, size, offset)]);
  if (size > MAX_KEPT_SIZE) return make();
  const slot = 2 * ((size * (size - 1)) / 2 + offset) + +(kernel === gather);
  kept[slot] ??= make();
  return kept[slot];
}

function transpose(
  where: string,
  kernel: Kernel,
  bytes: unknown,
  size: number,
  given: Bytes | undefined,
): Bytes {
  let source = toView(where, bytes);
  const count = countWhole(where, source, checkInteger(where, "size", size, 1));
  const length = count * size;
  const target = given === undefined ? unzeroed(Uint8Array, length) : toView(where, given);
  checkRoom(where, length, bulkLength(where, target), "bytes");
  if (given && overlaps(source, length, target, length))
    source = viewAs(Uint8Array, source, 0, length).slice();
  const isShuffle = kernel === gather;
  const use = isShuffle ? "read" : size > MAX_LANES ? "update" : "write";
  for (let first = 0; first < size && count > 0; first += MAX_LANES) {
    const lanes: Lane[] = [];
    for (let offset = first; offset < Math.min(first + MAX_LANES, size); offset++) {
      const plane = viewAs(Uint8Array, isShuffle ? target : source, offset * count, count);
      const conversion = conversionFor(kernel, size, offset);
      lanes.push({
        conversion,
        source: isShuffle ? undefined : plane,
        target: isShuffle ? plane : undefined,
      });
    }
    run(rowsJob(lanes, { bytes: isShuffle ? source : target, size, use }, count));
  }
  return given ?? target;
}

/**
 * The first byte of each value of `size` bytes, then each second byte, and so on, which compresses better.
 * Returns new bytes, or `target`, which may be longer and may overlap. A partial value is a RangeError.
 */
export function shuffleBytes(bytes: Bytes, size: number): Uint8Array<ArrayBuffer>;
export function shuffleBytes<Target extends Bytes>(bytes: Bytes, size: number, target: Target): Target;
export function shuffleBytes(bytes: Bytes, size: number, target?: Bytes): Bytes {
  return transpose("shuffleBytes", gather, bytes, size, target);
}

/** Undoes `shuffleBytes`. */
export function unshuffleBytes(bytes: Bytes, size: number): Uint8Array<ArrayBuffer>;
export function unshuffleBytes<Target extends Bytes>(bytes: Bytes, size: number, target: Target): Target;
export function unshuffleBytes(bytes: Bytes, size: number, target?: Bytes): Bytes {
  return transpose("unshuffleBytes", scatter, bytes, size, target);
}
