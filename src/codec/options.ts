import { DOTNET_NAN, JAVA_NAN, PRESERVE_NAN } from "../kernels/kernel.js";
import { checkObject, show, wrongType } from "./check.js";

/** A byte order and a NaN mode, packed into an integer so that a call allocates nothing: `nan << 1 | swap`. */
export type Format = number;

/** Options that were given: a Format, and above it a mask of the parts that count. 0 prefers nothing. */
export type Preference = number;

export const LITTLE_ENDIAN = 0;
export const BIG_ENDIAN = 1;

export const formatOf = (swap: number, nan: number): Format => (nan << 1) | swap;
export const swapOf = (format: Format): number => format & 1;
export const nanOf = (format: Format): number => format >> 1;

export const JAVA_FORMAT: Format = /* @__PURE__ */ formatOf(BIG_ENDIAN, JAVA_NAN);
export const DOTNET_FORMAT: Format = /* @__PURE__ */ formatOf(LITTLE_ENDIAN, DOTNET_NAN);
/** The bytes of a typed array as they are. */
export const NATIVE_FORMAT: Format = /* @__PURE__ */ formatOf(LITTLE_ENDIAN, PRESERVE_NAN);

const GIVES_ORDER = 0b001_000;
const GIVES_NAN = 0b110_000;

/** `nearer` where it says anything, and else `farther`. */
export const merge = (farther: Preference, nearer: Preference): Preference =>
  (farther & ~(nearer >> 3)) | nearer;

export const applyTo = (format: Format, preference: Preference): Format => merge(format, preference) & 0b111;

export const CODEC_OPTIONS: readonly string[] = ["endian", "nan"];
export const NAN_OPTION: readonly string[] = ["nan"];

/** Each option's values, at the index that stands for them in a Format. */
const CHOICES: Readonly<Record<string, readonly unknown[]>> = {
  endian: ["little", "big"],
  bitOrder: ["lsb", "msb"],
  nan: ["preserve", "java", "dotnet"],
};

const LITTLE_ENDIAN_ADVICE = '; for little-endian, write { endian: "little" }';

/** An options object. A key that is not `allowed` is an error: it would otherwise be ignored. */
export function checkOptions(
  where: string,
  options: unknown,
  allowed: readonly string[],
): Readonly<Record<string, unknown>> {
  const meansOrder = allowed.includes("endian") ? LITTLE_ENDIAN_ADVICE : "";
  const advice = typeof options === "number" ? "; for an offset, pass bytes.subarray(offset)" : meansOrder;
  const given = checkObject(where, "an options object", options, advice);
  for (const key in given) {
    if (given[key] === undefined || allowed.includes(key)) continue;
    const takes = `it takes ${allowed.join(" and ") || "no options"}${/endian|le$/i.test(key) ? meansOrder : ""}`;
    throw new TypeError(`${where}: unknown option "${key}"; ${takes}`);
  }
  return given;
}

/** The index of an option's value among its choices. */
export function checkChoice(where: string, key: string, value: unknown, choices: readonly unknown[]): number {
  const index = choices.indexOf(value);
  if (index < 0) throw wrongType(where, `${choices.map(show).join(" or ")} as ${key}`, value);
  return index;
}

/** What the byte order, bit order and NaN mode among `options` ask for. */
export function parseOptions(where: string, options: unknown, allowed: readonly string[]): Preference {
  if (options === undefined) return 0;
  const { endian, bitOrder, nan } = checkOptions(where, options, allowed);
  const choose = (key: string, value: unknown): number => checkChoice(where, key, value, CHOICES[key]);
  return (
    (endian === undefined ? 0 : GIVES_ORDER | choose("endian", endian)) |
    (bitOrder === undefined ? 0 : GIVES_ORDER | choose("bitOrder", bitOrder)) |
    (nan === undefined ? 0 : GIVES_NAN | (choose("nan", nan) << 1))
  );
}

/** `defaults` with `options` applied. */
export function parseFormat(
  where: string,
  options: unknown,
  allowed: readonly string[],
  defaults: Format = JAVA_FORMAT,
): Format {
  return options === undefined ? defaults : applyTo(defaults, parseOptions(where, options, allowed));
}
