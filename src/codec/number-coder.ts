import { type Conversion, conversionOf, type Step } from "../engine/conversion.js";
import { unzeroed } from "../engine/host.js";
import { convert } from "../engine/run.js";
import { type TypedArray, type TypedArrayClass, typeOf, viewAs } from "../kernels/typed-array.js";
import { countTyped, countValues } from "./check.js";
import { type Call, type Coder, decodeAll, encodeAll, rejection } from "./coder.js";
import { CODEC_OPTIONS, type Format, JAVA_FORMAT, NATIVE_FORMAT } from "./options.js";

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

/** The Coder of a NumberType. It works each conversion out once. */
export class NumberCoder implements Coder {
  readonly name: string;
  readonly size: number;
  readonly alignment: number;
  readonly options: readonly string[];
  readonly width = 1;
  readonly get: Coder["get"];
  readonly put: Coder["put"];
  readonly #kind: string;
  /** By format. */
  readonly #decodings: Conversion[] = [];
  readonly #encodings: Map<ArrayKind, Conversion>[] = [];

  constructor(readonly type: NumberType) {
    if (!new Uint8Array(Uint16Array.of(1).buffer)[0]) throw new Error("numwire needs a little-endian CPU");
    this.name = type.name;
    this.size = type.size;
    // C has no type of three bytes, and would hold one as an array.
    this.alignment = type.size === 3 ? 1 : type.size;
    this.options = type.options ?? CODEC_OPTIONS;
    this.get = type.get;
    this.put = type.put;
    this.#kind = type.Decoded.name;
  }

  count(where: string, values: unknown): number {
    return countValues(where, values);
  }

  slice(values: TypedArray | unknown[], start: number, end: number): unknown {
    return Array.isArray(values) ? values.slice(start, end) : values.subarray(start, end);
  }

  mayReject(values: unknown): boolean {
    return this.encoding(JAVA_FORMAT, values).canFail;
  }

  encoding(format: Format, values: unknown): Conversion {
    const from = typeOf(values);
    this.#encodings[format] ??= new Map();
    let conversion = this.#encodings[format].get(from);
    if (!conversion) {
      conversion = conversionOf(this.type.encoder(format, from), this.size);
      this.#encodings[format].set(from, conversion);
    }
    return conversion;
  }

  encode(call: Call, values: TypedArray | unknown[], target: ArrayBufferView, count: number): void {
    const valid = convert(this.encoding(call.format, values), values, target, count);
    if (valid < count) throw rejection(call, valid, values[valid], this.type.expected);
  }

  create(count: number): TypedArray {
    return unzeroed(this.type.Decoded, count);
  }

  room(where: string, column: unknown): number {
    return countTyped(where, column, this.#kind);
  }

  decoding(format: Format): Conversion {
    this.#decodings[format] ??= conversionOf(this.type.decoder(format), this.size);
    return this.#decodings[format];
  }

  decode(call: Call, bytes: ArrayBufferView, column: TypedArray, count: number, start: number): void {
    const valid = convert(this.decoding(call.format), bytes, start ? column.subarray(start) : column, count);
    if (valid === count) return;
    this.get(viewAs(Uint8Array, bytes, valid * this.size, this.size), 0, {
      ...call,
      first: call.first + valid,
    });
    throw changedMeanwhile(call);
  }

  box(where: string, column: TypedArray): unknown[] {
    this.room(where, column);
    return this.type.box(column);
  }

  unbox(where: string, values: TypedArray | unknown[]): unknown {
    const call = { where, format: NATIVE_FORMAT, first: 0 };
    if (this.type.decoder(NATIVE_FORMAT).length > 0)
      return decodeAll(this, call, encodeAll(this, call, values));
    const column = this.create(countValues(where, values));
    this.encode(call, values, column, column.length);
    return column;
  }
}

/** For a value that was refused once and accepted on a second look, by way of a getter or another thread. */
export const changedMeanwhile = ({ where }: Call): Error =>
  new Error(`${where}: the data changed during the call`);
