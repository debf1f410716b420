// From a plain array straight to the bytes of floats. Floats need no check that a kernel could do faster, so this one
// pass beats staging them and taking them through the window. As in staging.ts, each loop is written out.

import { putDouble, putFloat } from "../../support/words.js";
import { asNumber, isNumber, SMALL } from "./staging.js";

/** Writes `count` values, and returns how many came before the first bad one. */
export type PlainWriter = (
  values: readonly unknown[],
  view: DataView,
  count: number,
  swap: number,
  nan: number,
) => number;

function putFourDoubles(values: readonly unknown[], start: number, view: DataView, little: boolean): boolean {
  const from = start & SMALL;
  const a = values[from];
  const b = values[from + 1];
  const c = values[from + 2];
  const d = values[from + 3];
  if (!(isNumber(a) && isNumber(b) && isNumber(c) && isNumber(d)) || Number.isNaN(a + b + c + d))
    return false;
  view.setFloat64(8 * from, a, little);
  view.setFloat64(8 * from + 8, b, little);
  view.setFloat64(8 * from + 16, c, little);
  view.setFloat64(8 * from + 24, d, little);
  return true;
}

export const putDoubles: PlainWriter = (values, view, count, swap, nan) => {
  const little = swap === 0;
  for (let index = 0; index < count; index++) {
    while (index + 4 < count && putFourDoubles(values, index, view, little)) index += 4;
    const value = asNumber(values[index]);
    if (!isNumber(value)) return index;
    putDouble(view, 8 * index, value, little, nan);
  }
  return count;
};

function putFourFloat32s(
  values: readonly unknown[],
  start: number,
  view: DataView,
  little: boolean,
): boolean {
  const from = start & SMALL;
  const a = values[from];
  const b = values[from + 1];
  const c = values[from + 2];
  const d = values[from + 3];
  if (!(isNumber(a) && isNumber(b) && isNumber(c) && isNumber(d)) || Number.isNaN(a + b + c + d))
    return false;
  view.setFloat32(4 * from, a, little);
  view.setFloat32(4 * from + 4, b, little);
  view.setFloat32(4 * from + 8, c, little);
  view.setFloat32(4 * from + 12, d, little);
  return true;
}

export const putFloat32s: PlainWriter = (values, view, count, swap, nan) => {
  const little = swap === 0;
  for (let index = 0; index < count; index++) {
    while (index + 4 < count && putFourFloat32s(values, index, view, little)) index += 4;
    const value = asNumber(values[index]);
    if (!isNumber(value)) return index;
    putFloat(view, 4 * index, value, little, nan);
  }
  return count;
};
