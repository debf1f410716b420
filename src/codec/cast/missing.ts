// A wire type that rounds, such as a float, mu-law or an inner cast, gives many values the bytes of `missing`.
// This finds them by asking the wire type itself, so it is right for any of them.

import { Conversion } from "../../engine/conversion.js";
import { convert } from "../../engine/convert.js";
import { nearest, type Range } from "../../kernels/integers.js";
import type { Kernel } from "../../kernels/kernel.js";
import { doubles, longs } from "../../support/words.js";
import type { NumberType } from "../number-type.js";
import { toDoubles, toIntegers } from "../numbers/from-arrays.js";
import { rangeOf, sizeOf } from "../numbers/kinds.js";
import { type Format, NATIVE_FORMAT } from "../options.js";

/** From raw values in any array to the wire. An inner cast is given only the integers that its own array holds. */
export function encodeRaw(wire: NumberType, format: Format, from: string, clamp: boolean): Kernel[] {
  const kind = wire.Decoded.name;
  if (wire.isPrimitive || !wire.range || !rangeOf(kind)) return wire.encoder(format, from, clamp);
  return [...toIntegers(from, sizeOf(kind), wire.range), ...wire.encoder(format, kind, clamp)];
}

/** Gives what a raw value comes back as from the wire's bytes, or undefined if the wire refuses it. */
export function roundTripOf(wire: NumberType, clamp: boolean): (raw: number) => number | undefined {
  const trip = new Conversion(
    [
      ...encodeRaw(wire, NATIVE_FORMAT, "Float64Array", clamp),
      ...wire.decoder(NATIVE_FORMAT),
      ...toDoubles(wire.Decoded.name),
    ],
    8,
  );
  const cell = new Float64Array(1);
  return (raw) => {
    cell[0] = raw;
    return convert(trip, cell, cell, 1) ? cell[0] : undefined;
  };
}

/** The place of a double among all doubles, in order. */
function rankOf(value: number): bigint {
  doubles[0] = Math.abs(value);
  return value < 0 ? -longs[0] : longs[0];
}

function doubleAt(rank: bigint): number {
  longs[0] = rank < 0n ? -rank : rank;
  return rank < 0n ? -doubles[0] : doubles[0];
}

/** The last double from `start` towards `end` for which `holds` is true. Rounding keeps order, so bisection finds it. */
function lastThat(holds: (value: number) => boolean, start: number, end: number): number {
  if (holds(end)) return end;
  let [inside, outside] = [rankOf(start), rankOf(end)];
  for (let step = (outside - inside) / 2n; step; step = (outside - inside) / 2n) {
    if (holds(doubleAt(inside + step))) inside += step;
    else outside = inside + step;
  }
  return doubleAt(inside);
}

/** The least and the greatest raw value that comes back from the wire's bytes as `givenMissing` does. */
export function rawValuesOf(wire: NumberType, givenMissing: number, clamp: boolean): Range {
  const whole = wire.range ? nearest : Number;
  const trip = roundTripOf(wire, clamp);
  const roundTrip = (raw: number): number | undefined => trip(whole(raw));
  const missing = roundTrip(givenMissing);

  function edgeTowards(start: number, end: number): number {
    const edge = lastThat((raw) => roundTrip(raw) === missing, start, end);
    // An inner cast refuses its own missing value, and may clamp what lies beyond that back to ours. So this looks past
    // refused values, in steps that double.
    const room = Math.abs(end - edge);
    for (let step = Math.max(Math.abs(edge) * Number.EPSILON, 1e-300); step < room; step *= 2) {
      const beyond = end > edge ? edge + step : edge - step;
      const found = roundTrip(beyond);
      if (found === missing) return edgeTowards(beyond, end);
      if (found !== undefined) break;
    }
    return whole(edge);
  }

  const [min, max] = wire.range ?? [-Infinity, Infinity];
  return [edgeTowards(givenMissing, min), edgeTowards(givenMissing, max)];
}
