import {
  type BitField,
  extractBits,
  fieldOfLong,
  fieldOfWord,
  longOfField,
  placeBits,
  wordOfField,
} from "../../kernels/bits.js";
import { rangeOfBits } from "../../kernels/integers.js";
import type { Kernel } from "../../kernels/kernel.js";
import { decodeSafeInt64 } from "../../kernels/longs.js";
import { gather } from "../../kernels/rows.js";
import { checkFlag, checkInteger, wrongType } from "../../support/check.js";
import { classNamed, type TypedArrayClass } from "../../support/typed-array.js";
import { codecOf } from "../codec.js";
import { handleOf, numberTypeOf } from "../coder.js";
import { anIntegerIn, isIntegerIn, type NumberType } from "../number-type.js";
import { stagingFor, toIntegers, toLongs } from "../numbers/from-arrays.js";
import { isSigned } from "../numbers/kinds.js";
import { numberCoder } from "../numbers/number-coder.js";
import { checkOptions, type Format, swapOf } from "../options.js";
import { boxFor } from "../plain/boxes.js";
import type { AnyCodec, Codec } from "../types.js";

export interface BitsOptions<Width extends number = number, Signed extends boolean = boolean> {
  /** The lowest bit of the field, where 0 is the word's least significant. */
  start: number;
  /** From 1 to 53. */
  width: Width;
  /** Two's complement; false by default. */
  signed?: Signed | undefined;
}

type ByteWidth = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;
type ShortWidth = 9 | 10 | 11 | 12 | 13 | 14 | 15 | 16;
type IntWidth = 17 | 18 | 19 | 20 | 21 | 22 | 23 | 24 | 25 | 26 | 27 | 28 | 29 | 30 | 31 | 32;

/** The narrowest array that holds a field, or any that might if its width is not known. */
export type BitsArray<Width extends number, Signed extends boolean> = number extends Width
  ? BitsArray<8 | 16 | 32 | 53, Signed>
  : Width extends ByteWidth
    ? Signed extends true
      ? Int8Array<ArrayBuffer>
      : Uint8Array<ArrayBuffer>
    : Width extends ShortWidth
      ? Signed extends true
        ? Int16Array<ArrayBuffer>
        : Uint16Array<ArrayBuffer>
      : Width extends IntWidth
        ? Signed extends true
          ? Int32Array<ArrayBuffer>
          : Uint32Array<ArrayBuffer>
        : Float64Array<ArrayBuffer>;

const WHERE = "bits";
const MAX_WIDTH = 53;

function narrowestArray({ width, signed }: BitField): TypedArrayClass {
  if (width > 32) return Float64Array;
  return classNamed(`${signed ? "Int" : "Uint"}${width > 16 ? 32 : width > 8 ? 16 : 8}Array`);
}

function bitsType(word: NumberType, field: BitField): NumberType {
  const { width, signed } = field;
  const Decoded = narrowestArray(field);
  const range = rangeOfBits(width, signed);
  const lane = word.Decoded.BYTES_PER_ELEMENT;
  const isLong = lane === 8;
  // The kernels read and write whole lanes, so a word of three bytes goes by way of its own.
  const fillsLane = word.size === lane;

  const extract = (format: Format): Kernel[] =>
    fillsLane
      ? [extractBits(lane, swapOf(format), field)]
      : [...word.decoder(format), extractBits(lane, 0, field)];
  const place = (format: Format): Kernel[] =>
    fillsLane
      ? [placeBits(lane, swapOf(format), field)]
      : [placeBits(lane, 0, field), ...word.encoder(format, word.Decoded.name)];
  const narrow = (): Kernel[] =>
    width > 32
      ? [decodeSafeInt64(0)]
      : Decoded.BYTES_PER_ELEMENT < lane
        ? [gather(Decoded.BYTES_PER_ELEMENT, lane, 0)]
        : [];
  const widen = (from: string): Kernel[] =>
    isLong ? toLongs(from, signed) : toIntegers(from, lane, rangeOfBits(8 * lane, signed));

  return {
    name: `bits(${word.name})`,
    size: word.size,
    Decoded,
    expected: anIntegerIn(range),
    range,
    bitField: field,
    staging: stagingFor(range),
    decoder: (format) => [...extract(format), ...narrow()],
    encoder: (format, from) => [...widen(from), ...place(format)],
    get: isLong
      ? (bytes, at, call) => Number(fieldOfLong(word.get(bytes, at, call) as bigint, field))
      : (bytes, at, call) => fieldOfWord(word.get(bytes, at, call) as number, field),
    put: (bytes, at, value, call) =>
      isIntegerIn(value, range[0], range[1]) &&
      word.put(bytes, at, isLong ? longOfField(BigInt(value), field) : wordOfField(value, field), call),
    box: boxFor(Decoded),
  };
}

function checkField(word: NumberType, options: unknown): BitField {
  if (options === undefined) throw wrongType(WHERE, "options such as { start: 0, width: 12 }", options);
  const given = checkOptions(WHERE, options, ["start", "width", "signed"]);
  const wordBits = 8 * word.size;
  const start = checkInteger(WHERE, "start", given.start, 0, wordBits - 1);
  const width = checkInteger(WHERE, "width", given.width, 1, MAX_WIDTH);
  if (start + width > wordBits)
    throw new RangeError(
      `${WHERE}: width ${width} from start ${start} does not fit the ${wordBits} bits of ${word.name}`,
    );
  return { start, width, signed: checkFlag(WHERE, "signed", given.signed) };
}

/**
 * A codec for some bits of `word`, which is an unsigned integer codec. It is as large as the word, decodes to the
 * narrowest array that holds the field, and writes the other bits as 0.
 *
 * @example
 * const highNibble = bits(uint8, { start: 4, width: 4 });
 * console.log(highNibble.decode(Uint8Array.of(0x1f, 0xa0))); // Uint8Array(2) [ 1, 10 ]
 */
export function bits<Width extends number, Signed extends boolean = false>(
  word: AnyCodec,
  options: BitsOptions<Width, Signed>,
): Codec<BitsArray<Width, Signed>, number> {
  const { coder, own } = handleOf(WHERE, word);
  const type = numberTypeOf(coder);
  if (!type?.isPrimitive || isSigned(type.Decoded.name)) {
    const advice = /^int\d/.test(coder.name)
      ? `; use u${coder.name}, and signed: true for a signed field`
      : "";
    throw new TypeError(`${WHERE}: expected an unsigned integer codec, got ${coder.name}${advice}`);
  }
  return codecOf({ coder: numberCoder(bitsType(type, checkField(type, options))), own });
}
