// Writes one value of the commonest types of number, in a switch. A loop over the fields of any record cannot have
// each coder's own `put` inlined, and those calls would take half of its time.

import type { Setters } from "../../support/words.js";

const NAMES = [
  "float64",
  "float32",
  "int32",
  "uint32",
  "int16",
  "uint16",
  "int8",
  "uint8",
  "safeInt64",
  "bool",
];
const FLOAT64 = 0;
const FLOAT32 = 1;
const INT32 = 2;
const UINT32 = 3;
const INT16 = 4;
const UINT16 = 5;
const INT8 = 6;
const UINT8 = 7;
const SAFE_INT64 = 8;
const BOOL = 9;

/** The number by which `putCommon` knows the coder of that name, or -1. */
export const commonTypeOf = (name: string): number => NAMES.indexOf(name);

/** False if the coder must judge the value, as it must a NaN. The value's bytes may then hold anything. */
export function putCommon(type: number, view: Setters, at: number, value: unknown, swap: number): boolean {
  if (typeof value !== "number") {
    if (type !== BOOL || typeof value !== "boolean") return false;
    view.setInt8(at, value ? 1 : 0);
    return true;
  }
  const little = swap === 0;
  switch (type) {
    case FLOAT64:
      view.setFloat64(at, value, little);
      return !Number.isNaN(value);
    case FLOAT32:
      view.setFloat32(at, value, little);
      return !Number.isNaN(value);
    case INT32:
    case UINT32:
      view.setInt32(at, value, little);
      return type === INT32 ? (value | 0) === value : value >>> 0 === value;
    case INT16:
    case UINT16:
      view.setInt16(at, value, little);
      return (type === INT16 ? (value << 16) >> 16 : value & 0xffff) === value;
    case INT8:
    case UINT8:
      view.setInt8(at, value);
      return (type === INT8 ? (value << 24) >> 24 : value & 0xff) === value;
    case SAFE_INT64:
      view.setInt32(at + 4 * swap, value, little);
      view.setInt32(at + 4 - 4 * swap, Math.floor(value / 0x100000000), little);
      return Number.isSafeInteger(value);
    default:
      return false;
  }
}
