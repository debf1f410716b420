export const LOOP = "loop";

export const label = (count) => (count >= 1e6 ? `${count / 1e6}M` : count.toLocaleString("en"));
export const bytesOf = (view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
export const viewOf = (view) => new DataView(view.buffer, view.byteOffset, view.byteLength);
export const range = (length) => Array.from({ length }, (_, index) => index);

/** Varied, finite values that every numeric type can hold, after truncation. */
export function sample(Type, count) {
  const values = new Type(count);
  for (let index = 0; index < count; index++) values[index] = Math.sin(index) * 30_000;
  return values;
}

/** A case for each count. `targets` has the ratio wanted against the loop at each of them, if any. */
export const atCounts = (counts, work, targets, setUp) =>
  counts.map((count, index) => ({
    work: `${work}, ${label(count)}`,
    targets: { [LOOP]: targets[index] },
    setUp: () => setUp(count),
  }));
