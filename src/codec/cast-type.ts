// What `cast` computes, as the NumberType of one wire type seen through another array type.

import { conversionOf, type Step, step } from "../engine/conversion.js";
import { convert } from "../engine/run.js";
import { markMissing, roundAndClamp, scaleDoubles, scaleIntegers, unscale } from "../kernels/scale.js";
import type { TypedArrayClass } from "../kernels/typed-array.js";
import { contains, fitsInt32, integerStep, rangeOf, toDoubles } from "./between.js";
import { rejection } from "./coder.js";
import type { ArrayKind, NumberType, Range } from "./number-coder.js";
import { type Format, NATIVE_FORMAT } from "./options.js";

export interface Cast {
  readonly wire: NumberType;
  readonly Decoded: TypedArrayClass;
  /** The type of `Decoded`'s elements. */
  readonly element: NumberType;
  /** Undefined if neither was given, so that even -0 is unchanged. */
  readonly linear: readonly [scale: number, offset: number] | undefined;
  /** As the wire holds it; NaN for none. */
  readonly missing: number;
  readonly clamp: boolean;
}

const DOUBLES = "Float64Array";
/** Adding -0 changes nothing, where adding 0 would turn -0 into 0. */
const IDENTITY = [1, -0] as const;

const hasMissing = ({ missing }: Cast): boolean => !Number.isNaN(missing);

/** Whether integers can go from one type to another with a range check alone. */
function needsNoRounding(from: ArrayKind, range: Range, clamp: boolean): boolean {
  const given = rangeOf(from);
  return !!given && (!clamp || contains(range, given));
}

/** A value that is left outside the range fails in the step that follows. */
function rounding([min, max]: Range, clamp: boolean, missing: number): Step {
  if (!clamp) return step(roundAndClamp, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY, 0, 0);
  return step(roundAndClamp, min, max, missing === min ? min + 1 : min, missing === max ? max - 1 : max);
}

/** The steps from raw values, as the wire type decodes them, to the cast's array. */
function fromRaw(cast: Cast): Step[] {
  const { wire, Decoded, element, linear, missing, clamp } = cast;
  const from = wire.Decoded.name;
  const [scale, offset] = linear ?? IDENTITY;
  const isScaled = !!linear || hasMissing(cast);
  if (!isScaled && (!element.range || needsNoRounding(from, element.range, clamp)))
    return element.encoder(NATIVE_FORMAT, from);
  if (Decoded.name === "Float32Array" && fitsInt32(from))
    return [integerStep(scaleIntegers, from, scale, offset, missing)];
  return [
    ...toDoubles(from),
    ...(isScaled ? [step(scaleDoubles, scale, offset, missing)] : []),
    ...(element.range ? [rounding(element.range, clamp, Number.NaN)] : []),
    ...element.encoder(NATIVE_FORMAT, DOUBLES),
  ];
}

/** The steps that round doubles as a wire of floats does, to see which would land on `missing`. */
const asWireRounds = (wire: NumberType): Step[] => [
  ...wire.encoder(NATIVE_FORMAT, DOUBLES),
  ...wire.decoder(NATIVE_FORMAT),
  ...toDoubles(wire.Decoded.name),
];

function toWire(cast: Cast, format: Format, from: ArrayKind): Step[] {
  const { wire, linear, missing, clamp } = cast;
  if (!linear && !hasMissing(cast) && (!wire.range || needsNoRounding(from, wire.range, clamp)))
    return wire.encoder(format, from);
  return [
    ...toDoubles(from),
    ...(linear ? [step(unscale, ...linear)] : []),
    ...(wire.range ? [rounding(wire.range, clamp, missing)] : hasMissing(cast) ? asWireRounds(wire) : []),
    ...(hasMissing(cast) ? [step(markMissing, missing)] : []),
    ...wire.encoder(format, DOUBLES),
  ];
}

function expectation(cast: Cast, { range, expected }: NumberType, missing: string): string {
  const scaled = cast.linear ? " once scaled" : "";
  const advice = range && !cast.clamp ? "; clamp: true saturates a number beyond that" : "";
  return `${range ? `a number that rounds to ${expected}${scaled}` : expected}${missing}${advice}`;
}

/** One value takes the steps of many, unless its array holds floats that JavaScript can round to. */
function getterOf(cast: Cast, steps: Step[]): NumberType["get"] {
  const { wire, Decoded, element, linear, missing } = cast;
  const { get } = wire;
  const [scale, offset] = linear ?? IDENTITY;
  const isSingle = Decoded.name === "Float32Array";
  if (isSingle || Decoded.name === DOUBLES) {
    return (bytes, at, call) => {
      const raw = get(bytes, at, call) as number;
      if (raw === missing) return Number.NaN;
      return isSingle ? Math.fround(raw * scale + offset) : raw * scale + offset;
    };
  }
  const conversion = conversionOf(steps, Decoded.BYTES_PER_ELEMENT);
  const [raw, value] = [new wire.Decoded(1), new Decoded(1)];
  return (bytes, at, call) => {
    raw[0] = get(bytes, at, call) as number;
    if (convert(conversion, raw, value, 1)) return value[0];
    throw rejection(call, 0, raw[0], expectation(cast, element, ""));
  };
}

export function castType(cast: Cast): NumberType {
  const { wire, Decoded, element } = cast;
  const missing = hasMissing(cast) ? `, and does not land on the missing value ${cast.missing}` : "";
  const steps = fromRaw(cast);
  return {
    name: `cast(${wire.name}, ${Decoded.name})`,
    size: wire.size,
    Decoded,
    expected: expectation(cast, wire, missing),
    range: element.range,
    options: wire.options,
    decoder: (format) => [...wire.decoder(format), ...steps],
    encoder: (format, from) => toWire(cast, format, from),
    get: getterOf(cast, steps),
    put: () => false,
    box: element.box,
  };
}
