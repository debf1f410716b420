// A number and its bits, for Double, Float and BitConverter.

import { cell } from "../codec/words.js";
import { putDouble, putFloat, putLong } from "../kernels/plain.js";

export function doubleToBits(value: number, nan: number): bigint {
  putDouble(cell, 0, value, false, nan);
  return cell.getBigInt64(0);
}

export function bitsToDouble(bits: bigint | number): number {
  putLong(cell, 0, bits, false);
  return cell.getFloat64(0);
}

export function floatToBits(value: number, nan: number): number {
  putFloat(cell, 0, value, false, nan);
  return cell.getInt32(0);
}

export function bitsToFloat(bits: number): number {
  cell.setInt32(0, bits);
  return cell.getFloat32(0);
}
