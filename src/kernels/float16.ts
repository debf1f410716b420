import { compile } from "numwire:wasm/float16";
import { PRESERVE_NAN, withNaNSign } from "../support/nan.js";
import { bitsOfSingle } from "../support/words.js";
import type { Kernel } from "./kernel.js";

/** What separates the exponent biases of float32 (127) and float16 (15), in a float32's position. */
const REBIAS = 0x38000000;
const INFINITY = 0x7c00;

/** The bits of a float32 to those of the nearest float16, ties to even. */
export function narrowToFloat16(bits: number, nan: number): number {
  const sign = (bits >>> 16) & 0x8000;
  const magnitude = bits & 0x7fffffff;
  if (magnitude > 0x7f800000) {
    // A payload that lies wholly in the dropped bits must not turn into an infinity.
    return nan ? withNaNSign(0x7e000000, nan) >>> 16 : sign | INFINITY | ((magnitude >> 13) & 0x3ff || 0x200);
  }
  const exponent = magnitude >> 23;
  if (exponent < 102) return sign;
  const isNormal = exponent > 112;
  const unrounded = isNormal ? magnitude - REBIAS : (magnitude & 0x7fffff) | 0x800000;
  const shift = isNormal ? 13 : 126 - exponent;
  const rounded = (unrounded + (1 << (shift - 1)) - 1 + ((unrounded >> shift) & 1)) >> shift;
  return sign | Math.min(rounded, INFINITY);
}

/** The bits of the float32 that equals a float16. */
export function widenFloat16(half: number): number {
  const magnitude = half & 0x7fff;
  // Infinities and NaNs take the bias twice, which fills the exponent.
  const bias = magnitude < INFINITY ? REBIAS : 2 * REBIAS;
  const bits =
    magnitude < 0x400 ? bitsOfSingle(magnitude / 0x1000000, PRESERVE_NAN) : (magnitude << 13) + bias;
  return ((half ^ magnitude) << 16) | bits;
}

export const encodeFloat16 = (swap: number, nan: number): Kernel => ({
  wasm: [compile, "encodeFloat16", swap, nan],
  sourceSize: 4,
  targetSize: 2,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++)
      memory.setUint16(
        target + index * 2,
        narrowToFloat16(memory.getInt32(source + index * 4, true), nan),
        !swap,
      );
    return count;
  },
});

export const decodeFloat16 = (swap: number): Kernel => ({
  wasm: [compile, "decodeFloat16", swap],
  sourceSize: 2,
  targetSize: 4,
  twin(memory, source, target, count) {
    for (let index = 0; index < count; index++)
      memory.setInt32(target + index * 4, widenFloat16(memory.getUint16(source + index * 2, !swap)), true);
    return count;
  },
});
