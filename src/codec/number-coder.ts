import { type Conversion, conversionOf, type Step } from "../engine/conversion.js";
import { unzeroed } from "../engine/host.js";
import { convert } from "../engine/run.js";
import { type TypedArray, type TypedArrayClass, typeOf, viewAs } from "../kernels/typed-array.js";
import { countTyped, countValues } from "./check.js";
import { type Call, type Coder, rejection, roundTrip } from "./coder.js";
import { CODEC_OPTIONS, type Format, NATIVE_FORMAT } from "./options.js";

export type Range = readonly [min: number, max: number];

/** The class name of a typed array, or undefined for a plain one. */
export type ArrayKind = string | undefined;

/** All that sets one codec of numbers apart from another. */
export interface NumberType {
  readonly name: string;
  readonly size: number;
  readonly Decoded: TypedArrayClass;
  /** Completes "… is not " in an error message. */
  readonly expected: string;
  /** The numbers that it holds, if they are integers. */
  readonly range?: Range | undefined;
  /** The names of the options that it takes; by default all. */
  readonly options?: readonly string[] | undefined;
  /** The steps from bytes to `Decoded`. */
  decoder(format: Format): Step[];
  /** The steps from an array of any kind to bytes. */
  encoder(format: Format, from: ArrayKind): Step[];
  /** As in Coder. It throws for the bytes that `decoder` refuses. */
  readonly get: Coder["get"];
  readonly put: Coder["put"];
  box(array: TypedArray): unknown[];
}

/** Conversions by format, and then by kind of array. The few kinds that a program uses are quickest in a list. */
export type Encodings = { readonly from: ArrayKind; readonly conversion: Conversion }[][];

/** The conversion of an encoder, which is worked out only once. */
export function encodingIn(
  known: Encodings,
  format: Format,
  from: ArrayKind,
  type: Pick<NumberType, "size" | "encoder">,
): Conversion {
  known[format] ??= [];
  const list = known[format];
  for (let index = 0; index < list.length; index++)
    if (list[index].from === from) return list[index].conversion;
  const conversion = conversionOf(type.encoder(format, from), type.size);
  list.push({ from, conversion });
  return conversion;
}

export interface NumberCoder extends Coder {
  readonly type: NumberType;
}

/** The Coder of a NumberType. It works each conversion out once. */
export function numberCoder(type: NumberType): NumberCoder {
  if (!new Uint8Array(Uint16Array.of(1).buffer)[0]) throw new Error("numwire needs a little-endian CPU");
  const { name, size, Decoded, get, put, options = CODEC_OPTIONS } = type;
  const kind = Decoded.name;
  const decodings: Conversion[] = [];
  const encodings: Encodings = [];
  const decodingOf = (format: Format): Conversion => {
    decodings[format] ??= conversionOf(type.decoder(format), size);
    return decodings[format];
  };
  const encodingOf = (format: Format, values: unknown): Conversion =>
    encodingIn(encodings, format, typeOf(values), type);

  const coder: NumberCoder = {
    type,
    name,
    size,
    // C has no type of three bytes, and would hold one as an array.
    alignment: size & -size,
    options,
    width: 1,
    get,
    put,
    decodingOf,
    encodingOf,
    count: countValues,
    mayReject: (values) => encodingOf(NATIVE_FORMAT, values).canFail,
    encode(call, values: TypedArray | unknown[], target, count) {
      const valid = convert(encodingOf(call.format, values), values, target, count);
      if (valid < count) throw rejection(call, valid, values[valid], type.expected);
    },
    create: (count) => unzeroed(Decoded, count),
    room: (where, column) => countTyped(where, column, kind),
    decode(call, bytes, column: TypedArray, count, start) {
      const valid = convert(decodingOf(call.format), bytes, start ? column.subarray(start) : column, count);
      if (valid === count) return;
      get(viewAs(Uint8Array, bytes, valid * size, size), 0, { ...call, first: call.first + valid });
      throw changedMeanwhile(call);
    },
    box(where, column: TypedArray) {
      countTyped(where, column, kind);
      return type.box(column);
    },
    unbox: (where, values) => roundTrip(coder, where, values),
  };
  return coder;
}

/** For a value that was refused once and accepted on a second look, by way of a getter or another thread. */
export const changedMeanwhile = ({ where }: Call): Error =>
  new Error(`${where}: the data changed during the call`);
