// From a plain array straight to bytes, in one checked pass. Wasm cannot read such arrays, so these have
// only the twin. Each type has a loop of its own: one that serves several runs many times slower.

import { CAN_FAIL, type Kernel, kernel, type Routine, withNaNSign } from "./kernel.js";
import { exactly } from "./widen.js";

/** The values of a plain array from `start` on. */
export interface Slice {
  readonly values: readonly unknown[];
  readonly start: number;
}

/** A `null`, or a bigint that a double holds exactly, as a number. Anything else stays as it is. */
export function asNumber(value: unknown): unknown {
  return value === null ? 0 : typeof value === "bigint" ? (exactly(value) ?? value) : value;
}

/** A kernel from a loop that stops at all but numbers, so that the rarer values cannot slow it down. */
/* @__NO_SIDE_EFFECTS__ */
function fromNumbers(name: string, size: number, loop: Routine<Slice, DataView>): Kernel {
  const twin: Routine<Slice, DataView> = (slice, target, count, a, b, c, d) => {
    if (loop(slice, target, count, a, b, c, d) === count) return count;
    const numbers: unknown[] = [];
    for (let index = 0; index < count; index++) numbers.push(asNumber(slice.values[slice.start + index]));
    return loop({ values: numbers, start: 0 }, target, count, a, b, c, d);
  };
  return kernel(undefined, name, [1, size], twin, CAN_FAIL);
}

export const fillInt8: Kernel = fromNumbers(
  "fillInt8",
  1,
  ({ values, start }, target, count, _swap, min, max) => {
    for (let index = 0; index < count; index++) {
      const value = values[start + index];
      if (typeof value !== "number" || (value | 0) !== value || value < min || value > max) return index;
      target.setInt8(index, value);
    }
    return count;
  },
);

export const fillInt16: Kernel = fromNumbers(
  "fillInt16",
  2,
  ({ values, start }, target, count, swap, min, max) => {
    for (let index = 0; index < count; index++) {
      const value = values[start + index];
      if (typeof value !== "number" || (value | 0) !== value || value < min || value > max) return index;
      target.setInt16(index * 2, value, !swap);
    }
    return count;
  },
);

export const fillInt32: Kernel = fromNumbers(
  "fillInt32",
  4,
  ({ values, start }, target, count, swap, min, max) => {
    for (let index = 0; index < count; index++) {
      const value = values[start + index];
      if (typeof value !== "number" || (value | 0) !== value || value < min || value > max) return index;
      target.setInt32(index * 4, value, !swap);
    }
    return count;
  },
);

export const fillUint32: Kernel = fromNumbers("fillUint32", 4, ({ values, start }, target, count, swap) => {
  for (let index = 0; index < count; index++) {
    const value = values[start + index];
    if (typeof value !== "number" || value >>> 0 !== value) return index;
    target.setInt32(index * 4, value, !swap);
  }
  return count;
});

export function putFloat(view: DataView, at: number, value: number, little: boolean, nan: number): void {
  if (Number.isNaN(value) && nan) view.setInt32(at, withNaNSign(0x7fc00000, nan), little);
  else view.setFloat32(at, value, little);
}

export const fillSingles: Kernel = fromNumbers(
  "fillSingles",
  4,
  ({ values, start }, target, count, swap, nan) => {
    for (let index = 0; index < count; index++) {
      const value = values[start + index];
      if (typeof value !== "number") return index;
      putFloat(target, index * 4, value, !swap, nan);
    }
    return count;
  },
);

export function putDouble(view: DataView, at: number, value: number, little: boolean, nan: number): void {
  if (Number.isNaN(value) && nan) {
    view.setInt32(little ? at : at + 4, 0);
    view.setInt32(little ? at + 4 : at, withNaNSign(0x7ff80000, nan), little);
  } else {
    view.setFloat64(at, value, little);
  }
}

export const fillDoubles: Kernel = fromNumbers(
  "fillDoubles",
  8,
  ({ values, start }, target, count, swap, nan) => {
    for (let index = 0; index < count; index++) {
      const value = values[start + index];
      if (typeof value !== "number") return index;
      putDouble(target, index * 8, value, !swap, nan);
    }
    return count;
  },
);

/** Writes a checked long. A number goes in as two halves, which spares a BigInt. */
export function putLong(view: DataView, at: number, value: bigint | number, little: boolean): void {
  if (typeof value === "bigint") {
    view.setBigInt64(at, value, little);
  } else {
    view.setInt32(little ? at : at + 4, value, little);
    view.setInt32(little ? at + 4 : at, Math.floor(value / 0x100000000), little);
  }
}

export function isLong(value: unknown, signed: number): value is bigint | number {
  if (typeof value === "bigint")
    return (signed ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) === value;
  return Number.isSafeInteger(value) && (signed !== 0 || (value as number) >= 0);
}

export const fillLongs: Kernel = kernel(
  undefined,
  "fillLongs",
  [1, 8],
  ({ values, start }: Slice, target, count, swap, signed) => {
    for (let index = 0; index < count; index++) {
      const value = values[start + index];
      if (isLong(value, signed)) putLong(target, index * 8, value, !swap);
      else if (value === null) putLong(target, index * 8, 0, !swap);
      else return index;
    }
    return count;
  },
  CAN_FAIL,
);

export const fillFlags: Kernel = kernel(
  undefined,
  "fillFlags",
  [1, 1],
  ({ values, start }: Slice, target, count) => {
    for (let index = 0; index < count; index++) {
      const value = values[start + index];
      if (value === true || value === false) target.setInt8(index, +(value === true));
      else if (typeof value === "number") target.setInt8(index, +(value !== 0));
      else if (typeof value === "bigint" || value === null) target.setInt8(index, value ? 1 : 0);
      else return index;
    }
    return count;
  },
  CAN_FAIL,
);
