// The twins of scale.ts. `scaleEach` says what they do, and the other loops do it faster for the commonest cases.

import { PRESERVE_NAN } from "../support/nan.js";
import { bitsOfFloat32 } from "../support/words.js";
import { fitsInt32, type RawLayout, type Scaling } from "./cast-settings.js";
import { convertNaN, putMissing } from "./float-nans.js";
import { lowBits, shiftFor } from "./integers.js";
import type { Convert, Twin } from "./kernel.js";
import { byTable } from "./tables.js";
import {
  at16,
  at32,
  at64,
  bounded,
  float32s,
  float64s,
  int16s,
  int32s,
  twinOf,
  view,
} from "./twin-memory.js";

/** All that the twins need to know. As in the wasm, a signed integer is converted at the top of a word. */
interface Settings extends RawLayout, Scaling {
  readonly stride: number;
  readonly floatSize: number;
  /** The word that holds an integer starts this many bytes before it, and the mask drops the rest. */
  readonly lead: number;
  readonly mask: number;
}

function integersToFloat32s(settings: Settings, source: number, target: number, count: number): void {
  const little = settings.swap === 0;
  const mask = settings.mask | 0;
  const scale = +settings.scale;
  const offset = +settings.offset;
  const stride = bounded(settings.stride);
  let from = bounded(source - settings.lead);
  const end = at32(target) + count;
  for (let to = at32(target); to < end; to = bounded(to + 4), from = bounded(from + 4 * stride)) {
    float32s[to] = (view.getInt32(from, little) & mask) * scale + offset;
    float32s[to + 1] = (view.getInt32(from + stride, little) & mask) * scale + offset;
    float32s[to + 2] = (view.getInt32(from + 2 * stride, little) & mask) * scale + offset;
    float32s[to + 3] = (view.getInt32(from + 3 * stride, little) & mask) * scale + offset;
  }
}

function integersToDoubles(settings: Settings, source: number, target: number, count: number): void {
  const little = settings.swap === 0;
  const mask = settings.mask | 0;
  const scale = +settings.scale;
  const offset = +settings.offset;
  const stride = bounded(settings.stride);
  let from = bounded(source - settings.lead);
  const end = at64(target) + count;
  for (let to = at64(target); to < end; to = bounded(to + 4), from = bounded(from + 4 * stride)) {
    float64s[to] = (view.getInt32(from, little) & mask) * scale + offset;
    float64s[to + 1] = (view.getInt32(from + stride, little) & mask) * scale + offset;
    float64s[to + 2] = (view.getInt32(from + 2 * stride, little) & mask) * scale + offset;
    float64s[to + 3] = (view.getInt32(from + 3 * stride, little) & mask) * scale + offset;
  }
}

/** For audio and images: 16-bit integers that are little-endian and aligned. */
function shortsToFloat32s(settings: Settings, source: number, target: number, count: number): void {
  const offset = +settings.offset;
  const mask = settings.signed ? -1 : 0xffff;
  // These are not read as the top of a word, so the scale is given back what was taken from it for that.
  const scale = settings.scale * (settings.signed ? 0x10000 : 1);
  const stride = at16(settings.stride);
  let from = at16(source);
  const end = at32(target) + count;
  for (let to = at32(target); to < end; to = bounded(to + 4), from = bounded(from + 4 * stride)) {
    float32s[to] = (int16s[from] & mask) * scale + offset;
    float32s[to + 1] = (int16s[from + stride] & mask) * scale + offset;
    float32s[to + 2] = (int16s[from + 2 * stride] & mask) * scale + offset;
    float32s[to + 3] = (int16s[from + 3 * stride] & mask) * scale + offset;
  }
}

/** Goes over integers that are scaled already, and puts NaN in the place of each missing one. */
function missingToNaN(settings: Settings, source: number, target: number, count: number): void {
  const little = settings.swap === 0;
  const mask = settings.mask | 0;
  const missing = settings.missing | 0;
  const stride = bounded(settings.stride);
  // A float32 is one word, so for it the top word overwrites the 0.
  const words = at32(settings.floatSize);
  const top = words - 1;
  const nan = settings.floatSize === 4 ? 0x7fc00000 : 0x7ff80000;
  const end = at32(target) + count * words;
  for (
    let to = at32(target), from = bounded(source - settings.lead);
    to < end;
    to = bounded(to + 2 * words), from = bounded(from + 2 * stride)
  ) {
    if ((view.getInt32(from, little) & mask) === missing) {
      int32s[to] = 0;
      int32s[to + top] = nan;
    }
    if ((view.getInt32(from + stride, little) & mask) === missing) {
      int32s[to + words] = 0;
      int32s[to + words + top] = nan;
    }
  }
}

/** The whole job, for any raw value, one at a time. */
function scaleEach(settings: Settings, source: number, target: number, count: number): number {
  const isFloat32 = settings.isFloat32 === true;
  const little = settings.swap === 0;
  const stride = bounded(settings.stride);
  const floatSize = bounded(settings.floatSize);
  const mask = settings.mask | 0;
  // An unsigned integer is converted 2^31 lower, where it is an int32, and then raised again.
  const lowering = settings.signed ? 0 : 1 << 31;
  const raising = +Math.abs(lowering);
  const scale = +settings.scale;
  const offset = +settings.offset;
  const missing = +settings.missing;
  for (
    let index = 0, from = source - settings.lead, to = target;
    index < count;
    index++, from += stride, to += floatSize
  ) {
    const float32 = view.getFloat32(bounded(from), little);
    const integer = ((view.getInt32(bounded(from), little) & mask) ^ lowering) + raising;
    const raw = isFloat32 ? float32 : integer;
    if (raw === missing) putMissing(to, floatSize);
    else if (Number.isNaN(raw)) convertNaN(view, from, 4, to, floatSize, little);
    else if (floatSize === 4) float32s[at32(to)] = raw * scale + offset;
    else float64s[at64(to)] = raw * scale + offset;
  }
  return count;
}

/** For any integer that an int32 holds. */
function scaleIntegers(settings: Settings, source: number, target: number, count: number): number {
  const hasMissing = !Number.isNaN(settings.missing);
  // In place, the raw values would be gone before they are compared.
  if (hasMissing && source === target) return scaleEach(settings, source, target, count);
  const areShorts = settings.size === 2 && settings.swap === 0 && (source | settings.stride) % 2 === 0;
  const scaleAll =
    settings.floatSize === 8 ? integersToDoubles : areShorts ? shortsToFloat32s : integersToFloat32s;
  scaleAll(settings, source, target, count);
  if (hasMissing) missingToNaN(settings, source, target, count);
  return count;
}

export function scaleTwin(
  raw: RawLayout,
  scaling: Scaling,
  floatSize: number,
  stride: number,
): Twin<Convert> {
  const { size, signed, isFloat32 } = raw;
  const { scale, offset, missing } = scaling;
  if (size === 1 && floatSize === 4) {
    return byTable((byte) => {
      const value = signed ? (byte << 24) >> 24 : byte;
      return value === missing ? 0x7fc00000 : bitsOfFloat32(value * scale + offset, PRESERVE_NAN);
    }, stride);
  }
  // A signed integer is read as the top of a word, where its sign counts, and an unsigned one as the bottom. The top
  // of a little-endian word comes last, and so does the bottom of a big-endian one.
  const shift = signed ? shiftFor(size) : 0;
  const comesLast = raw.swap ? !signed : signed;
  const settings = {
    isFloat32,
    signed,
    size,
    stride,
    floatSize,
    swap: raw.swap,
    lead: comesLast ? 4 - size : 0,
    mask: lowBits(8 * size) << shift,
    scale: scale / 2 ** shift,
    offset,
    missing: missing * 2 ** shift,
  };
  return twinOf(fitsInt32(raw) ? scaleIntegers : scaleEach, settings);
}
