// A `cast` as a NumberType: its single values, and what it says of those that it refuses.

import { nearest, type Range, rangeOfBits } from "../../kernels/integers.js";
import { AS_DOUBLES, asNumber } from "../../kernels/plain-arrays.js";
import { rejection } from "../call.js";
import { boxFor } from "../numbers/boxes.js";
import { isBig, isFloat, isSigned, rangeOf } from "../numbers/kinds.js";
import { ANY_NUMBER, anIntegerIn, type NumberType } from "../numbers/number-type.js";
import { type Cast, castDecoder, castEncoder } from "./cast-kernels.js";
import { roundTripOf } from "./cast-missing.js";

const CLAMP_ADVICE = "; clamp: true saturates a number beyond that";

const roundsTo = ({ hasScaleOrOffset }: Cast, integer: string): string =>
  `a number that rounds to ${integer}${hasScaleOrOffset ? " once scaled" : ""}`;

/** The integers that a wire holds, and their description. */
function integersOf({ range, Decoded }: NumberType): [Range, string] | undefined {
  if (range) return [range, anIntegerIn(range)];
  if (!isBig(Decoded.name)) return undefined;
  const signed = isSigned(Decoded.name);
  return [rangeOfBits(64, signed), `${signed ? "a signed" : "an unsigned"} 64-bit integer`];
}

/** What a value that could not be encoded should have been. It gives only advice that would work for that value. */
function explain(cast: Cast, given: unknown): string {
  const { wire, Decoded, scaling, missingLong, clamp } = cast;
  const value = asNumber(given);
  if (typeof value !== "number") return ANY_NUMBER;
  let raw = (value - scaling.offset) / scaling.scale;
  const integers = integersOf(wire);
  if (integers) {
    const [[min, max], integer] = integers;
    const expected = roundsTo(cast, integer);
    if (Number.isNaN(raw))
      return expected + (isFloat(Decoded.name) ? "; the option missing gives NaN a raw value" : "");
    raw = nearest(raw);
    // The largest long rounds up as a double, so adding 1 leaves it as the first that is too large.
    if (!clamp && (raw < min || raw >= max + 1)) return expected + CLAMP_ADVICE;
    raw = Math.min(Math.max(raw, min), max);
  }
  if (wire.explain && roundTripOf(wire, clamp)(raw) === undefined)
    return `a value that the inner ${wire.name} takes: for that codec, ${raw} is not ${wire.explain(raw)}`;
  return `allowed, as it would land on the missing value ${missingLong ?? scaling.missing}`;
}

function getterOf(cast: Cast): NumberType["get"] {
  const { wire, Decoded, scaling, missingLong, refusedLong, clamp } = cast;
  const { get } = wire;
  const { scale, offset } = scaling;
  const missing = missingLong ?? scaling.missing;
  const range = rangeOf(Decoded.name);
  if (!range) {
    // The array holds floats, and storing a double in one rounds it as they need.
    const cell = new Decoded(1);
    return (bytes, at, call) => {
      const raw = get(bytes, at, call);
      if (raw === missing) return Number.NaN;
      if (raw === refusedLong)
        throw rejection(
          call,
          0,
          raw,
          `the missing value ${missing}, which was given as a number; write missing as a bigint, such as ${raw}n`,
        );
      cell[0] = Number(raw) * scale + offset;
      return cell[0];
    };
  }
  const [min, max] = range;
  return (bytes, at, call) => {
    const raw = get(bytes, at, call);
    const rounded = nearest(Number(raw) * scale + offset);
    // Adding 0 turns -0 into the 0 that an integer array has.
    const held = Math.min(Math.max(rounded, min), max) + 0;
    if (held === rounded || (clamp && !Number.isNaN(held))) return held;
    throw rejection(
      call,
      0,
      raw,
      roundsTo(cast, anIntegerIn(range)) + (Number.isNaN(held) ? "" : CLAMP_ADVICE),
    );
  };
}

export function castType(cast: Cast): NumberType {
  const { wire, Decoded } = cast;
  return {
    name: `cast(${wire.name}, ${Decoded.name})`,
    size: wire.size,
    Decoded,
    expected: wire.expected,
    explain: (value) => explain(cast, value),
    range: rangeOf(Decoded.name),
    bitField: wire.bitField,
    options: wire.options,
    staging: AS_DOUBLES,
    decoder: (format) => castDecoder(cast, format),
    encoder: (format, from) => castEncoder(cast, format, from),
    get: getterOf(cast),
    put: () => false,
    box: boxFor(Decoded),
  };
}
