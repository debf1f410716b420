import { swapBytes } from "../arrays/swap-bytes.js";
import { wrongType } from "../support/check.js";
import { type TypedArray, typeOf } from "../support/typed-array.js";

/** The function of the npm package bswap, with its properties. */
export interface Bswap {
  /** Reverses the bytes of each element, in place. Like the original, it refuses a DataView and returns nothing. */
  (array: ArrayBufferView): void;
  /** The same function: numwire has no C++, and chooses its own backend. */
  native: (array: ArrayBufferView) => void;
  js: (array: ArrayBufferView) => void;
  /** The instruction set, where the original gives a name such as "AVX2". */
  ise: string;
}

function swapElements(array: ArrayBufferView): void {
  if (!typeOf(array)) throw wrongType("bswap", "typed array", array);
  if ((array as TypedArray).BYTES_PER_ELEMENT > 1) swapBytes(array);
}

export const native: Bswap["native"] = swapElements;
export const js: Bswap["js"] = swapElements;
export const ise: string = "SIMD128";

const bswap: Bswap = Object.assign(swapElements, { native, js, ise });

export default bswap;
