import { Conversion } from "../../engine/conversion.js";
import { convert } from "../../engine/convert.js";
import { unzeroed } from "../../engine/host.js";
import { wrongType } from "../../support/check.js";
import { bytesAt, type TypedArray, typeOf } from "../../support/typed-array.js";
import { callFrom, changedMeanwhile, rejection } from "../call.js";
import { codecOf } from "../codec.js";
import { type Coder, roundTrip } from "../coder.js";
import { countElements, countTyped, countValues } from "../lengths.js";
import type { NumberType } from "../number-type.js";
import { CODEC_OPTIONS, NATIVE_FORMAT } from "../options.js";
import { ArrayEncoder } from "./encoder.js";

function wrongColumn(where: string, { name, Decoded }: NumberType, column: unknown): TypeError {
  const isForCast = where.includes("decodeInto") && name !== "bool" && /^[IUF]/.test(typeOf(column) ?? "");
  return wrongType(
    where,
    Decoded.name,
    column,
    isForCast ? `; to convert, use cast(codec, ${typeOf(column)})` : "",
  );
}

export function numberCoder(type: NumberType): Coder {
  if (!new Uint8Array(Uint16Array.of(1).buffer)[0]) throw new Error("numwire needs a little-endian CPU");
  const { name, size, Decoded, get, put, options = CODEC_OPTIONS } = type;
  const kind = Decoded.name;
  /** By format. */
  const decodings: Conversion[] = [];
  const encoder = new ArrayEncoder(type);

  const coder: Coder = {
    name,
    size,
    // C has no type of three bytes, and would hold one as an array.
    alignment: size & -size,
    elements: 1,
    options,
    numbers: type,
    needsUnbox: !!type.getInCast,
    get,
    put,
    count: countValues,
    mayReject: (values) => !typeOf(values) || encoder.conversionFor(NATIVE_FORMAT, values).canFail,
    encode(call, values: TypedArray | unknown[], target, count) {
      const valid = encoder.encode(call.format, values, target, count);
      if (valid < count)
        throw rejection(call, valid, values[valid], type.explain?.(values[valid]) ?? type.expected);
    },
    create: (count) => unzeroed(Decoded, count),
    room(where, column) {
      if (typeOf(column) !== kind) throw wrongColumn(where, type, column);
      return countElements(where, column as TypedArray);
    },
    decode(call, bytes, column: TypedArray, count, start) {
      decodings[call.format] ??= new Conversion(type.decoder(call.format), size);
      const rest = start
        ? bytesAt(column, start * Decoded.BYTES_PER_ELEMENT, count * Decoded.BYTES_PER_ELEMENT)
        : column;
      const valid = convert(decodings[call.format], bytes, rest, count);
      if (valid === count) return;
      get(bytesAt(bytes, valid * size, size), 0, callFrom(call, valid));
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

/** The codec of a wire type. */
/* @__NO_SIDE_EFFECTS__ */
export function defineCodec<Public>(type: NumberType): Public {
  const { size, Decoded } = type;
  return codecOf(
    { coder: numberCoder(type), own: 0 },
    size === Decoded.BYTES_PER_ELEMENT ? Decoded : undefined,
  );
}
