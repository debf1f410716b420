// What packed flags and packed integers share.

import { bulkLength } from "../codec/lengths.js";
import { checkChoice } from "../codec/options.js";

export interface BitOptions {
  /** Which end of a byte holds its first value: `msb` by default; `lsb` for BitSet, BitArray and Arrow. */
  bitOrder?: "msb" | "lsb" | undefined;
}

const BIT_ORDERS = ["lsb", "msb"];

/** 1 if the first value is in the top bit. */
export const checkBitOrder = (where: string, bitOrder: unknown = "msb"): number =>
  checkChoice(where, "bitOrder", bitOrder, BIT_ORDERS);

export function requireBits(where: string, view: ArrayBufferView, count: number): void {
  const needed = Math.ceil(count / 8);
  const available = bulkLength(where, view);
  if (needed > available)
    throw new RangeError(`${where}: ${count} bits need ${needed} bytes, got ${available}`);
}
