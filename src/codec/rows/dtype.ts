// NumPy's array-protocol type strings, and the lists of them that a .npy header has as "descr".

import { show } from "../../support/check.js";
import { codecOf } from "../codec.js";
import { handleOf } from "../coder.js";
import {
  bool,
  float16,
  float32,
  float64,
  int8,
  int16,
  int32,
  int64,
  uint8,
  uint16,
  uint32,
  uint64,
} from "../numbers/codecs.js";
import { checkOptions } from "../options.js";
import { type Charset, checkEncoding, UTF32 } from "../text/charsets.js";
import type { TextOptions } from "../text/text.js";
import { TextCoder } from "../text/text-coder.js";
import type { AnyCodec } from "../types.js";
import type { CodecOf, Description } from "./dtype-types.js";
import { layOut, type Part } from "./fields.js";
import { RecordCoder } from "./record-coder.js";
import { vector } from "./vector.js";

export type DtypeOptions = Pick<TextOptions, "encoding">;

const SCALARS: Readonly<Record<string, AnyCodec | undefined>> = {
  b1: bool,
  i1: int8,
  i2: int16,
  i4: int32,
  i8: int64,
  u1: uint8,
  u2: uint16,
  u4: uint32,
  u8: uint64,
  M8: int64,
  m8: int64,
  f2: float16,
  f4: float32,
  f8: float64,
};

/** The letter that stands for each of NumPy's sized names. */
const LETTERS: Readonly<Record<string, string>> = {
  int: "i",
  uint: "u",
  float: "f",
  complex: "c",
  datetime: "M",
  timedelta: "m",
};

// A header is input like any other. These limits are far beyond any real one, and bound the work.
const MAX_DEPTH = 32;
const MAX_FIELDS = 16_384;
const MAX_BYTES = 0x7fffffff;
const QUOTED_ITEMS = 4;

const NOTATION = /^([<>=|]?)([a-zA-Z])([1-9]\d{0,9})(\[\d*[a-zA-Z]+\])?$/;
const SIZED_NAME = /^(u?int|float|complex|datetime|timedelta)(8|16|32|64|128)(?!\d)/;

/** What a description is read with. `fields` is shared by all levels, since one list may stand in many places. */
interface Context {
  readonly charset: Charset;
  readonly depth: number;
  readonly left: { fields: number };
}

function quote(value: unknown, depth = 2): string {
  if (!Array.isArray(value)) return show(value);
  const items = depth > 0 ? Array.from(value.slice(0, QUOTED_ITEMS), (item) => quote(item, depth - 1)) : [];
  return `[${[...items, ...(items.length < value.length ? ["..."] : [])].join(", ")}]`;
}

const refusal = (value: unknown, reason: string): TypeError =>
  new TypeError(`dtype: ${quote(value)} ${reason}`);

function checkSize(description: unknown, size: number): number {
  if (size > MAX_BYTES) throw refusal(description, `takes more than ${MAX_BYTES} bytes`);
  return size;
}

/** "float32" as "f4", and any other string as it is. */
const shorten = (description: string): string =>
  description === "bool"
    ? "b1"
    : description.replace(SIZED_NAME, (_, name, bits) => `${LETTERS[name]}${bits / 8}`);

function strings(description: string, length: number, charset: Charset): AnyCodec {
  const size = checkSize(description, length * charset.unitSize);
  return codecOf({
    coder: new TextCoder({ name: `dtype("${description}")`, size, charset, pad: 0, stopsAtNul: false }),
    own: 0,
  });
}

function parseSimple(description: string, { charset }: Context): AnyCodec {
  const [, order, kind, digits, unit] = NOTATION.exec(shorten(description)) ?? [];
  const size = Number(digits);
  const ordered = (codec: AnyCodec): AnyCodec => codec.with({ endian: order === ">" ? "big" : "little" });
  const isComplex = kind === "c" && size >= 8;
  const scalar = SCALARS[isComplex ? `f${size / 2}` : `${kind}${size}`];
  if (!unit || kind === "M" || kind === "m") {
    if (scalar) return isComplex ? vector(ordered(scalar), 2) : ordered(scalar);
    if (kind === "S") return strings(description, size, charset);
    if (kind === "U") return ordered(strings(description, size, UTF32));
    if (kind === "V") return vector(uint8, checkSize(description, size));
  }
  throw refusal(
    description,
    'is not a type that numwire reads, such as "<f4", ">i2", "|b1", "|S8", "<U8" or "<M8[ns]"',
  );
}

/** How many values a shape holds, or undefined for a scalar. */
function parseShape(entry: unknown, given: unknown): number | undefined {
  const shape: number[] = Array.isArray(given) && given.length <= MAX_DEPTH ? [...given] : [given];
  if (!shape.every((length) => Number.isSafeInteger(length) && length > 0))
    throw refusal(entry, "has a shape that is not a list of positive integers");
  return shape.length > 0 ? shape.reduce((product, length) => product * length) : undefined;
}

function parsePart(entry: unknown, context: Context): Part {
  if (!Array.isArray(entry) || entry.length < 2 || entry.length > 3)
    throw refusal(entry, "is not [name, type] or [name, type, shape]");
  const [titled, type] = entry;
  const name = Array.isArray(titled) && titled.length === 2 ? titled[1] : titled;
  const count = parseShape(entry, entry.length < 3 ? [] : entry[2]);
  const codec = parse(type, context);
  const size = checkSize(entry, codec.size * (count ?? 1));
  if (name === "" && typeof type === "string" && /^\W?V/.test(type)) return size;
  if (typeof name !== "string" || name === "" || name === "__proto__")
    throw refusal(entry, "has no name that a column can have");
  return { ...handleOf("dtype", count ? vector(codec, count) : codec), name };
}

function parseRecord(description: unknown[], context: Context): AnyCodec {
  const parts = Array.from(description, (entry) => parsePart(entry, context));
  const names = parts.flatMap((part) => (typeof part === "number" ? [] : part.name));
  if (names.length === 0) throw refusal(description, "has no named field");
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw refusal(description, `has two fields of one name, ${JSON.stringify(name)}`);
    seen.add(name);
  }
  return codecOf({ coder: new RecordCoder("record", layOut(parts, false)), own: 0 });
}

/** `[type, shape]`, as NumPy writes the type of a field that is an array of arrays. */
const isSubarray = (description: unknown[]): boolean =>
  description.length === 2 && Array.isArray(description[1]) && typeof description[1][0] === "number";

function parse(description: unknown, context: Context): AnyCodec {
  if (typeof description === "string") return parseSimple(description, context);
  if (!Array.isArray(description))
    throw refusal(description, "is neither a type string nor a list of fields");
  context.left.fields -= description.length;
  if (context.depth === 0 || context.left.fields < 0)
    throw refusal(description, `is beyond the limits of ${MAX_DEPTH} levels and ${MAX_FIELDS} fields`);
  const inner = { ...context, depth: context.depth - 1 };
  if (!isSubarray(description)) {
    const record = parseRecord(description, inner);
    checkSize(description, record.size);
    return record;
  }
  const [element, count = 1] = [parse(description[0], inner), parseShape(description, description[1])];
  checkSize(description, element.size * count);
  return vector(element, count);
}

/**
 * The codec of a type in NumPy's notation, such as "<f4", or the record of a list of `[name, type, shape?]`.
 * With "=" or no prefix it is little-endian. Throws a TypeError that quotes anything else.
 *
 * @example
 * console.log(dtype(">i2").decode(Uint8Array.of(1, 0))); // Int16Array(1) [ 256 ]
 *
 * const row = dtype([["id", "u1"], ["value", "<i2"]]);
 * console.log(row.read(Uint8Array.of(7, 1, 0), 0)); // { id: 7, value: 1 }
 */
export function dtype<const Type extends Description>(
  description: Type,
  options: DtypeOptions = {},
): CodecOf<Type> {
  const charset = checkEncoding("dtype", checkOptions("dtype", options, ["encoding"]).encoding);
  return parse(description, { charset, depth: MAX_DEPTH, left: { fields: MAX_FIELDS } }) as CodecOf<Type>;
}
