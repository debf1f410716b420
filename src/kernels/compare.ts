import { compile } from "numwire:wasm/compare";
import { type Kernel, kernel } from "./kernel.js";

// These read both of their arguments, and return how many leading floats are equal.

export const mismatch32: Kernel = kernel(compile, "mismatch32", [4, 4], (left, right, count) => {
  let index = 0;
  while (index < count && Object.is(left.getFloat32(index * 4, true), right.getFloat32(index * 4, true)))
    index++;
  return index;
});

export const mismatch64: Kernel = kernel(compile, "mismatch64", [8, 8], (left, right, count) => {
  let index = 0;
  while (index < count && Object.is(left.getFloat64(index * 8, true), right.getFloat64(index * 8, true)))
    index++;
  return index;
});
