import { compile } from "numwire:wasm/float16";
import { PRESERVE_NAN, withNaNSign } from "../support/nan.js";
import { bitsOfFloat32 } from "../support/words.js";
import type { Kernel } from "./kernel.js";
import { at32, bounded, int32s, twinOf, view } from "./twin-memory.js";

/** What separates the exponent biases of float32 (127) and float16 (15), in a float32's position. */
const REBIAS = 0x38000000;
const INFINITY = 0x7c00;

function narrowAny(bits: number, nan: number): number {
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

/** The bits of a float32 to those of the nearest float16, ties to even. One that gives a normal float16 takes a short way. */
export const narrowToFloat16 = (bits: number, nan: number): number => {
  const rebiased = (bits & 0x7fffffff) - REBIAS;
  if (rebiased < 0x800000 || rebiased >= 0xf800000) return narrowAny(bits, nan) | 0;
  return ((bits >>> 16) & 0x8000) | ((rebiased + 0xfff + ((rebiased >> 13) & 1)) >> 13);
};

function widenAny(half: number): number {
  const magnitude = half & 0x7fff;
  // Infinities and NaNs take the bias twice, which fills the exponent.
  const bias = magnitude < INFINITY ? REBIAS : 2 * REBIAS;
  const bits =
    magnitude < 0x400 ? bitsOfFloat32(magnitude / 0x1000000, PRESERVE_NAN) : (magnitude << 13) + bias;
  return ((half ^ magnitude) << 16) | bits;
}

/** The bits of the float32 that equals a float16. A normal one takes a short way. */
export const widenFloat16 = (half: number): number =>
  (half + 0x400) & 0x7800 ? ((half & 0x8000) << 16) | (((half & 0x7fff) << 13) + REBIAS) : widenAny(half) | 0;

function encodeFloat16Twin(swap: number, nan: number, source: number, target: number, count: number): number {
  const little = swap === 0;
  for (let index = 0; index < count; index += 4) {
    const from = at32(source + 4 * index);
    const to = bounded(target + 2 * index);
    view.setUint16(to, narrowToFloat16(int32s[from], nan), little);
    view.setUint16(to + 2, narrowToFloat16(int32s[from + 1], nan), little);
    view.setUint16(to + 4, narrowToFloat16(int32s[from + 2], nan), little);
    view.setUint16(to + 6, narrowToFloat16(int32s[from + 3], nan), little);
  }
  return count;
}

export const encodeFloat16 = (swap: number, nan: number): Kernel => ({
  wasm: [compile, "encodeFloat16", swap, nan],
  sourceSize: 4,
  targetSize: 2,
  twin: twinOf(encodeFloat16Twin, swap, nan),
});

function decodeFloat16Twin(swap: number, source: number, target: number, count: number): number {
  const little = swap === 0;
  for (let index = 0; index < count; index += 4) {
    const from = bounded(source + 2 * index);
    const to = at32(target + 4 * index);
    int32s[to] = widenFloat16(view.getUint16(from, little));
    int32s[to + 1] = widenFloat16(view.getUint16(from + 2, little));
    int32s[to + 2] = widenFloat16(view.getUint16(from + 4, little));
    int32s[to + 3] = widenFloat16(view.getUint16(from + 6, little));
  }
  return count;
}

export const decodeFloat16 = (swap: number): Kernel => ({
  wasm: [compile, "decodeFloat16", swap],
  sourceSize: 2,
  targetSize: 4,
  twin: twinOf(decodeFloat16Twin, swap),
});
