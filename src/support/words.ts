// Single values, mostly by indexing a Uint8Array: a DataView of the caller's bytes would cost more than the call.
// `swap` is 0 or 1, so it can pick a byte with no branch.

import { withNaNSign } from "./nan.js";

// One cell, where a float or a long is put together from its words.
export const words: Int32Array = /* @__PURE__ */ new Int32Array(2);
const viewOfCell = <View>(Type: new (buffer: ArrayBufferLike) => View): View => new Type(words.buffer);
export const doubles: Float64Array = /* @__PURE__ */ viewOfCell(Float64Array);
const float32s: Float32Array = /* @__PURE__ */ viewOfCell(Float32Array);
export const longs: BigInt64Array = /* @__PURE__ */ viewOfCell(BigInt64Array);
export const unsignedLongs: BigUint64Array = /* @__PURE__ */ viewOfCell(BigUint64Array);

/** Unsigned. */
export const get16 = (bytes: Uint8Array, at: number, swap: number): number =>
  bytes[at + swap] | (bytes[at + 1 - swap] << 8);

/** Unsigned. */
export const get24 = (bytes: Uint8Array, at: number, swap: number): number =>
  bytes[at + 2 * swap] | (bytes[at + 1] << 8) | (bytes[at + 2 - 2 * swap] << 16);

/** Signed. */
export const get32 = (bytes: Uint8Array, at: number, swap: number): number =>
  bytes[at + 3 * swap] |
  (bytes[at + 1 + swap] << 8) |
  (bytes[at + 2 - swap] << 16) |
  (bytes[at + 3 - 3 * swap] << 24);

/** Brings eight bytes to the cell. */
export function load64(bytes: Uint8Array, at: number, swap: number): void {
  words[swap] = get32(bytes, at, swap);
  words[1 - swap] = get32(bytes, at + 4, swap);
}

// Each of these returns true, for the `put` of a codec to pass on.

export function put8(bytes: Uint8Array, at: number, value: number): true {
  bytes[at] = value;
  return true;
}

export function put16(bytes: Uint8Array, at: number, value: number, swap: number): true {
  bytes[at + swap] = value;
  bytes[at + 1 - swap] = value >> 8;
  return true;
}

export function put24(bytes: Uint8Array, at: number, value: number, swap: number): true {
  bytes[at + 2 * swap] = value;
  bytes[at + 1] = value >> 8;
  bytes[at + 2 - 2 * swap] = value >> 16;
  return true;
}

export function put32(bytes: Uint8Array, at: number, value: number, swap: number): true {
  bytes[at + 3 * swap] = value;
  bytes[at + 1 + swap] = value >> 8;
  bytes[at + 2 - swap] = value >> 16;
  bytes[at + 3 - 3 * swap] = value >> 24;
  return true;
}

/** Writes the cell's eight bytes. */
export function store64(bytes: Uint8Array, at: number, swap: number): true {
  put32(bytes, at, words[swap], swap);
  return put32(bytes, at + 4, words[1 - swap], swap);
}

/** Puts a double in the cell, with the NaN of a mode. */
export function holdDouble(value: number, nan: number): void {
  doubles[0] = value;
  if (!Number.isNaN(value) || !nan) return;
  words[0] = 0;
  words[1] = withNaNSign(0x7ff80000, nan);
}

/** The bits of a float32, with the NaN of a mode. */
export function bitsOfFloat32(value: number, nan: number): number {
  float32s[0] = value;
  return Number.isNaN(value) && nan ? withNaNSign(0x7fc00000, nan) : words[0];
}

export function float32Of(bits: number): number {
  words[0] = bits;
  return float32s[0];
}

/** Puts a safe integer in the cell, as a long. */
export function holdSafeInteger(value: number): void {
  words[0] = value;
  words[1] = Math.floor(value / 0x100000000);
}

/** Puts a bigint or a safe integer in the cell, as a long. */
export function holdLong(value: bigint | number): void {
  if (typeof value === "bigint") longs[0] = value;
  else holdSafeInteger(value);
}

/** The methods of a DataView by which single values are written. */
export type Setters = Pick<DataView, "setInt8" | "setInt16" | "setInt32" | "setFloat32" | "setFloat64">;

/** Writes the cell's eight bytes to a DataView. */
function putCell(view: Setters, at: number, little: boolean): void {
  // V8 does not inline a DataView call that has a branch among its arguments.
  const first = +!little;
  view.setInt32(at, words[first], little);
  view.setInt32(at + 4, words[1 - first], little);
}

export function putFloat(view: Setters, at: number, value: number, little: boolean, nan: number): void {
  if (Number.isNaN(value) && nan) {
    view.setInt32(at, withNaNSign(0x7fc00000, nan), little);
  } else {
    view.setFloat32(at, value, little);
  }
}

export function putDouble(view: Setters, at: number, value: number, little: boolean, nan: number): void {
  if (Number.isNaN(value) && nan) {
    holdDouble(value, nan);
    putCell(view, at, little);
  } else {
    view.setFloat64(at, value, little);
  }
}

/** Writes a checked long, as two halves: that spares a number a BigInt, and is faster for a bigint too. */
export function putLong(view: Setters, at: number, value: bigint | number, little: boolean): void {
  holdLong(value);
  putCell(view, at, little);
}

export function isLong(value: unknown, signed: boolean): value is bigint | number {
  if (typeof value !== "bigint") return Number.isSafeInteger(value) && (signed || (value as number) >= 0);
  return signed ? BigInt.asIntN(64, value) === value : BigInt.asUintN(64, value) === value;
}
