export const figure = (ratio) => ratio.toFixed(ratio < 10 ? 2 : 0);
const misses = ({ ratio, target }) => target !== undefined && Number(figure(ratio)) < target;

export function duration(nanoseconds) {
  const [unit, size] = [
    ["ms", 1e6],
    ["µs", 1e3],
    ["ns", 1],
  ].find(([, scale]) => nanoseconds >= scale);
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`;
}

export function printRow(row) {
  const verdict = row.target === undefined ? "" : `target ${row.target}${misses(row) ? "  MISSED" : ""}`;
  console.log(
    row.work.padEnd(64),
    duration(row.nanoseconds).padStart(8),
    "",
    row.rival.padEnd(38),
    figure(row.ratio).padStart(5),
    "",
    verdict,
  );
}
