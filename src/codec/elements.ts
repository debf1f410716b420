import { FLOAT16, FLOAT32, FLOAT64 } from "./float-types.js";
import { INT8, INT16, INT32, INT64, UINT8, UINT16, UINT32, UINT64 } from "./integer-types.js";
import type { NumberType } from "./number-coder.js";

/** For each typed array, the wire type whose little-endian bytes are its elements. */
export const ELEMENTS: Readonly<Record<string, NumberType | undefined>> = {
  Int8Array: INT8,
  Uint8Array: UINT8,
  Uint8ClampedArray: UINT8,
  Int16Array: INT16,
  Uint16Array: UINT16,
  Int32Array: INT32,
  Uint32Array: UINT32,
  BigInt64Array: INT64,
  BigUint64Array: UINT64,
  Float16Array: FLOAT16,
  Float32Array: FLOAT32,
  Float64Array: FLOAT64,
};
