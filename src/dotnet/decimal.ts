// System.Decimal on the wire: a 96-bit integer, two zero bytes, the number of decimals, and a sign byte.

import { show } from "../support/check.js";
import { FormatException } from "./exceptions.js";

export const DECIMAL_BYTES = 16;
const MAX_SCALE = 28;
const MAX_DIGITS = 29;
const SYNTAX = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/;

const cell = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(DECIMAL_BYTES));
const cellBytes = /* @__PURE__ */ new Uint8Array(cell.buffer);

/** Returns the next index. */
export function putDecimal(bytes: Uint8Array, at: number, text: string): number {
  const where = "writeDecimal";
  const match = SYNTAX.exec(text);
  if (!match) throw new FormatException(`${where}: ${show(text)} is not a decimal such as "-1.50"`);
  const [, sign, whole, fraction = ""] = match;
  if (fraction.length > MAX_SCALE) {
    throw new RangeError(
      `${where}: ${show(text)} has ${fraction.length} decimals, and the limit is ${MAX_SCALE}`,
    );
  }
  const digits = (whole + fraction).replace(/^0+/, "");
  const integer = digits.length > MAX_DIGITS ? undefined : BigInt(digits);
  if (integer === undefined || integer >> 96n)
    throw new RangeError(`${where}: the digits of ${show(text)} do not fit in 96 bits`);
  cell.setBigUint64(0, integer, true);
  cell.setUint32(8, Number(integer >> 64n), true);
  cell.setInt32(12, (fraction.length << 16) | (sign === "-" ? 1 << 31 : 0), true);
  bytes.set(cellBytes, at);
  return at + DECIMAL_BYTES;
}

/** `offset` is where an error says the bytes start. */
export function getDecimal(where: string, view: DataView, at: number, offset: number): string {
  const flags = view.getInt32(at + 12, true);
  const scale = (flags >> 16) & 0xff;
  if (flags & 0x7f00ffff || scale > MAX_SCALE) {
    throw new FormatException(
      `${where}: bad scale or flags 0x${(flags >>> 0).toString(16)} in the decimal at offset ${offset}`,
    );
  }
  const integer = (BigInt(view.getUint32(at + 8, true)) << 64n) | view.getBigUint64(at, true);
  const digits = integer.toString().padStart(scale + 1, "0");
  return (flags < 0 ? "-" : "") + (scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}
