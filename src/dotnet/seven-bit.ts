// .NET's variable-length integers: seven bits a byte, lowest first, with the top bit set on all but the last.

import type { ByteReader } from "../io/read/byte-reader.js";
import { putLong } from "../support/words.js";
import { EndOfStreamException, FormatException } from "./exceptions.js";

export const MAX_SEVEN_BIT_BYTES = 10;

export function sevenBitSize(value: number): number {
  return Math.ceil((32 - Math.clz32(value | 1)) / 7);
}

/** Writes the unsigned 64-bit integer with these halves, and returns the next index. */
export function putSevenBit(bytes: Uint8Array, start: number, lowHalf: number, highHalf = 0): number {
  let at = start;
  let low = lowHalf | 0;
  for (let high = highHalf | 0; high || low >>> 7; high >>>= 7) {
    bytes[at++] = low | 0x80;
    low = (low >>> 7) | (high << 25);
  }
  bytes[at] = low;
  return at + 1;
}

/** Checks the next integer of `bits` bits and returns its size, without consuming it. */
export function measureSevenBit(where: string, reader: ByteReader, bits: number): number {
  for (let size = 1; ; size++) {
    reader.require(where, size, EndOfStreamException);
    const byte = reader.bytes[reader.position + size - 1];
    const bitsLeft = bits - (size - 1) * 7;
    if (bitsLeft < 7 && byte >> bitsLeft) {
      throw new FormatException(
        `${where}: the 7-bit integer at offset ${reader.offset} has more than ${bits} bits`,
      );
    }
    if (byte < 0x80) return size;
  }
}

export function getSevenBit32(bytes: Uint8Array, at: number, size: number): number {
  let value = 0;
  for (let index = 0; index < size; index++) value |= (bytes[at + index] & 0x7f) << (index * 7);
  return value;
}

const cell = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function getSevenBit64(bytes: Uint8Array, at: number, size: number): bigint {
  let low = 0;
  let high = 0;
  for (let index = size - 1; index >= 0; index--) {
    high = (high << 7) | (low >>> 25);
    low = (low << 7) | (bytes[at + index] & 0x7f);
  }
  cell.setInt32(0, high);
  cell.setInt32(4, low);
  return cell.getBigInt64(0);
}

export function putSevenBit64(bytes: Uint8Array, at: number, value: bigint | number): number {
  putLong(cell, 0, value, false);
  return putSevenBit(bytes, at, cell.getInt32(4), cell.getInt32(0));
}
