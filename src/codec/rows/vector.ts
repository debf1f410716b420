import { checkInteger } from "../../support/check.js";
import { codecOf } from "../codec.js";
import { handleOf } from "../coder.js";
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
} from "../types.js";
import { VectorCoder } from "./vector-coder.js";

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

/**
 * `length` values of a codec as one. `read` and `box` give plain arrays of that many.
 *
 * @example
 * const point = vector(int16, 2);
 * const bytes = point.encode([[1, 2], [3, 4]]);
 * console.log(point.decode(bytes)); // Int16Array(4) [ 1, 2, 3, 4 ]
 * console.log(point.read(bytes, point.size)); // [ 3, 4 ]
 */
export function vector<Inner extends AnyCodec>(codec: Inner, length: number): VectorCodec<Inner> {
  const { coder, own } = handleOf("vector", codec);
  return codecOf({ coder: new VectorCoder(coder, checkInteger("vector", "length", length, 1)), own });
}
