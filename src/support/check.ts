// Argument checks for the public edge. `where` names the caller, such as "float64.decode".

import { byteLengthOf, bytesAt, copy, lengthOf, typeOf } from "./typed-array.js";

export const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export const hasOwn = (object: object, key: PropertyKey): boolean =>
  Object.getOwnPropertyDescriptor(object, key) !== undefined;

/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  return Object(value) === value ? classOf(value) : String(value);
}

/** `advice` says what to write instead, and starts with its own punctuation. */
export function wrongType(where: string, expected: string, value: unknown, advice = ""): TypeError {
  return new TypeError(`${where}: expected ${expected}, got ${show(value)}${advice}`);
}

export function memoryGone(where: string): TypeError {
  return new TypeError(`${where}: the buffer is detached, or has shrunk below its view`);
}

/** Whether it is an object of named things, which an array, a view or a Map is not. */
export const isNamedThings = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null && !(Symbol.iterator in value);

export function checkObject(
  where: string,
  expected: string,
  value: unknown,
  advice = "",
): Readonly<Record<string, unknown>> {
  if (!isNamedThings(value)) throw wrongType(where, expected, value, advice);
  return value;
}

/** The length of a typed array. A detached one would pass for empty, so it is refused. */
export function attachedLength(where: string, array: ArrayBufferView): number {
  return lengthOf(array) || ifAttached(where, emptyLength, array);
}

function ifAttached<Subject, Result>(
  where: string,
  touch: (subject: Subject) => Result,
  subject: Subject,
): Result {
  try {
    return touch(subject);
  } catch {
    throw memoryGone(where);
  }
}

// Each of these throws if the memory is gone.
const spanning = (buffer: unknown): DataView => new DataView(buffer as ArrayBuffer);
function emptyLength(array: ArrayBufferView): number {
  copy([], array);
  return 0;
}

/** Any buffer or view as a view. Only a DataView can span every buffer that an engine allows. */
export function toView(where: string, bytes: unknown): ArrayBufferView {
  if (ArrayBuffer.isView(bytes)) return bytes;
  if (classOf(bytes).endsWith("ArrayBuffer")) return ifAttached(where, spanning, bytes);
  const advice = Array.isArray(bytes) ? "; write Uint8Array.from(array)" : "";
  throw wrongType(where, "an ArrayBuffer or a view", bytes, advice);
}

export function countBytes(where: string, view: ArrayBufferView): number {
  return typeOf(view)
    ? byteLengthOf(view) || ifAttached(where, emptyLength, view)
    : ifAttached(where, byteLengthOf, view);
}

/** Any buffer or view as a Uint8Array of the same memory. */
export function toBytes(where: string, bytes: unknown): Uint8Array {
  const view = toView(where, bytes);
  const length = countBytes(where, view);
  return typeOf(view) === "Uint8Array" ? (view as Uint8Array) : bytesAt(view, 0, length);
}

export function checkRoom(where: string, needed: number, available: number, unit: string): void {
  if (needed > available)
    throw new RangeError(`${where}: ${needed} ${unit} do not fit a target of ${available}`);
}

/** An integer from `min` to `max`, by default a count or an offset. */
export function checkInteger(
  where: string,
  what: string,
  value: unknown,
  min = 0,
  max = 2 ** 53 - 1,
): number {
  if (typeof value !== "number") throw notNumber(where, `a number as ${what}`, value);
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new RangeError(`${where}: ${what} ${value} is not an integer from ${min} to ${max}`);
}

export function notNumber(where: string, expected: string, value: unknown): TypeError {
  return wrongType(
    where,
    expected,
    value,
    typeof value === "bigint" ? "n, a bigint; write Number(value)" : "",
  );
}

/** A boolean option, which is false if it is left out. */
export function checkFlag(where: string, what: string, value: unknown = false): boolean {
  if (typeof value !== "boolean") throw wrongType(where, `a boolean as ${what}`, value);
  return value;
}
