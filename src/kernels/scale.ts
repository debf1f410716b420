// Decoding for `cast`: a field goes from its place in the row to `raw * scale + offset` in one pass. The wasm has a loop
// for each layout and kind of arithmetic, and this file chooses one. The twins are in scale-twins.ts.

import { compile } from "numwire:wasm/scale";
import { fitsInt32, isModerate, isPowerOfTwo, type RawLayout, type Scaling } from "./cast-settings.js";
import { type IntegerLayout, rangeOfBits, shiftFor } from "./integers.js";
import type { Kernel, WasmCall } from "./kernel.js";
import { scaleTwin } from "./scale-twins.js";

/** A scale as two float32s, for `raw * first + offset + raw * rest`. */
type Split = readonly [first: number, rest: number];

function givesSameBits([first, rest]: Split, { scale, offset }: Scaling, raw: number): boolean {
  const { fround } = Math;
  const sum = fround(fround(fround(raw * first) + fround(offset)) + fround(raw * rest));
  return Object.is(sum, fround(raw * scale + offset));
}

/** Bytes are few enough to try them all. */
function splitForBytes(signed: boolean, scaling: Scaling): Split | undefined {
  // Veltkamp's split, by 2^8 + 1: the first part is 8 bits short of a float32, so its product with a byte is exact.
  const spread = Math.fround(scaling.scale * 257);
  const first = Math.fround(spread - Math.fround(spread - scaling.scale));
  const split: Split = [first, Math.fround(scaling.scale - first)];
  const [min, max] = rangeOfBits(8, signed);
  for (let raw = min; raw <= max; raw++) if (!givesSameBits(split, scaling, raw)) return undefined;
  return split;
}

/** The scale in float32s, if they give the bits of the arithmetic in doubles for every raw value. */
function splitScale({ size, signed }: IntegerLayout, scaling: Scaling): Split | undefined {
  const { scale, offset, missing } = scaling;
  if (!Number.isNaN(missing) || !isModerate(scale)) return undefined;
  if (size === 1) return splitForBytes(signed, scaling);
  // Of the conversion, the product and the sum, at most one may round. That leaves only the sign of zero to try.
  const roundings = +(size === 4) + +!isPowerOfTwo(scale) + +(offset !== 0);
  const isExact = roundings <= 1 && Math.fround(scale) === scale && Math.fround(offset) === offset;
  return isExact && givesSameBits([scale, 0], scaling, 0) ? [scale, 0] : undefined;
}

// assembly/lib/layouts.ts describes these.
const NEAR = 0;
const EIGHT_APART = 1;
const FAR = 2;
const LITTLE_FOUR = 3;
const INT16S = 4;
const UINT16S = 5;
const UINT8S = 6;

/** The layouts with no gaps gain too little in doubles, so only float32 arithmetic has them. */
function chooseLayout(raw: RawLayout, stride: number, inFloat32: boolean): number {
  const { size, signed, swap } = raw;
  if (inFloat32 && stride === 1 && !signed) return UINT8S;
  if (inFloat32 && stride === 2 && size === 2 && !swap) return signed ? INT16S : UINT16S;
  if (stride === 4 && !swap) return LITTLE_FOUR;
  // Uint32s are rarer, and have fewer loops.
  if (stride === 8 && (fitsInt32(raw) || raw.isFloat32)) return EIGHT_APART;
  return stride <= 4 ? NEAR : FAR;
}

// assembly/scale.ts describes these.
const INT32 = 0;
const UINT32 = 1;
const FLOAT32 = 2;
const PRODUCT = 0;
const SPLIT_PRODUCT = 1;
const SUM = 2;
const WITH_MISSING = 3;

function chooseArithmetic(raw: RawLayout, { scale, offset, missing }: Scaling, rest: number): number {
  if (!Number.isNaN(missing)) return WITH_MISSING;
  // An integer times a positive scale is never -0, so adding 0 would change nothing.
  if (!fitsInt32(raw) || offset !== 0 || scale < 0) return SUM;
  return rest === 0 ? PRODUCT : SPLIT_PRODUCT;
}

function chooseWasm(raw: RawLayout, scaling: Scaling, floatSize: number, stride: number): WasmCall {
  const { size, signed, swap } = raw;
  const { scale, offset, missing } = scaling;
  const split = fitsInt32(raw) && floatSize === 4 && splitScale(raw, scaling);
  const [first, rest] = split || [scale, 0];
  const layout = chooseLayout(raw, stride, !!split);
  const arithmetic = chooseArithmetic(raw, scaling, rest);
  // Unless its load widens it, the wasm has a signed integer at the top of a 32-bit lane, this many times too large.
  const topFactor = signed && layout !== INT16S ? 2 ** shiftFor(size) : 1;
  const settings = [layout, arithmetic, size, +signed, swap, stride, first / topFactor, offset];
  if (split) return [compile, "scaleInFloat32s", ...settings, rest / topFactor];
  const rawType = fitsInt32(raw) ? INT32 : raw.isFloat32 ? FLOAT32 : UINT32;
  return [compile, "scaleInDoubles", ...settings, missing * topFactor, rawType, floatSize];
}

/** A scale is divided by up to 2^24 for the wasm, which must be exact. */
export const SMALLEST_SCALE = 1e-300;

/** To floats of `floatSize` bytes. */
export const scaleField = (
  raw: RawLayout,
  scaling: Scaling,
  floatSize: number,
  stride = raw.size,
): Kernel => ({
  wasm: chooseWasm(raw, scaling, floatSize, stride),
  sourceSize: stride,
  targetSize: floatSize,
  // In place, a load that starts before its field would wait for the store just before it.
  needsPane: stride > raw.size,
  fromRows: (wider) => scaleField(raw, scaling, floatSize, wider),
  twin: scaleTwin(raw, scaling, floatSize, stride),
});
