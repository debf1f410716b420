// The type of the codec that `dtype` makes, as exactly as the type of its description tells.

import type * as codecs from "../numbers/codecs.js";
import type { TextCodec } from "../text/text.js";
import type { AnyCodec, Codec, CodecShape, Options } from "../types.js";
import type { RecordCodec } from "./record.js";
import type { VectorCodec } from "./vector.js";

type Shape = number | readonly number[];
type Name = string | readonly [title: unknown, name: string];
type Entry = readonly [name: Name, type: Description, shape?: Shape];

/** A type in NumPy's notation, such as "<f4", or a list of `[name, type, shape?]`. */
export type Description = string | readonly Entry[];

type Named = typeof codecs & {
  complex64: VectorCodec<typeof codecs.float32>;
  complex128: VectorCodec<typeof codecs.float64>;
};

/** The name for each of NumPy's short codes. */
interface Names {
  b1: "bool";
  i1: "int8";
  i2: "int16";
  i4: "int32";
  i8: "int64";
  u1: "uint8";
  u2: "uint16";
  u4: "uint32";
  u8: "uint64";
  f2: "float16";
  f4: "float32";
  f8: "float64";
  c8: "complex64";
  c16: "complex128";
}

/** What a description gives if it is known only at run time. */
export type UnknownCodec<Decoded> = CodecShape<Decoded, Decoded, unknown, unknown, unknown, Options>;
/** What any codec may decode to. */
export type Column = ReturnType<Codec["decode"]> | string[] | { [name: string]: Column };

type Ticks = `${"M8" | "m8" | "datetime64" | "timedelta64"}${"" | `[${string}]`}`;
type CodeOf<Type extends string> = Type extends `${"<" | ">" | "=" | "|"}${infer Code}` ? Code : Type;
type Simple<Code> = Code extends keyof Names
  ? Named[Names[Code]]
  : Code extends Names[keyof Names]
    ? Named[Code]
    : Code extends `${"S" | "U"}${number}`
      ? TextCodec
      : Code extends `V${number}`
        ? VectorCodec<typeof codecs.uint8>
        : Code extends Ticks
          ? typeof codecs.int64
          : UnknownCodec<Exclude<Column, Record<string, Column>>>;
type Shaped<Inner extends AnyCodec, Given> = Given extends undefined | readonly []
  ? Inner
  : VectorCodec<Inner>;
type NameOf<Given> = Given extends readonly [unknown, infer Own extends string]
  ? Own
  : Extract<Given, string>;
type RowOf<List extends readonly Entry[]> = {
  [Each in List[number] as Exclude<NameOf<Each[0]>, "">]: Shaped<
    CodecOf<Each[1]>,
    Each["length"] extends 2 ? undefined : Each[2]
  >;
};

/** The codec of a description. */
export type CodecOf<Type extends Description> = Type extends string
  ? Simple<CodeOf<Type>>
  : Type extends readonly Entry[]
    ? string extends NameOf<Type[number][0]>
      ? UnknownCodec<Record<string, Column>>
      : RecordCodec<RowOf<Type>>
    : never;
