// What sets the six view buffers apart. Each is a constant of its own, as a codec is.

import { float32, float64, int16, int32, int64, uint16 } from "../codec/numbers/codecs.js";
import { checkChar, checkInt, checkLong, checkNumber } from "../io/arguments.js";
import { isLong, putLong } from "../support/words.js";

export interface ViewKind<Value = unknown> {
  readonly codec: { readonly size: number };
  /** Checks one value, and gives it as `set` takes it. */
  check(where: string, value: unknown): number | bigint;
  /** Wraps a value that `check` passes into the codec's range, as `set` does. Any other stays bad. */
  wrap?(value: unknown): unknown;
  get(view: DataView, at: number, little: boolean): Value;
  set(view: DataView, at: number, value: never, little: boolean): void;
}

const isInt = (value: unknown): value is number =>
  typeof value === "number" && (value === (value | 0) || value === value >>> 0);

export const DOUBLES: ViewKind<number> = {
  codec: float64,
  check: checkNumber,
  get: (view, at, little) => view.getFloat64(at, little),
  set: (view, at, value, little) => view.setFloat64(at, value, little),
};

export const FLOATS: ViewKind<number> = {
  codec: float32,
  check: checkNumber,
  get: (view, at, little) => view.getFloat32(at, little),
  set: (view, at, value, little) => view.setFloat32(at, value, little),
};

export const LONGS: ViewKind<bigint> = {
  codec: int64,
  check: checkLong,
  wrap: (value) => (typeof value === "bigint" && isLong(value, false) ? BigInt.asIntN(64, value) : value),
  get: (view, at, little) => view.getBigInt64(at, little),
  set: putLong,
};

export const INTS: ViewKind<number> = {
  codec: int32,
  check: checkInt,
  wrap: (value) => (isInt(value) ? value | 0 : value),
  get: (view, at, little) => view.getInt32(at, little),
  set: (view, at, value, little) => view.setInt32(at, value, little),
};

const setShort: ViewKind["set"] = (view, at, value, little) => view.setInt16(at, value, little);

export const SHORTS: ViewKind<number> = {
  codec: int16,
  check: checkInt,
  wrap: (value) => (isInt(value) ? (value << 16) >> 16 : value),
  get: (view, at, little) => view.getInt16(at, little),
  set: setShort,
};

export const CHARS: ViewKind<string> = {
  codec: uint16,
  check: checkChar,
  wrap: (value) => checkChar("put", value),
  get: (view, at, little) => String.fromCharCode(view.getUint16(at, little)),
  set: setShort,
};
