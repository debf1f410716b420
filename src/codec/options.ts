import { isNamedThings, show, wrongType } from "../support/check.js";
import { DOTNET_NAN, JAVA_NAN, PRESERVE_NAN } from "../support/nan.js";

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

/** Just the byte order of a preference. */
export const orderOf = (preference: Preference): Preference => preference & (GIVES_ORDER | BIG_ENDIAN);

/** `nearer` where it says anything, and else `farther`. */
export const merge = (farther: Preference, nearer: Preference): Preference =>
  (farther & ~(nearer >> 3)) | nearer;

export const applyTo = (format: Format, preference: Preference): Format => merge(format, preference) & 0b111;

export const CODEC_OPTIONS: readonly string[] = ["endian", "nan"];
export const NAN_OPTION: readonly string[] = ["nan"];

const ENDIANS = ["little", "big"];
/** At the index that stands for each in a Format. */
const NAN_MODES = ["preserve", "java", "dotnet"];

function orderAdvice(where: string, allowed: readonly string[]): string {
  if (allowed.includes("endian")) return '; for little-endian, write { endian: "little" }';
  return /^(cast|bits)$/.test(where)
    ? `; for little-endian, write ${where}(...).with({ endian: "little" })`
    : "";
}

/** An options object. A key that is not `allowed` is an error: it would otherwise be ignored. */
export function checkOptions(
  where: string,
  options: unknown,
  allowed: readonly string[],
): Readonly<Record<string, unknown>> {
  if (!isNamedThings(options)) {
    const advice =
      typeof options === "number"
        ? `; for an offset, pass bytes.subarray(offset)${allowed.includes("byteOffset") ? " or { byteOffset }" : ""}`
        : orderAdvice(where, allowed);
    throw wrongType(where, "an options object", options, advice);
  }
  for (const key in options) {
    if (key !== allowed[0] && !allowed.includes(key) && options[key] !== undefined)
      throw new TypeError(
        `${where}: unknown option "${key}"; it takes ${allowed.join(" and ") || "no options"}${/endian|order|little|^[lb]e$/i.test(key) ? orderAdvice(where, allowed) : ""}`,
      );
  }
  return options;
}

/** The index of an option's value among its choices. */
export function checkChoice(where: string, key: string, value: unknown, choices: readonly unknown[]): number {
  for (let index = 0; index < choices.length; index++) if (choices[index] === value) return index;
  throw wrongType(where, `${choices.map(show).join(" or ")} as ${key}`, value);
}

/** What the byte order and NaN mode among `options` ask for. */
export function parseOptions(where: string, options: unknown, allowed: readonly string[]): Preference {
  if (options === undefined) return 0;
  const { endian, nan } = checkOptions(where, options, allowed);
  return (
    (endian === undefined ? 0 : GIVES_ORDER | checkChoice(where, "endian", endian, ENDIANS)) |
    (nan === undefined ? 0 : GIVES_NAN | (checkChoice(where, "nan", nan, NAN_MODES) << 1))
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
