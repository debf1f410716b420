// A double and its bits, for Double and BitConverter.

import { doubles, holdDouble, longs } from "./words.js";

export function doubleToBits(value: number, nan: number): bigint {
  holdDouble(value, nan);
  return longs[0];
}

export function bitsToDouble(bits: bigint | number): number {
  longs[0] = BigInt(bits);
  return doubles[0];
}
