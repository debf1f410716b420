// Where values lie along an axis or a colour scale, and how they are labelled.

/** The least and greatest finite value of an envelope. If it has none, `low` is above `high`. */
export const rangeOf = ({ lows, highs }) => ({
  low: Math.min(...lows.map(Number)),
  high: Math.max(...highs.map(Number)),
});

/** Where a value lies, from 0 at `low` to 1 at `high`. */
export function fractionOf(value, { low, high }) {
  if (low === high) return 0.5;
  // The span of two doubles may overflow, but that of their halves cannot.
  const scale = Number.isFinite(high - low) ? 1 : 0.5;
  return (value * scale - low * scale) / (high * scale - low * scale);
}

/** A few round values from `low` to `high`, or the ends themselves if there are not two such doubles. */
export function ticksIn({ low, high }) {
  if (low > high) return [];
  const [leading, exponent] = (high / 3 - low / 3).toExponential().split("e");
  const multiple = leading >= 5 ? 5 : leading >= 2 ? 2 : 1;
  const first = Math.floor(low / Number(`${multiple}e${exponent}`));
  // Parsed from decimal, since a product such as 3 * 0.1 is not round.
  const rounds = Array.from({ length: 10 }, (_, index) =>
    Number(`${(first + index) * multiple}e${exponent}`),
  );
  const ticks = new Set(rounds.filter((value) => value >= low && value <= high));
  return [...(ticks.size > 1 ? ticks : new Set([low, high]))];
}

/** Labels for rising values, with the fewest digits that are right to a hundredth of the gap between them. */
export function labelsFor(values) {
  const tolerance = values.length > 1 ? values[1] / 100 - values[0] / 100 : 0;
  const largest = Math.max(...values.map(Math.abs));
  const isPlain = largest >= 1e-3 && largest < 1e12;
  return values.map((value) => {
    if (value === 0) return "0";
    let digits = isPlain ? Math.max(String(Math.trunc(Math.abs(value))).length, 3) : 3;
    while (Math.abs(value.toPrecision(digits) - value) > tolerance) digits++;
    const rounded = Number(value.toPrecision(digits));
    return isPlain ? rounded.toLocaleString("en", { maximumSignificantDigits: 17 }) : rounded.toExponential();
  });
}
