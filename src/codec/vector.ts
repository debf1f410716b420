import type { Conversion } from "../engine/conversion.js";
import { checkInteger, wrongType } from "./check.js";
import { codecOf } from "./codec.js";
import {
  atIndex,
  type Call,
  type Coder,
  decodeAll,
  encodeAll,
  handleOf,
  nativeCall,
  putAny,
  sliceOf,
} from "./coder.js";
import type { Format } from "./options.js";
import type {
  AnyCodec,
  CodecShape,
  DecodedOf,
  ManyOf,
  OneOf,
  SettingsOf,
  TargetOf,
  TypedArray,
  ValueOf,
} from "./types.js";

/** One vector: its values in a plain array, or in any array that its codec encodes. */
type Entry<Inner extends AnyCodec> = readonly OneOf<Inner>[] | Extract<ManyOf<Inner>, TypedArray>;

/** Decodes to one flat array, and encodes a flat array or an array of arrays. */
export interface VectorCodec<Inner extends AnyCodec>
  extends CodecShape<
    DecodedOf<Inner>,
    TargetOf<Inner>,
    ValueOf<Inner>[],
    ManyOf<Inner> | readonly Entry<Inner>[],
    Entry<Inner>,
    SettingsOf<Inner>
  > {}

/** Up to this many values are read and written one by one, which is quicker than a bulk call. */
const SHORT_VECTOR = 32;

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

const isNested = (values: unknown): values is unknown[] => Array.isArray(values) && isList(values[0]);

/** `length` values of another coder as one. Errors give a value's index in the flat array. */
export class VectorCoder implements Coder {
  readonly name: string;
  readonly size: number;
  readonly alignment: number;
  readonly options: readonly string[];
  readonly width: number;

  constructor(
    readonly inner: Coder,
    readonly length: number,
  ) {
    this.name = `vector(${inner.name}, ${length})`;
    this.size = checkInteger("vector", "size", inner.size * length);
    this.alignment = inner.alignment;
    this.options = inner.options;
    this.width = inner.width * length;
  }

  count(where: string, values: unknown): number {
    return isNested(values) ? values.length : this.#whole(where, this.inner.count(where, values));
  }

  slice(values: unknown, start: number, end: number): unknown {
    return isNested(values)
      ? values.slice(start, end)
      : sliceOf(this.inner, values, start * this.length, end * this.length);
  }

  mayReject(values: unknown): boolean {
    return isNested(values) || this.inner.mayReject(values);
  }

  encodingOf(format: Format, values: unknown): Conversion | undefined {
    return isNested(values) ? undefined : this.inner.encodingOf(format, values);
  }

  encode(call: Call, values: unknown, target: ArrayBufferView, count: number): void {
    this.inner.encode(this.#inward(call), this.#flat(call, values), target, count * this.length);
  }

  create(count: number): unknown {
    return this.inner.create(count * this.length);
  }

  room(where: string, column: unknown): number {
    return Math.floor(this.inner.room(where, column) / this.length);
  }

  decodingOf(format: Format): Conversion | undefined {
    return this.inner.decodingOf(format);
  }

  decode(call: Call, bytes: ArrayBufferView, column: unknown, count: number, start: number): void {
    this.inner.decode(this.#inward(call), bytes, column, count * this.length, start * this.length);
  }

  readonly get = (bytes: Uint8Array, at: number, call: Call): unknown[] => {
    const { inner, length, size } = this;
    if (length > SHORT_VECTOR)
      return inner.box(call.where, decodeAll(inner, call, bytes.subarray(at, at + size)));
    const values: unknown[] = [];
    for (let index = 0; index < length; index++) values.push(inner.get(bytes, at + index * inner.size, call));
    return values;
  };

  readonly put = (bytes: Uint8Array, at: number, value: unknown, call: Call): boolean => {
    const { inner, length, size } = this;
    const entry = this.#entry(call, value, 0);
    if (entry.length > SHORT_VECTOR && inner.encodingOf(call.format, entry)) {
      bytes.set(encodeAll(inner, call, entry), at);
    } else {
      const whole = new Uint8Array(size);
      const values = entry.length === length ? entry : inner.box(call.where, inner.unbox(call.where, entry));
      for (let index = 0; index < length; index++)
        putAny(inner, whole, index * inner.size, values[index], call);
      bytes.set(whole, at);
    }
    return true;
  };

  box(where: string, column: unknown): unknown[] {
    const values = this.inner.box(where, column);
    const { length } = this;
    return Array.from({ length: this.#whole(where, values.length) }, (_, index) =>
      values.slice(index * length, (index + 1) * length),
    );
  }

  unbox(where: string, values: unknown): unknown {
    const column = this.inner.unbox(where, this.#flat(nativeCall(where), values));
    this.#whole(where, this.inner.room(where, column));
    return column;
  }

  #inward(call: Call): Call {
    return call.first > 0 ? { ...call, first: call.first * this.length } : call;
  }

  #whole(where: string, count: number): number {
    if (count % this.length)
      throw new RangeError(`${where}: ${count} values is not a multiple of ${this.length}`);
    return count / this.length;
  }

  /** One vector, as a list of the inner coder's values or, if those are vectors too, as a flat one. */
  #entry(call: Call, value: unknown, index: number): ArrayLike<unknown> {
    if (!isList(value))
      throw wrongType(call.where, `an array of ${this.length}${atIndex(call, index)}`, value);
    if (value.length === (isNested(value) ? this.length : this.width)) return value;
    throw new RangeError(
      `${call.where}: the array${atIndex(call, index)} has ${value.length} values, not ${this.length}`,
    );
  }

  #flat(call: Call, values: unknown): unknown {
    if (!isNested(values)) return values;
    const flat: unknown[] = [];
    for (let index = 0; index < values.length; index++) {
      const entry = this.#entry(call, values[index], index);
      for (let at = 0; at < entry.length; at++) flat.push(entry[at]);
    }
    return flat;
  }
}

/** `length` values of a codec as one. `read` and `box` give plain arrays of that many. */
export function vector<Inner extends AnyCodec>(codec: Inner, length: number): VectorCodec<Inner> {
  const { coder, own } = handleOf("vector", codec);
  return codecOf({ coder: new VectorCoder(coder, checkInteger("vector", "length", length, 1)), own });
}
