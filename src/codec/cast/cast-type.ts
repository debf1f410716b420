// A `cast` as a NumberType: its single values, and what it says of those that it refuses.

import { nearest, type Range, rangeOfBits } from "../../kernels/integers.js";
import { rejection } from "../call.js";
import { ANY_NUMBER, anIntegerIn, isIntegerIn, type NumberType } from "../number-type.js";
import { isBig, isFloat, isSigned, rangeOf } from "../numbers/kinds.js";
import { boxFor } from "../plain/boxes.js";
import { AS_DOUBLES, asNumber } from "../plain/staging.js";
import { type Cast, castDecoder, castEncoder } from "./choose-kernels.js";
import { roundTripOf } from "./missing.js";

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

/** For a bigint that no double holds. A long takes it only if there is no arithmetic, so no advice would work. */
function explainLong({ wire, hasScaleOrOffset, clamp }: Cast, long: bigint): string {
  const integers = integersOf(wire);
  if (hasScaleOrOffset || clamp) return ANY_NUMBER;
  if (!integers) return wire.explain?.(long) ?? ANY_NUMBER;
  const [[min, max], integer] = integers;
  return long < min || long >= max + 1 ? integer : ANY_NUMBER;
}

/** What a value that could not be encoded should have been. It gives only advice that would work for that value. */
function explain(cast: Cast, given: unknown): string {
  const { wire, Decoded, scaling, missingLong, clamp } = cast;
  const value = asNumber(given);
  if (typeof value !== "number") return typeof given === "bigint" ? explainLong(cast, given) : ANY_NUMBER;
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

function getterOf(cast: Cast, clampAdvice: string): NumberType["get"] {
  const { wire, Decoded, scaling, missingLong, refusedLong, clamp } = cast;
  const get = wire.getInCast ?? wire.get;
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
      roundsTo(cast, anIntegerIn(range)) + (Number.isNaN(held) ? "" : clampAdvice),
    );
  };
}

/** Takes the ordinary values, and leaves the rest to the kernels. */
function putterOf({ wire, scaling, missingLong, hasScaleOrOffset, clamp }: Cast): NumberType["put"] {
  const { put, range } = wire;
  const { scale, offset } = scaling;
  const missing = Number(missingLong ?? scaling.missing);
  const rounds = integersOf(wire) !== undefined;
  // Any other wire may give many values the bytes of `missing`.
  if (!Number.isNaN(missing) && !(rounds && wire.isPrimitive)) return () => false;
  const [min, max] = clamp && range ? range : [-Infinity, Infinity];
  return (bytes, at, value, call) => {
    if (typeof value !== "number") return false;
    if (Number.isNaN(value)) return !Number.isNaN(missing) && put(bytes, at, missingLong ?? missing, call);
    const exact = hasScaleOrOffset ? (value - offset) / scale : value;
    if (!rounds) return put(bytes, at, exact, call);
    const raw = Math.min(Math.max(nearest(exact), min), max);
    // An inner cast is given an integer that its own array holds, which is never -0.
    return (
      raw !== missing && (!range || isIntegerIn(raw, range[0], range[1])) && put(bytes, at, raw + 0, call)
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
    get: getterOf(cast, CLAMP_ADVICE),
    getInCast: getterOf(cast, `${CLAMP_ADVICE}, and the inner cast needs its own`),
    put: putterOf(cast),
    box: boxFor(Decoded),
  };
}
