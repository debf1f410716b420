// The arithmetic of `cast` for the wire types that have no fused kernel, one step at a time in doubles.

import { compile } from "numwire:wasm/cast-steps";
import { getInteger, nearest, type Range, rangeOfBits } from "./integers.js";
import type { Kernel } from "./kernel.js";
import type { Scaling } from "./scale.js";

export const scaleDoubles = ({ scale, offset, missing }: Scaling): Kernel => ({
  wasm: [compile, "scaleDoubles", scale, offset, missing],
  sourceSize: 8,
  targetSize: 8,
  twin(memory, source, target, count) {
    for (let at = 0; at < count * 8; at += 8) {
      const raw = memory.getFloat64(source + at, true);
      if (raw === missing) memory.setBigInt64(target + at, 0x7ff8000000000000n, true);
      else memory.setFloat64(target + at, raw * scale + offset, true);
    }
    return count;
  },
});

export const unscale = ({ scale, offset }: Scaling): Kernel => ({
  wasm: [compile, "unscale", scale, offset],
  sourceSize: 8,
  targetSize: 8,
  twin(memory, source, target, count) {
    for (let at = 0; at < count * 8; at += 8)
      memory.setFloat64(target + at, (memory.getFloat64(source + at, true) - offset) / scale, true);
    return count;
  },
});

/** Rounds to an integer, ties to even. One below `min` becomes `low`, and one above `max` becomes `high`. */
export const roundAndClamp = ([min, max]: Range, [low, high]: Range): Kernel => ({
  wasm: [compile, "roundAndClamp", min, max, low, high],
  sourceSize: 8,
  targetSize: 8,
  twin(memory, source, target, count) {
    for (let at = 0; at < count * 8; at += 8) {
      const rounded = nearest(memory.getFloat64(source + at, true));
      memory.setFloat64(target + at, rounded < min ? low : rounded > max ? high : rounded, true);
    }
    return count;
  },
});

/** Turns each NaN into `missing`, and stops at the first value from `low` to `high`, which would come back as it. */
export const markMissing = (missing: number, [low, high]: Range): Kernel => ({
  wasm: [compile, "markMissing", missing, low, high],
  sourceSize: 8,
  targetSize: 8,
  canFail: true,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++) {
      const value = memory.getFloat64(source + index * 8, true);
      if (value >= low && value <= high) return index;
      memory.setFloat64(target + index * 8, Number.isNaN(value) ? missing : value, true);
    }
    return count;
  },
});

/** Scales the nearest double of each long, and gives NaN for `missing`. Stops at `refused`. */
export const scaleLongs = (
  signed: boolean,
  { scale, offset }: Scaling,
  missing: bigint | undefined,
  refused: bigint | undefined,
): Kernel => ({
  wasm: [
    compile,
    "scaleLongs",
    +signed,
    scale,
    offset,
    +(missing !== undefined),
    missing ?? 0n,
    refused ?? 0n,
  ],
  canFail: !!refused,
  sourceSize: 8,
  targetSize: 8,
  twin(memory, source, target, count) {
    const marker = missing && BigInt.asIntN(64, missing);
    for (let at = 0; at < count * 8; at += 8) {
      if (refused && memory.getBigInt64(source + at, true) === refused) return at / 8;
      const high = getInteger(memory, source + at + 4, 4, signed, true) * 0x100000000;
      if (marker !== undefined && memory.getBigInt64(source + at, true) === marker)
        memory.setBigInt64(target + at, 0x7ff8000000000000n, true);
      else
        memory.setFloat64(target + at, (high + memory.getUint32(source + at, true)) * scale + offset, true);
    }
    return count;
  },
});

/** Rounds to longs, ties to even. Stops at a value that does not fit, or that lands on `missing`. */
export const roundToLongs = (signed: boolean, clamp: boolean, missing: bigint | undefined): Kernel => ({
  wasm: [compile, "roundToLongs", +signed, +clamp, +(missing !== undefined), missing ?? 0n],
  sourceSize: 8,
  targetSize: 8,
  canFail: true,
  twin(memory, source, target, count) {
    // As a double, the largest long is rounded up to one more.
    const [min, beyond] = rangeOfBits(64, signed);
    const [least, most] = [BigInt(min), BigInt(beyond) - 1n];
    const [low, high] = clamp ? [least + BigInt(missing === least), most - BigInt(missing === most)] : [];
    for (let index = 0; index < count; index++) {
      const rounded = nearest(memory.getFloat64(source + index * 8, true));
      const isNotNumber = Number.isNaN(rounded);
      const long = isNotNumber ? missing : rounded < min ? low : rounded >= beyond ? high : BigInt(rounded);
      if (long === undefined || (long === missing && !isNotNumber)) return index;
      memory.setBigInt64(target + index * 8, long, true);
    }
    return count;
  },
});
