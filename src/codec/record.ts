import type { TypedArray } from "../kernels/typed-array.js";
import { checkInteger, checkObject, toView } from "./check.js";
import { type Field, Layout } from "./layout.js";
import { parseFormat } from "./options.js";
import { TRANSCODER, transcoderOf } from "./transcoder.js";
import type { Bytes, Codec, Options } from "./types.js";

/** Bytes of a row that belong to no column. */
export interface Padding {
  readonly padding: number;
}

type AnyCodec = Codec<TypedArray, unknown, never, never>;

/** The fields of a row, in wire order. */
export type Fields = Readonly<Record<string, AnyCodec | Padding>>;

/** What a record decodes to: one typed array for each field that is not padding. */
export type Columns<Row extends Fields> = {
  -readonly [Name in keyof Row as Row[Name] extends Padding ? never : Name]: ReturnType<
    Extract<Row[Name], AnyCodec>["decode"]
  >;
};

/** What a record encodes: for each field that is not padding, any values that its codec takes. */
export type ColumnValues<Row extends Fields> = {
  readonly [Name in keyof Row as Row[Name] extends Padding ? never : Name]: Parameters<
    Extract<Row[Name], AnyCodec>["encode"]
  >[0];
};

/** Converts between packed rows and columns. The options apply to every field that takes any. */
export interface RecordCodec<Row extends Fields = Fields> {
  /** Bytes per row. */
  readonly size: number;
  /** Returns new bytes. Throws a TypeError for a missing column, and a RangeError for unequal lengths. */
  encode(columns: ColumnValues<Row>, options?: Options): Uint8Array<ArrayBuffer>;
  /** Returns new arrays. Throws a RangeError for a partial row. */
  decode(bytes: Bytes, options?: Options): Columns<Row>;
}

/** A registered symbol, so that a record is recognised by every copy of the package in a program. */
export const LAYOUT: unique symbol = /* @__PURE__ */ Symbol.for("numwire.layout");

/** A field of `byteLength` bytes that is skipped on reading and written as zeros. */
export function padding(byteLength: number): Padding {
  return Object.freeze({ padding: checkInteger("padding", "byteLength", byteLength) });
}

const isPadding = (field: unknown): field is Padding =>
  Number.isSafeInteger((field as Padding)?.padding) && (field as Padding).padding >= 0;

function fieldNames(fields: Fields): string[] {
  checkObject("record", "an object of fields", fields);
  // In an object literal, `__proto__: codec` sets the prototype and leaves no key.
  const names =
    TRANSCODER in fields || isPadding(Object.getPrototypeOf(fields))
      ? ["__proto__"]
      : Reflect.ownKeys(fields);
  for (const name of names) {
    if (typeof name === "symbol" || name === "__proto__" || /^(0|[1-9]\d*)$/.test(name)) {
      throw new TypeError(
        `record: an object would reorder or swallow the field name "${String(name)}"; rename it`,
      );
    }
  }
  return names as string[];
}

/** Describes a row of fields, packed in the order given with no alignment between them. */
export function record<Row extends Fields>(row: Row): RecordCodec<Row> {
  if (Object.hasOwn(Object(row), TRANSCODER))
    throw new TypeError("record: expected an object of fields, got a codec");
  const fields: Field[] = [];
  let size = 0;
  for (const name of fieldNames(row)) {
    const field = row[name];
    if (isPadding(field)) {
      size += field.padding;
    } else {
      const transcoder = transcoderOf("record", field, `a codec or padding as field "${name}"`);
      fields.push({ name, offset: size, transcoder, decoder: transcoder.decoder.kernel });
      size += transcoder.size;
    }
  }
  if (fields.length === 0) throw new TypeError("record: expected at least one field that is not padding");

  const layout = new Layout(fields, size);
  const codec: RecordCodec<Row> = {
    size,
    encode(columns, options) {
      const where = "record.encode";
      return layout.encodeAll(where, columns, parseFormat(where, options, layout.options));
    },
    decode(bytes, options) {
      const where = "record.decode";
      return layout.decodeAll(
        where,
        toView(where, bytes),
        parseFormat(where, options, layout.options),
      ) as Columns<Row>;
    },
  };
  return Object.freeze(Object.defineProperty(codec, LAYOUT, { value: layout }));
}
