import { unzeroed } from "../kernels/host.js";
import { type TypedArray, typeOf } from "../kernels/typed-array.js";
import { countValues } from "./check.js";
import { type Format, parseFormat } from "./options.js";
import { transcoderOf } from "./transcoder.js";

/** What travels with a public call on its way down. */
export interface Call {
  /** The caller as its errors name it, such as "float64.decode". */
  readonly where: string;
  readonly format: Format;
  /** The index that an error gives the first value. */
  readonly first: number;
}

/** What the cursors need of a codec. */
export interface Coder {
  readonly size: number;
  count(where: string, values: unknown): number;
  slice(values: unknown, start: number, end: number): unknown;
  mayReject(values: unknown): boolean;
  encode(call: Call, values: unknown, target: ArrayBufferView, count: number): void;
  create(count: number): unknown;
  decode(call: Call, bytes: ArrayBufferView, target: unknown, count: number, start: number): void;
}

/** Begins a call on a user's codec, inside a stream whose format is `around`. */
export function openCall(where: string, codec: unknown, options: unknown, around: Format): [Coder, Call] {
  const transcoder = transcoderOf(where, codec);
  const coder: Coder = {
    size: transcoder.size,
    count: countValues,
    slice: (values: TypedArray, start, end) => values[typeOf(values) ? "subarray" : "slice"](start, end),
    mayReject: (values) => typeOf(values) !== transcoder.type || transcoder.decoder.kernel.canFail,
    encode: (call, values: TypedArray, target, count) =>
      transcoder.encode(where, values, target, count, call.format, call.first),
    create: (count) => unzeroed(transcoder.Decoded, count),
    decode: (call, bytes, target: TypedArray, count, start) =>
      transcoder.decode(where, bytes, target.subarray(start), count, call.format, call.first),
  };
  return [coder, { where, format: parseFormat(where, options, transcoder.options, around), first: 0 }];
}
