// The short arrays of a message come straight from a cursor's DataView. A trip through the window has a fixed cost
// that only longer ones repay. Each loop sees one or two kinds of array, which keeps it quick.

import type { Call } from "../../codec/call.js";
import type { Coder } from "../../codec/coder.js";
import { swapOf } from "../../codec/options.js";
import { SHORT_ARRAY } from "../../engine/tuning.js";
import type { TypedArray } from "../../support/typed-array.js";
import type { ByteReader } from "./byte-reader.js";

/** Undefined if there is a NaN, whose bits a number might not keep. */
function getDoubles(view: DataView, at: number, count: number, little: boolean): Float64Array | undefined {
  const array = new Float64Array(count);
  for (let index = 0; index < count; index++) {
    const value = view.getFloat64(at + 8 * index, little);
    if (Number.isNaN(value)) return undefined;
    array[index] = value;
  }
  return array;
}

function getFloats(view: DataView, at: number, count: number, little: boolean): Float32Array | undefined {
  const array = new Float32Array(count);
  for (let index = 0; index < count; index++) {
    const value = view.getFloat32(at + 4 * index, little);
    if (Number.isNaN(value)) return undefined;
    array[index] = value;
  }
  return array;
}

/** Gives `count` values that are buffered, without consuming them, or leaves them to the kernels by giving nothing. */
export function peekShort(
  { view, position: at }: ByteReader,
  { name }: Coder,
  { format }: Call,
  count: number,
): TypedArray | undefined {
  if (count > SHORT_ARRAY) return undefined;
  const little = swapOf(format) === 0;
  if (name === "float64") return getDoubles(view, at, count, little);
  if (name === "float32") return getFloats(view, at, count, little);
  if (name === "int32" || name === "uint32") {
    const array = name === "int32" ? new Int32Array(count) : new Uint32Array(count);
    for (let index = 0; index < count; index++) array[index] = view.getInt32(at + 4 * index, little);
    return array;
  }
  if (name === "int16" || name === "uint16") {
    const array = name === "int16" ? new Int16Array(count) : new Uint16Array(count);
    for (let index = 0; index < count; index++) array[index] = view.getInt16(at + 2 * index, little);
    return array;
  }
  if (name !== "int64") return undefined;
  const array = new BigInt64Array(count);
  for (let index = 0; index < count; index++) array[index] = view.getBigInt64(at + 8 * index, little);
  return array;
}
