export const grouped = (number) => number.toLocaleString("en");

export const counted = (number, noun) => `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;

export function duration(milliseconds) {
  const [unit, scale] = milliseconds >= 1 ? ["ms", 1] : milliseconds >= 1e-3 ? ["µs", 1e3] : ["ns", 1e6];
  return `${Number((milliseconds * scale).toPrecision(3))} ${unit}`;
}

/** Times that differ by less than this factor are a tie. */
export const TIE = 1.05;

/** How numwire's time compares with the loop's. */
export function speedRatio(time, loopTime) {
  const ratio = Math.max(time, loopTime) / Math.min(time, loopTime);
  if (ratio < TIE) return "about the same";
  return `${ratio.toFixed(1)}× ${time < loopTime ? "faster" : "slower"}`;
}

/** A value in the fewest digits that identify it. As a double, the float32 0.28 would be 0.2800000011920929. */
export function exactly(value, isFloat32) {
  if (Object.is(value, -0)) return "-0";
  for (let digits = 1; isFloat32 && digits <= 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return String(shorter);
  }
  return String(value);
}
