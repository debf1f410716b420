import { compile } from "numwire:wasm/halves";
import { type Kernel, kernel, withNaNSign } from "./kernel.js";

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

export function narrowToBfloat16(bits: number, nan: number): number {
  const top = bits >>> 16;
  if ((bits & 0x7fffffff) <= 0x7f800000) return (bits + 0x7fff + (top & 1)) >>> 16;
  return nan ? withNaNSign(0x7fc00000, nan) >>> 16 : top | (top & 0x7f ? 0 : 0x40);
}

const cell = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * The bits of a float32, rounded to odd: towards zero, with the last bit set if inexact. A later, coarser
 * rounding is then the only real one.
 */
export function toOddSingle(value: number): number {
  cell.setFloat32(0, value);
  const bits = cell.getInt32(0);
  const excess = Math.abs(Math.fround(value)) - Math.abs(value);
  return excess > 0 ? (bits - 1) | 1 : excess < 0 ? bits | 1 : bits;
}

/** The bits of the float32 that equals a float16. */
export function widenFloat16(half: number): number {
  const magnitude = half & 0x7fff;
  // Infinities and NaNs take the bias twice, which fills the exponent.
  const bias = magnitude < INFINITY ? REBIAS : 2 * REBIAS;
  const bits = magnitude < 0x400 ? toOddSingle(magnitude / 0x1000000) : (magnitude << 13) + bias;
  return ((half ^ magnitude) << 16) | bits;
}

export const encodeFloat16: Kernel = kernel(
  compile,
  "encodeFloat16",
  [4, 2],
  (source, target, count, swap, nan) => {
    for (let index = 0; index < count; index++) {
      target.setUint16(index * 2, narrowToFloat16(source.getInt32(index * 4, true), nan), !swap);
    }
    return count;
  },
);

export const decodeFloat16: Kernel = kernel(
  compile,
  "decodeFloat16",
  [2, 4],
  (source, target, count, swap) => {
    for (let index = 0; index < count; index++)
      target.setInt32(index * 4, widenFloat16(source.getUint16(index * 2, !swap)), true);
    return count;
  },
);

export const encodeBfloat16: Kernel = kernel(
  compile,
  "encodeBfloat16",
  [4, 2],
  (source, target, count, swap, nan) => {
    for (let index = 0; index < count; index++) {
      target.setUint16(index * 2, narrowToBfloat16(source.getInt32(index * 4, true), nan), !swap);
    }
    return count;
  },
);

export const decodeBfloat16: Kernel = kernel(
  compile,
  "decodeBfloat16",
  [2, 4],
  (source, target, count, swap) => {
    for (let index = 0; index < count; index++)
      target.setInt32(index * 4, source.getUint16(index * 2, !swap) << 16, true);
    return count;
  },
);

export const doubleToOddSingle: Kernel = kernel(
  compile,
  "doubleToOddSingle",
  [8, 4],
  (source, target, count) => {
    for (let index = 0; index < count; index++) {
      const value = source.getFloat64(index * 8, true);
      const high = source.getInt32(index * 8 + 4, true);
      // An engine may alter a NaN held in a number. Hardware keeps the top of its payload, and makes it quiet.
      const notNumber =
        (high & (1 << 31)) | 0x7fc00000 | ((high & 0xfffff) << 3) | (source.getUint8(index * 8 + 3) >> 5);
      target.setInt32(index * 4, Number.isNaN(value) ? notNumber : toOddSingle(value), true);
    }
    return count;
  },
);
