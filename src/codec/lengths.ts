// The lengths of a bulk call's arguments, checked. `where` names the caller, such as "float64.decode".

import { spansWindow } from "../engine/resident.js";
import { attachedLength, countBytes, wrongType } from "../support/check.js";
import { type TypedArray, typeOf } from "../support/typed-array.js";

/** Refuses the whole `buffer` of a resident array, which holds the window and other arrays too. */
export function checkNotArena(where: string, view: ArrayBufferView, length: number, start: number): number {
  if (!spansWindow(view, length, start)) return length;
  throw new TypeError(
    `${where}: a resident array shares its buffer with others; pass the array, not its buffer`,
  );
}

/** The length of bytes that a bulk call may read or write from end to end. */
export const bulkLength = (where: string, view: ArrayBufferView): number =>
  checkNotArena(where, view, countBytes(where, view), 0);

export const countElements = (where: string, array: TypedArray): number =>
  checkNotArena(where, array, attachedLength(where, array), 0);

/** The length of a typed or plain array. */
export function countValues(where: string, values: unknown): number {
  if (typeOf(values)) return countElements(where, values as TypedArray);
  if (Array.isArray(values)) return values.length;
  throw wrongType(where, "a typed array or an array", values);
}

/** The length of a typed array that must be of one type. */
export function countTyped(where: string, array: unknown, type: string): number {
  if (typeOf(array) !== type) throw wrongType(where, type, array);
  return countElements(where, array as TypedArray);
}

/** How many values of `size` bytes a view holds; a remainder is an error. */
export function countWhole(where: string, view: ArrayBufferView, size: number): number {
  const byteLength = bulkLength(where, view);
  if (byteLength % size) throw new RangeError(`${where}: ${byteLength} bytes is not a multiple of ${size}`);
  return byteLength / size;
}
