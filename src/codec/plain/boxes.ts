// Typed arrays to plain ones. The loop is written out for each group of array types, since an engine
// specialises a loop for four types at most, and for one kind of element in the arrays that it makes.

import { lengthOf, type TypedArray, type TypedArrayClass } from "../../support/typed-array.js";

export function boxBytes(array: TypedArray): unknown[] {
  const boxed: unknown[] = new Array(lengthOf(array));
  for (let index = 0; index < boxed.length; index++) boxed[index] = array[index];
  return boxed;
}

export function boxShorts(array: TypedArray): unknown[] {
  const boxed: unknown[] = new Array(lengthOf(array));
  for (let index = 0; index < boxed.length; index++) boxed[index] = array[index];
  return boxed;
}

export function boxInts(array: TypedArray): unknown[] {
  const boxed: unknown[] = new Array(lengthOf(array));
  for (let index = 0; index < boxed.length; index++) boxed[index] = array[index];
  return boxed;
}

export function boxFloats(array: TypedArray): unknown[] {
  const boxed: unknown[] = new Array(lengthOf(array));
  for (let index = 0; index < boxed.length; index++) boxed[index] = array[index];
  return boxed;
}

export function boxLongs(array: TypedArray): unknown[] {
  const boxed: unknown[] = new Array(lengthOf(array));
  for (let index = 0; index < boxed.length; index++) boxed[index] = array[index];
  return boxed;
}

export function boxFlags(array: TypedArray): unknown[] {
  const boxed: unknown[] = new Array(lengthOf(array));
  for (let index = 0; index < boxed.length; index++) boxed[index] = array[index] !== 0;
  return boxed;
}

/** The loop for a type of array that holds numbers. */
export function boxFor({ name, BYTES_PER_ELEMENT }: TypedArrayClass): (array: TypedArray) => unknown[] {
  if (name === "Int32Array") return boxInts;
  return BYTES_PER_ELEMENT === 1 ? boxBytes : name.endsWith("nt16Array") ? boxShorts : boxFloats;
}
