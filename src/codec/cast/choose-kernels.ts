// The kernels of a `cast`. Most casts are one fused kernel each way; the rest go a step at a time, in doubles.

import { quantizeLongs, scaleLongs } from "../../kernels/cast-longs.js";
import type { Scaling } from "../../kernels/cast-settings.js";
import { nanToMissing, roundAndClamp, scaleDoubles, unscale } from "../../kernels/cast-steps.js";
import { encodeFloat16 } from "../../kernels/float16.js";
import type { IntegerLayout, Range } from "../../kernels/integers.js";
import type { Kernel } from "../../kernels/kernel.js";
import { quantize } from "../../kernels/quantize.js";
import { SMALLEST_SCALE, scaleField } from "../../kernels/scale.js";
import { PRESERVE_NAN } from "../../support/nan.js";
import type { TypedArrayClass } from "../../support/typed-array.js";
import type { NumberType } from "../number-type.js";
import { toDoubles, toFloat32s, toIntegers, toOddFloat32s } from "../numbers/from-arrays.js";
import { contains, isBig, isSigned, rangeOf, sizeOf } from "../numbers/kinds.js";
import { type Format, swapOf } from "../options.js";
import { encodeRaw, rawValuesOf, roundTripOf } from "./missing.js";

/** One wire type seen through another type of array. */
export interface Cast {
  readonly wire: NumberType;
  readonly Decoded: TypedArrayClass;
  /** `missing` is as the wire holds it, unless that is a long. */
  readonly scaling: Scaling;
  readonly missingLong: bigint | undefined;
  /** A long that may have been meant as `missing`, so that it cannot be decoded. */
  readonly refusedLong: bigint | undefined;
  /** `missing` as it was given, before the wire rounded it. */
  readonly givenMissing: number;
  /** Whether a scale or an offset was given. */
  readonly hasScaleOrOffset: boolean;
  readonly clamp: boolean;
}

/** Adding -0 changes nothing, where adding 0 would turn -0 into 0. */
export const UNSCALED: Scaling = { scale: 1, offset: -0, missing: Number.NaN };

const FLOAT32S = "Float32Array";
const DOUBLES = "Float64Array";
const UNBOUNDED: Range = [-Infinity, Infinity];

const needsArithmetic = ({ hasScaleOrOffset, scaling, missingLong }: Cast): boolean =>
  hasScaleOrOffset || !Number.isNaN(scaling.missing) || missingLong !== undefined;

/** Whether integers can go from one type to another with a range check alone. */
function needsNoRounding(from: string, range: Range, clamp: boolean): boolean {
  const given = rangeOf(from);
  return !!given && (!clamp || contains(range, given));
}

const integersIn = (kind: string): IntegerLayout => ({ size: sizeOf(kind), signed: isSigned(kind), swap: 0 });

/** A fused kernel reads a plain integer or float32 where it lies. Any other type is decoded to its array's type first. */
function rawLayout({ size, Decoded, isPrimitive }: NumberType, format: Format): IntegerLayout {
  return isPrimitive ? { ...integersIn(Decoded.name), size, swap: swapOf(format) } : integersIn(Decoded.name);
}

/** From the wire to scaled float32s or doubles. */
function toFloats(cast: Cast, format: Format, to: typeof FLOAT32S | typeof DOUBLES): Kernel[] {
  const { wire, scaling, missingLong, refusedLong } = cast;
  const rawKind = wire.Decoded.name;
  if (rawKind === to && !needsArithmetic(cast)) return wire.decoder(format);
  if ((rawKind === FLOAT32S || rangeOf(rawKind)) && Math.abs(scaling.scale) >= SMALLEST_SCALE) {
    const fused = scaleField(
      { ...rawLayout(wire, format), isFloat32: rawKind === FLOAT32S },
      scaling,
      sizeOf(to),
    );
    return wire.isPrimitive ? [fused] : [...wire.decoder(format), fused];
  }
  const scaled = isBig(rawKind)
    ? [scaleLongs(isSigned(rawKind), scaling, missingLong, refusedLong)]
    : [...toDoubles(rawKind), ...(needsArithmetic(cast) ? [scaleDoubles(scaling)] : [])];
  return [...wire.decoder(format), ...scaled, ...(to === FLOAT32S ? toFloat32s(DOUBLES) : [])];
}

export function castDecoder(cast: Cast, format: Format): Kernel[] {
  const { wire, Decoded, clamp } = cast;
  const [rawKind, to] = [wire.Decoded.name, Decoded.name];
  if (to === FLOAT32S || to === DOUBLES) return toFloats(cast, format, to);
  if (to === "Float16Array") {
    const from = rawKind === FLOAT32S && !needsArithmetic(cast) ? FLOAT32S : DOUBLES;
    return [...toFloats(cast, format, from), ...toOddFloat32s(from), encodeFloat16(0, PRESERVE_NAN)];
  }
  const range = rangeOf(to) as Range;
  if (!needsArithmetic(cast) && needsNoRounding(rawKind, range, clamp))
    return [...wire.decoder(format), ...toIntegers(rawKind, sizeOf(to), range)];
  return [...toFloats(cast, format, DOUBLES), quantize(8, integersIn(to), { ...UNSCALED, range, clamp })];
}

/** The raw values that would come back as `missing`. */
const missingRangeOf = ({ wire, scaling: { missing }, givenMissing, clamp }: Cast): Range =>
  Number.isNaN(missing) || (wire.isPrimitive && wire.range)
    ? [missing, missing]
    : rawValuesOf(wire, givenMissing, clamp);

/** The range that values are clamped to. A `missing` at either end lies outside it. */
const rangeWithoutMissing = ([min, max]: Range, [low, high]: Range): Range => [
  low === min ? high + 1 : min,
  high === max ? low - 1 : max,
];

/** To a wire of integers that have up to 32 bits. */
function toQuantized({ wire, scaling, clamp }: Cast, range: Range, format: Format, from: string): Kernel[] {
  const fused = quantize(from === FLOAT32S ? 4 : 8, rawLayout(wire, format), { ...scaling, range, clamp });
  return [
    ...(from === FLOAT32S ? [] : toDoubles(from)),
    fused,
    ...(wire.isPrimitive ? [] : wire.encoder(format, wire.Decoded.name)),
  ];
}

/** From unscaled doubles to any other wire. */
function fromRawDoubles(
  { wire, scaling: { missing }, givenMissing, clamp }: Cast,
  missingRange: Range,
  format: Format,
): Kernel[] {
  const { range } = wire;
  const kernels = range ? [roundAndClamp(clamp ? rangeWithoutMissing(range, missingRange) : UNBOUNDED)] : [];
  // An inner cast may decode to a value that it cannot encode, as 2^31 - 1 does to the float32 2^31.
  if (!Number.isNaN(missing))
    kernels.push(
      nanToMissing(roundTripOf(wire, clamp)(missing) === missing ? missing : givenMissing, missingRange),
    );
  return [...kernels, ...encodeRaw(wire, format, DOUBLES, clamp)];
}

export function castEncoder(cast: Cast, format: Format, from: string): Kernel[] {
  const { wire, scaling, missingLong, hasScaleOrOffset, clamp } = cast;
  const { range, Decoded } = wire;
  const takesAsGiven = isBig(Decoded.name)
    ? isBig(from) && (!clamp || from === Decoded.name)
    : !range || needsNoRounding(from, range, clamp);
  if (takesAsGiven && !needsArithmetic(cast)) return encodeRaw(wire, format, from, clamp);
  if (isBig(Decoded.name))
    return [
      ...toDoubles(from),
      quantizeLongs(isSigned(Decoded.name), swapOf(format), scaling, clamp, missingLong),
    ];
  const missingRange = missingRangeOf(cast);
  // The fused kernel tells only one raw value from `missing`.
  const landsOnMany = missingRange[0] < missingRange[1];
  if (range && rangeOf(Decoded.name) && !landsOnMany)
    return toQuantized(cast, rangeWithoutMissing(range, missingRange), format, from);
  return [
    ...toDoubles(from),
    ...(hasScaleOrOffset ? [unscale(scaling)] : []),
    ...fromRawDoubles(cast, missingRange, format),
  ];
}
