// NumPy's array-protocol type strings, and the lists of them that a .npy header has as "descr".

import { show } from "./check.js";
import { codecOf } from "./codec.js";
import * as codecs from "./codecs.js";
import { handleOf } from "./coder.js";
import { isFieldName, type RecordCodec } from "./record.js";
import { type Part, RecordCoder } from "./record-coder.js";
import { type TextCodec, text } from "./text.js";
import type { AnyCodec, Codec, CodecShape, Options } from "./types.js";
import { type VectorCodec, vector } from "./vector.js";

type Shape = number | readonly number[];
type Entry = readonly [name: string, type: Description, shape?: Shape];
export type Description = string | readonly Entry[];

const SCALARS = {
  b1: codecs.bool,
  i1: codecs.int8,
  i2: codecs.int16,
  i4: codecs.int32,
  i8: codecs.int64,
  u1: codecs.uint8,
  u2: codecs.uint16,
  u4: codecs.uint32,
  u8: codecs.uint64,
  f2: codecs.float16,
  f4: codecs.float32,
  f8: codecs.float64,
};

type Scalars = typeof SCALARS & {
  c8: VectorCodec<typeof codecs.float32>;
  c16: VectorCodec<typeof codecs.float64>;
};

/** What a description gives if it is known only at run time. */
type Unknown<Decoded> = CodecShape<Decoded, Decoded, unknown, unknown, unknown, Options>;
type Column = ReturnType<Codec["decode"]> | string[] | { [name: string]: Column };

type CodeOf<Type extends string> = Type extends `${"<" | ">" | "=" | "|"}${infer Code}` ? Code : Type;
type Simple<Code> = Code extends keyof Scalars
  ? Scalars[Code]
  : Code extends `S${number}`
    ? TextCodec
    : Unknown<Exclude<Column, Record<string, Column>>>;
type Shaped<Inner extends AnyCodec, Given> = Given extends undefined | readonly []
  ? Inner
  : VectorCodec<Inner>;
type RowOf<List extends readonly Entry[]> = {
  [Each in List[number] as Exclude<Each[0], "">]: Shaped<
    CodecOf<Each[1]>,
    Each["length"] extends 2 ? undefined : Each[2]
  >;
};

/** The codec of a description, as exactly as its type tells. */
export type CodecOf<Type extends Description> = Type extends string
  ? Simple<CodeOf<Type>>
  : Type extends readonly Entry[]
    ? string extends Type[number][0]
      ? Unknown<Record<string, Column>>
      : RecordCodec<RowOf<Type>>
    : never;

// A header is input like any other. These limits are far beyond any real one, and bound the work.
const MAX_DEPTH = 32;
const MAX_FIELDS = 16_384;
const MAX_BYTES = 0x7fffffff;
const QUOTED_ITEMS = 4;

const NOTATION = /^([<>=|]?)([a-zA-Z])([1-9]\d{0,9})$/;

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

function parseSimple(description: string): AnyCodec {
  const [, order, kind, digits] = NOTATION.exec(description) ?? [];
  const size = Number(digits);
  if (kind === "S") return text(checkSize(description, size));
  const isComplex = kind === "c" && size >= 8;
  const scalar = (SCALARS as Record<string, Codec | undefined>)[
    isComplex ? `f${size / 2}` : `${kind}${size}`
  ];
  if (!scalar)
    throw refusal(
      description,
      'is not a type that numwire reads, such as "<f4", ">i2", "|u1", "|b1", "|S8" or "<c8"',
    );
  const ordered = scalar.with({ endian: order === ">" ? "big" : "little" });
  return isComplex ? vector(ordered, 2) : ordered;
}

/** How many values a shape holds, or undefined for a scalar. */
function parseShape(entry: readonly unknown[]): number | undefined {
  const shape = entry.length < 3 ? [] : typeof entry[2] === "number" ? [entry[2]] : entry[2];
  const isShape =
    Array.isArray(shape) &&
    shape.length <= MAX_DEPTH &&
    [...shape].every((length) => Number.isSafeInteger(length) && length > 0);
  if (!isShape) throw refusal(entry, "has a shape that is not a list of positive integers");
  return shape.length > 0 ? shape.reduce((product, length) => product * length) : undefined;
}

/** What is left of the limits. `fields` is shared by all levels, since one list may stand in many places. */
interface Budget {
  readonly depth: number;
  readonly left: { fields: number };
}

function parsePart(entry: unknown, budget: Budget): Part {
  if (!Array.isArray(entry) || entry.length < 2 || entry.length > 3)
    throw refusal(entry, "is not [name, type] or [name, type, shape]");
  const [name, type] = entry;
  const count = parseShape(entry);
  const [, , kind, digits] = (name === "" && typeof type === "string" && NOTATION.exec(type)) || [];
  if (kind === "V") return checkSize(entry, Number(digits) * (count ?? 1));
  if (name === "" || !isFieldName(name)) throw refusal(entry, "has no name that a column can have");
  const codec = parse(type, budget);
  checkSize(entry, codec.size * (count ?? 1));
  return { ...handleOf("dtype", count ? vector(codec, count) : codec), name };
}

function parse(description: unknown, { depth, left }: Budget): AnyCodec {
  if (typeof description === "string") return parseSimple(description);
  if (!Array.isArray(description))
    throw refusal(description, "is neither a type string nor a list of fields");
  left.fields -= description.length;
  if (depth === 0 || left.fields < 0)
    throw refusal(description, `is beyond the limits of ${MAX_DEPTH} levels and ${MAX_FIELDS} fields`);
  const parts = Array.from(description, (entry) => parsePart(entry, { depth: depth - 1, left }));
  const names = parts.flatMap((part) => (typeof part === "number" ? [] : part.name));
  if (names.length === 0) throw refusal(description, "has no named field");
  if (new Set(names).size < names.length) throw refusal(description, "has two fields of one name");
  const coder = new RecordCoder(parts, false);
  checkSize(description, coder.size);
  return codecOf({ coder, own: 0 });
}

/**
 * The codec of a type in NumPy's notation, such as "<f4", or the record of a list of `[name, type, shape?]`.
 * With "=" or no prefix it is little-endian. Throws a TypeError that quotes anything else.
 */
export function dtype<const Type extends Description>(description: Type): CodecOf<Type> {
  return parse(description, { depth: MAX_DEPTH, left: { fields: MAX_FIELDS } }) as CodecOf<Type>;
}
