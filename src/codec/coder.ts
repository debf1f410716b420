import { unzeroed } from "../engine/host.js";
import { wrongType } from "../support/check.js";
import { copy, elementsAt, type TypedArray, typeOf } from "../support/typed-array.js";
import { type Call, callOf } from "./call.js";
import { countWhole } from "./lengths.js";
import type { Get, NumberType, Put } from "./number-type.js";
import { applyTo, type Format, type Preference, parseFormat } from "./options.js";
import type { Collector } from "./plain/collectors.js";

/**
 * The work behind a codec, which records, streams and cursors share. A column is what it decodes to: a typed
 * array, strings, or for a record a list of its fields' columns. Only `capture`, `count`, `room`, `box` and `unbox` check what they are given.
 */
export interface Coder {
  readonly name: string;
  /** Bytes per value. */
  readonly size: number;
  /** What a C compiler would align a value to. */
  readonly alignment: number;
  /** How many elements of its column a value takes. */
  readonly elements: number;
  /** The names of the options that it takes. */
  readonly options: readonly string[];
  /** The type of those elements, if they are numbers. A row builds on its kernels. */
  readonly numbers?: NumberType | undefined;
  /** Values from row objects must pass through its decoded array first, so that they give the bytes that `unbox` leads to. */
  readonly needsUnbox?: boolean | undefined;

  /** For `capture` and `present`, if the caller's form of a column is not the coder's own. */
  capture?(where: string, given: unknown, role: Role): unknown;
  present?(column: unknown): unknown;
  /** For `collectorFor`, if one value is made of others. */
  collector?(capacity: number): Collector;
  /** How many values there are to encode. */
  count(where: string, values: unknown): number;
  /** For `sliceOf`, if values are not just the elements of an array. */
  slice?(values: unknown, start: number, end: number): unknown;
  /** For `someArray`, if a column, or values to encode, can be more than one array. */
  someArray?(values: unknown, test: (array: ArrayBufferView) => boolean): boolean;
  /** Whether encoding them could meet a bad value. */
  mayReject(values: unknown): boolean;
  /** Encodes `values`, of which there are `count`, into a target with room for them. */
  encode(call: Call, values: unknown, target: ArrayBufferView, count: number): void;

  /** A column for `count` values, which may hold anything until they are decoded into it. */
  create(count: number): unknown;
  /** How many values a caller's column has room for. */
  room(where: string, column: unknown): number;
  /** Decodes the first `count` values of `bytes` into a column, from index `start` on. */
  decode(call: Call, bytes: ArrayBufferView, column: unknown, count: number, start: number): void;

  readonly get: Get;
  readonly put: Put;
  box(where: string, column: unknown): unknown[];
  unbox(where: string, values: unknown): unknown;
}

/** The type of a coder of single numbers. A vector's name is not that of its elements. */
export const numberTypeOf = ({ numbers, name }: Coder): NumberType | undefined =>
  numbers?.name === name ? numbers : undefined;

/** Whether a call encodes a caller's columns, fills them, or only reads them as they were decoded. */
export type Role = "source" | "target" | "decoded";

/** A caller's values or target in the coder's form. Each part is looked up once, so the one that is checked is the one used. */
export const capture = (coder: Coder, where: string, given: unknown, role: Role): unknown =>
  coder.capture ? coder.capture(where, given, role) : given;

/** A column in the caller's form. */
export const present = (coder: Coder, column: unknown): unknown =>
  coder.present ? coder.present(column) : column;

/** Part of a typed array, which it shares, or of a plain one. Their own methods would call a subclass's constructor. */
export function sliceArray<Values>(values: Values, start: number, end: number): Values {
  if (typeOf(values)) return elementsAt(values as TypedArray, start, end) as Values;
  const list = values as unknown[];
  if (list.constructor === Array) return list.slice(start, end) as Values;
  return Array.from({ length: end - start }, (_, index) => list[start + index]) as Values;
}

/** The values from `start` up to `end`, in the form that the coder encodes. */
export function sliceOf(coder: Coder, values: unknown, start: number, end: number): unknown {
  return coder.slice ? coder.slice(values, start, end) : sliceArray(values, start, end);
}

/** What a public codec stands for. */
export interface Handle {
  readonly coder: Coder;
  /** The options that it was given by `with`. */
  readonly own: Preference;
}

/**
 * A registered symbol, so that a codec is recognised by every copy of the package in a program. Its number
 * must change with the shape of a Handle, a Coder or a Kernel.
 */
export const HANDLE: unique symbol = /* @__PURE__ */ Symbol.for("numwire.codec.6");

/** The handle of a codec that a user passed in. */
export function handleOf(where: string, codec: unknown, expected = "a codec"): Handle {
  const handle = (codec as { [HANDLE]?: Handle } | undefined)?.[HANDLE];
  if (handle) return handle;
  const object = Object(codec);
  if (Object.getOwnPropertySymbols(object).some((symbol) => Symbol.keyFor(symbol)?.startsWith("numwire.")))
    throw new TypeError(
      `${where}: the codec is from another version of numwire; import both from the same copy`,
    );
  const isStrided = "decodeInto" in object && !("size" in object);
  throw wrongType(
    where,
    expected,
    codec,
    isStrided ? "; strided(…) goes around other codecs, not inside them" : "",
  );
}

/** Begins a call on a user's codec, inside a stream whose format is `around`. */
export function openCall(where: string, codec: unknown, options: unknown, around: Format): [Coder, Call] {
  const { coder, own } = handleOf(where, codec);
  return [coder, callOf(where, parseFormat(where, options, coder.options, applyTo(around, own)))];
}

export function encodeAll(coder: Coder, call: Call, given: unknown): Uint8Array<ArrayBuffer> {
  const values = capture(coder, call.where, given, "source");
  const count = coder.count(call.where, values);
  const bytes = unzeroed(Uint8Array, count * coder.size);
  coder.encode(call, values, bytes, count);
  return bytes;
}

export function decodeAll(coder: Coder, call: Call, bytes: ArrayBufferView): unknown {
  const count = countWhole(call.where, bytes, coder.size);
  const column = coder.create(count);
  coder.decode(call, bytes, column, count, 0);
  return present(coder, column);
}

/** Values as they would come back from their bytes. */
export function roundTrip(coder: Coder, where: string, values: unknown): unknown {
  const call = callOf(where);
  return decodeAll(coder, call, encodeAll(coder, call, values));
}

/** Writes one value, or throws and writes nothing. */
export function putAny(coder: Coder, bytes: Uint8Array, at: number, value: unknown, call: Call): void {
  if (!coder.put(bytes, at, value, call)) copy(encodeAll(coder, call, [value]), bytes, at);
}
