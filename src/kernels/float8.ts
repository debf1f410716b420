// The OCP 8-bit floats.

import { compile } from "numwire:wasm/float8";
import { PRESERVE_NAN, withNaNSign } from "../support/nan.js";
import { bitsOfFloat32, float32Of } from "../support/words.js";
import { nearest } from "./integers.js";
import type { Kernel } from "./kernel.js";
import { byTable } from "./tables.js";
import { at32, bounded, int32s, twinOf, uint8s } from "./twin-memory.js";

export interface Float8 {
  readonly name: string;
  /** Bits of fraction. */
  readonly fraction: number;
  readonly bias: number;
  /** The first code that is not finite. */
  readonly special: number;
  readonly nanCode: number;
}

export const E4M3: Float8 = { name: "E4m3", fraction: 3, bias: 7, special: 0x7f, nanCode: 0x7f };
export const E5M2: Float8 = { name: "E5m2", fraction: 2, bias: 15, special: 0x7c, nanCode: 0x7e };

const hasInfinity = ({ special, nanCode }: Float8): boolean => special < nanCode;

/** The bits of the float32 that equals a code. */
export function widenFloat8({ fraction, bias, special }: Float8, code: number): number {
  const magnitude = code & 0x7f;
  const normal = (magnitude << (23 - fraction)) + ((127 - bias) << 23);
  const bits =
    magnitude >> fraction ? normal : bitsOfFloat32(magnitude / (1 << (bias + fraction - 1)), PRESERVE_NAN);
  return ((code >> 7) << 31) | bits | (magnitude >= special ? 0x7f800000 : 0);
}

/** Drops the lowest `dropped` bits, ties to even. */
const roundedOff = (bits: number, dropped: number): number =>
  (bits + (1 << (dropped - 1)) - 1 + ((bits >> dropped) & 1)) >> dropped;

/** The code nearest to the bits of a float32, ties to even; -1 if it is too large, with no infinity and no `clamp`. */
export function narrowToFloat8(type: Float8, bits: number, nan: number, clamp: boolean): number {
  const { fraction, bias, special, nanCode } = type;
  const sign = (bits >>> 31) << 7;
  const magnitude = bits & 0x7fffffff;
  if (magnitude > 0x7f800000) return nanCode | (nan ? withNaNSign(0, nan) >>> 24 : sign);
  const rebiased = magnitude - ((127 - bias) << 23);
  const code =
    rebiased >= 0x800000
      ? roundedOff(rebiased, 23 - fraction)
      : nearest(float32Of(magnitude) * (1 << (bias + fraction - 1)));
  if (code < special) return sign | code;
  return hasInfinity(type) ? sign | special : clamp ? sign | (special - 1) : -1;
}

export const decodeFloat8 = (type: Float8): Kernel => ({
  wasm: [compile, `decode${type.name}`],
  sourceSize: 1,
  targetSize: 4,
  twin: byTable((code) => widenFloat8(type, code)),
});

/** A value that gives a normal code takes a short way. */
function encodeFloat8Twin(
  type: Float8,
  nan: number,
  clamp: boolean,
  source: number,
  target: number,
  count: number,
): number {
  const dropped = (23 - type.fraction) & 31;
  const rebias = (127 - type.bias) << 23;
  const largest = (type.special - 1) << dropped;
  for (let index = 0, from = at32(source), to = bounded(target); index < count; index++) {
    const bits = int32s[from + index];
    const rebiased = ((bits & 0x7fffffff) - rebias) | 0;
    const code =
      rebiased >= 0x800000 && rebiased <= largest
        ? ((bits >>> 31) << 7) | roundedOff(rebiased, dropped)
        : narrowToFloat8(type, bits, nan, clamp) | 0;
    if (code < 0) return index;
    uint8s[to + index] = code;
  }
  return count;
}

export const encodeFloat8 = (type: Float8, nan: number, clamp: boolean): Kernel => ({
  wasm: hasInfinity(type) ? [compile, "encodeE5m2", nan] : [compile, "encodeE4m3", nan, +clamp],
  sourceSize: 4,
  targetSize: 1,
  canFail: !hasInfinity(type),
  twin: twinOf(encodeFloat8Twin, type, nan, clamp),
});
