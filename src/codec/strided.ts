import { bulkLength, checkInteger, checkRoom, toView } from "./check.js";
import { withOptions } from "./codec.js";
import { type Call, handleOf } from "./coder.js";
import { Layout } from "./layout.js";
import { applyTo, JAVA_FORMAT } from "./options.js";
import type { AnyCodec, Bytes, DecodedOf, ManyOf, SettingsOf, TargetOf } from "./types.js";

/** Values that start a fixed number of bytes apart. The last needs no gap after it. */
export interface StridedCodec<Inner extends AnyCodec> {
  /** Returns a new array of as many values as the bytes hold. */
  decode(bytes: Bytes, options?: SettingsOf<Inner>): DecodedOf<Inner>;
  /** Returns the number of values written. Throws a RangeError if `target` has no room for them all. */
  decodeInto(bytes: Bytes, target: TargetOf<Inner>, options?: SettingsOf<Inner>): number;
  /** Leaves the gaps as they are, and returns the offset after the last value. */
  encodeInto(values: ManyOf<Inner>, target: Bytes, options?: SettingsOf<Inner>): number;
}

/** The values of `codec` that start `stride` bytes apart: one channel of a signal, or one field of a row. */
export function strided<Inner extends AnyCodec>(codec: Inner, stride: number): StridedCodec<Inner> {
  const { coder, own } = handleOf("strided", codec);
  const { size } = coder;
  const layout = new Layout(
    [{ coder, own: 0, offset: 0 }],
    checkInteger("strided", "stride", stride, size),
    "update",
  );
  const [decoding, decodingInto, encodingInto] = ["decode", "decodeInto", "encodeInto"].map(
    (method): Call => ({
      where: `strided(${coder.name}, ${stride}).${method}`,
      format: applyTo(JAVA_FORMAT, own),
      first: 0,
    }),
  );
  const countIn = (where: string, view: ArrayBufferView): number =>
    Math.floor((bulkLength(where, view) + stride - size) / stride);

  const methods: StridedCodec<Inner> = {
    decode(bytes, options) {
      const call = withOptions(decoding, options, coder.options);
      const view = toView(call.where, bytes);
      const count = countIn(call.where, view);
      const column = coder.create(count);
      layout.decode(call, view, [column], count, 0);
      return column as DecodedOf<Inner>;
    },
    decodeInto(bytes, target, options) {
      const call = withOptions(decodingInto, options, coder.options);
      const view = toView(call.where, bytes);
      const count = countIn(call.where, view);
      checkRoom(call.where, count, coder.room(call.where, target), "values");
      layout.decode(call, view, [target], count, 0);
      return count;
    },
    encodeInto(values, target, options) {
      const call = withOptions(encodingInto, options, coder.options);
      const count = coder.count(call.where, values);
      const view = toView(call.where, target);
      const end = count && (count - 1) * stride + size;
      checkRoom(call.where, end, bulkLength(call.where, view), "bytes");
      layout.encode(call, [values], view, count);
      return end;
    },
  };
  return Object.freeze(methods);
}
