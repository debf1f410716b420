import { checkFlag, checkInteger, checkObject, hasOwn } from "../../support/check.js";
import { codecOf } from "../codec.js";
import { HANDLE, handleOf } from "../coder.js";
import { parseOptions } from "../options.js";
import type {
  AnyCodec,
  BoxedOf,
  Bytes,
  CodecShape,
  DecodedOf,
  ManyOf,
  OffsetOptions,
  OneOf,
  Options,
  TargetOf,
  ValueOf,
} from "../types.js";
import { layOut, type Part } from "./fields.js";
import { RecordCoder } from "./record-coder.js";

/** Bytes of a row that belong to no column. */
export interface Padding {
  readonly padding: number;
}

export interface RecordOptions extends Options {
  /** Pads the fields and the row as a C compiler does on x86-64. */
  align?: boolean | undefined;
}

/** The fields of a row, in wire order. */
export type Fields = Readonly<Record<string, AnyCodec | Padding>>;

/** The fields that are not padding. */
type Codecs<Row extends Fields> = {
  -readonly [Name in keyof Row as Row[Name] extends Padding ? never : Name]: Extract<Row[Name], AnyCodec>;
};

// An intersection with `{}` has an editor show the fields of each type below, and not its name.

/** What a record decodes to: one array for each field that is not padding. */
export type Columns<Row extends Fields> = { [Name in keyof Codecs<Row>]: DecodedOf<Codecs<Row>[Name]> } & {};

/** What a record encodes: for each field that is not padding, any values that its codec takes. */
export type ColumnValues<Row extends Fields> = {
  readonly [Name in keyof Codecs<Row>]: ManyOf<Codecs<Row>[Name]>;
} & {};

type Targets<Row extends Fields> = {
  readonly [Name in keyof Codecs<Row>]?: TargetOf<Codecs<Row>[Name]>;
} & {};
type RowRead<Row extends Fields> = { [Name in keyof Codecs<Row>]: ValueOf<Codecs<Row>[Name]> } & {};
type RowGiven<Row extends Fields> = { readonly [Name in keyof Codecs<Row>]: OneOf<Codecs<Row>[Name]> } & {};

type ColumnsOrRows<Row extends Fields> =
  | { readonly [Name in keyof Codecs<Row>]: ManyOf<Codecs<Row>[Name]> | BoxedOf<Codecs<Row>[Name]> }
  | readonly RowGiven<Row>[];

/**
 * Encodes columns or an array of row objects, and decodes to columns. `decodeInto` fills only the columns given, and
 * `read`, `write`, `box` and `unbox` deal in row objects. A missing column is a TypeError, and unequal lengths are a RangeError.
 */
export interface RecordCodec<Row extends Fields = Fields>
  extends CodecShape<
    Columns<Row>,
    Targets<Row>,
    RowRead<Row>,
    ColumnValues<Row>,
    RowGiven<Row>,
    Options,
    readonly RowGiven<Row>[]
  > {
  // `ManyOf` and other inferences see only the last overload, and programs rely on that being the columns.
  /** Returns new bytes. */
  encode(values: ColumnsOrRows<Row>, options?: Options): Uint8Array<ArrayBuffer>;
  /** Returns new bytes. */
  encode(values: ColumnValues<Row>, options?: Options): Uint8Array<ArrayBuffer>;
  /** Returns the number of bytes written. `target` may be longer. */
  encodeInto(values: ColumnsOrRows<Row>, target: Bytes, options?: Options | OffsetOptions): number;
  /** Returns the number of bytes written. `target` may be longer, and may overlap the columns. */
  encodeInto(values: ColumnValues<Row>, target: Bytes, options?: Options | OffsetOptions): number;
}

/**
 * A field of `byteLength` bytes that is skipped on reading and written as zeros.
 *
 * @example
 * const row = record({ id: uint8, reserved: padding(1), value: int16 });
 * console.log(row.encode({ id: [7], value: [-1] })); // Uint8Array(4) [ 7, 0, 255, 255 ]
 */
export function padding(byteLength: number): Padding {
  return Object.freeze({ padding: checkInteger("padding", "byteLength", byteLength) });
}

/** The bytes of a field that is padding. */
function paddingOf(field: unknown): number | undefined {
  const bytes = (field as Padding | undefined)?.padding as number;
  return Number.isSafeInteger(bytes) && bytes >= 0 ? bytes : undefined;
}

/** Whether an object of columns could hold the name in its place. */
const isFieldName = (name: unknown): name is string =>
  typeof name === "string" && name !== "__proto__" && !/^(0|[1-9]\d*)$/.test(name);

export function fieldNames(where: string, fields: Fields): string[] {
  checkObject(where, "an object of fields", fields);
  if (hasOwn(fields, HANDLE)) throw new TypeError(`${where}: expected an object of fields, got a codec`);
  // In an object literal, `__proto__: codec` sets the prototype and leaves no key.
  const names =
    HANDLE in fields || paddingOf(Object.getPrototypeOf(fields)) !== undefined
      ? ["__proto__"]
      : Reflect.ownKeys(fields);
  const bad = names.find((name) => !isFieldName(name));
  if (bad !== undefined)
    throw new TypeError(
      `${where}: an object would reorder or swallow the field name "${String(bad)}"; rename it`,
    );
  return names as string[];
}

/**
 * Describes a row of fields, in the order given. Its options apply to each field that has none of its own.
 *
 * @example
 * const reading = record({ sensor: uint8, value: int16 });
 * const bytes = Uint8Array.of(1, 0, 10, 2, 0, 20);
 * console.log(reading.decode(bytes).value); // Int16Array(2) [ 10, 20 ]
 * console.log(reading.read(bytes, reading.size)); // { sensor: 2, value: 20 }
 */
export function record<Row extends Fields>(fields: Row, options?: RecordOptions): RecordCodec<Row> {
  const parts = fieldNames("record", fields).map((name): Part => {
    const field = fields[name];
    return (
      paddingOf(field) ?? { ...handleOf("record", field, `a codec or padding as field "${name}"`), name }
    );
  });
  const own = parseOptions("record", options, ["endian", "nan", "align"]);
  return codecOf({
    coder: new RecordCoder("record", layOut(parts, checkFlag("record", "align", options?.align))),
    own,
  });
}
