import { checkInteger, checkRoom } from "../../support/check.js";
import { OFFSET_OPTION, RANGE_OPTIONS, selectBytes, spanOf } from "../byte-range.js";
import { callOf, withOptions } from "../call.js";
import { capture, type Handle, handleOf, present } from "../coder.js";
import { bulkLength } from "../lengths.js";
import { applyTo, JAVA_FORMAT, merge, parseOptions } from "../options.js";
import type {
  AnyCodec,
  BoxedOf,
  Bytes,
  DecodedOf,
  ManyOf,
  OffsetOptions,
  RangeOptions,
  SettingsOf,
  TargetOf,
} from "../types.js";
import { fieldAt } from "./fields.js";
import { RowReader } from "./row-reader.js";
import { RowWriter } from "./row-writer.js";

/** Values that start a fixed number of bytes apart. The last needs no gap after it. */
export interface StridedCodec<Inner extends AnyCodec> {
  /** Returns a new array of `count` values, or of as many as the bytes hold. */
  decode(bytes: Bytes, options?: SettingsOf<Inner> | RangeOptions): DecodedOf<Inner>;
  /** Returns the number of values written. Throws a RangeError if `target` has no room for them all. */
  decodeInto(bytes: Bytes, target: TargetOf<Inner>, options?: SettingsOf<Inner> | RangeOptions): number;
  /** Leaves the gaps as they are, and returns how many bytes the values span. */
  encodeInto(values: BoxedOf<Inner>, target: Bytes, options?: SettingsOf<Inner> | OffsetOptions): number;
  /** Leaves the gaps as they are, and returns how many bytes the values span. */
  encodeInto(values: ManyOf<Inner>, target: Bytes, options?: SettingsOf<Inner> | OffsetOptions): number;
  /** The same with these options as its own. */
  with(options: SettingsOf<Inner>): StridedCodec<Inner>;
}

function stridedOf<Inner extends AnyCodec>({ coder, own }: Handle, stride: number): StridedCodec<Inner> {
  const { size, options: allowed } = coder;
  const name = `strided(${coder.name}, ${stride})`;
  const fields = [fieldAt(0, { coder, own: 0 })];
  const reader = new RowReader(fields, stride);
  const writer = new RowWriter(fields, stride, "keepGaps");
  const [decoding, decodingInto, encodingInto] = ["decode", "decodeInto", "encodeInto"].map((method) =>
    callOf(`${name}.${method}`, applyTo(JAVA_FORMAT, own)),
  );
  const allowedWithOffset = allowed.concat(OFFSET_OPTION);
  const allowedWithRange = allowed.concat(RANGE_OPTIONS);
  const countIn = (where: string, view: ArrayBufferView): number =>
    Math.floor((bulkLength(where, view) + stride - size) / stride);

  const methods: StridedCodec<Inner> = {
    decode(bytes, options) {
      const call = withOptions(decoding, options, allowedWithRange);
      const view = selectBytes(call.where, bytes, options, size, stride);
      const count = countIn(call.where, view);
      const column = coder.create(count);
      reader.decode(call, view, column, count, 0);
      return present(coder, column) as DecodedOf<Inner>;
    },
    decodeInto(bytes, given, options) {
      const call = withOptions(decodingInto, options, allowedWithRange);
      const view = selectBytes(call.where, bytes, options, size, stride);
      const count = countIn(call.where, view);
      const target = capture(coder, call.where, given, "target");
      checkRoom(call.where, count, coder.room(call.where, target), "values");
      reader.decode(call, view, target, count, 0);
      return count;
    },
    encodeInto(given, target, options) {
      const call = withOptions(encodingInto, options, allowedWithOffset);
      const values = capture(coder, call.where, given, "source");
      const count = coder.count(call.where, values);
      const view = selectBytes(call.where, target, options, size);
      const end = spanOf(count, size, stride);
      checkRoom(call.where, end, bulkLength(call.where, view), "bytes");
      writer.encode(call, values, view, count);
      return end;
    },
    with: (options) =>
      stridedOf({ coder, own: merge(own, parseOptions(`${name}.with`, options ?? null, allowed)) }, stride),
  };
  return Object.freeze(methods);
}

/**
 * The values of `codec` that start `stride` bytes apart: one channel of a signal, or one field of a row.
 *
 * @example
 * const rgba = Uint8Array.of(1, 2, 3, 255, 4, 5, 6, 128);
 * console.log(strided(uint8, 4).decode(rgba, { byteOffset: 3 })); // Uint8Array(2) [ 255, 128 ]
 */
export function strided<Inner extends AnyCodec>(codec: Inner, stride: number): StridedCodec<Inner> {
  const handle = handleOf("strided", codec);
  return stridedOf(handle, checkInteger("strided", "stride", stride, handle.coder.size));
}
