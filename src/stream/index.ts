import { type Call, callFrom, callOf } from "../codec/call.js";
import { type Coder, decodeAll, encodeAll, handleOf } from "../codec/coder.js";
import { applyTo, parseFormat } from "../codec/options.js";
import type { Columns, Fields, RecordCodec } from "../codec/rows/record.js";
import type {
  BoxedOf,
  Bytes,
  Codec,
  Decoder,
  Encoder,
  ManyOf,
  Options,
  TypedArray,
  Values,
} from "../codec/types.js";
import { unzeroed } from "../engine/host.js";
import { checkSlice } from "../io/arguments.js";
import { Backlog } from "../io/read/backlog.js";
import { bytesAt, lengthOf } from "../support/typed-array.js";
import { withLateErrors } from "./late-errors.js";

/** A codec's own options come before those of the stream around it. */
function open(where: string, codec: unknown, options: unknown): [Coder, Call] {
  const { coder, own } = handleOf(where, codec, "a codec or a record");
  return [coder, callOf(where, applyTo(parseFormat(where, options, coder.options), own))];
}

/** The bytes of every value that `chunk` completes. What is left over stays in `carried`. */
function takeWhole(carried: Backlog, chunk: Uint8Array, size: number): Uint8Array {
  const before = carried.length;
  const length = lengthOf(chunk);
  const taken = Math.max(length - ((before + length) % size), 0);
  const head = bytesAt(chunk, 0, taken);
  let whole = head;
  if (taken > 0 && before > 0) {
    whole = unzeroed(Uint8Array, before + taken);
    whole.set(head, carried.copy(0, whole));
    carried.drop(before);
  }
  carried.append(bytesAt(chunk, taken, length - taken));
  return whole;
}

/**
 * Turns chunks of bytes, cut anywhere, into new typed arrays or columns. If the bytes end inside a
 * value, every whole value is delivered before the RangeError. An error's index counts from the
 * start of the stream.
 */
export function decodeStream<Decoded extends TypedArray, Settings>(
  codec: Codec<Decoded, unknown, never, Settings>,
  options?: NoInfer<Settings>,
): TransformStream<Bytes, Decoded>;
export function decodeStream<Row extends Fields>(
  record: RecordCodec<Row>,
  options?: Options,
): TransformStream<Bytes, Columns<Row>>;
export function decodeStream<Decoded, Settings>(
  codec: Decoder<Decoded, Settings>,
  options?: NoInfer<Settings>,
): TransformStream<Bytes, Decoded>;
export function decodeStream(codec: unknown, options?: unknown): TransformStream<Bytes, unknown> {
  const where = "decodeStream";
  const [coder, call] = open(where, codec, options);
  const { size } = coder;
  /** The start of a value that the last chunk cut through. */
  const carried = new Backlog();
  let index = 0;
  const stream = new TransformStream<Bytes, unknown>({
    transform(chunk, controller) {
      const whole = takeWhole(carried, checkSlice(where, chunk), size);
      if (whole.length === 0) return;
      controller.enqueue(decodeAll(coder, callFrom(call, index), whole));
      index += whole.length / size;
    },
    flush() {
      if (carried.length === 0) return;
      const place = `the ${size}-byte value at index ${index}`;
      throw new RangeError(
        `${where}: the stream ended inside ${place}, with ${carried.length} bytes left over`,
      );
    },
  });
  return withLateErrors(stream);
}

/** Turns arrays of values, columns or arrays of row objects into new bytes. An error's index counts from the start of the stream. */
export function encodeStream<Input, Settings>(
  codec: Codec<TypedArray, unknown, Input, Settings>,
  options?: NoInfer<Settings>,
): TransformStream<Values<Input>, Uint8Array<ArrayBuffer>>;
export function encodeStream<Row extends Fields>(
  record: RecordCodec<Row>,
  options?: Options,
): TransformStream<ManyOf<RecordCodec<Row>> | BoxedOf<RecordCodec<Row>>, Uint8Array<ArrayBuffer>>;
export function encodeStream<Many, Settings>(
  codec: Encoder<Many, Settings>,
  options?: NoInfer<Settings>,
): TransformStream<Many, Uint8Array<ArrayBuffer>>;
export function encodeStream(
  codec: unknown,
  options?: unknown,
): TransformStream<never, Uint8Array<ArrayBuffer>> {
  const [coder, call] = open("encodeStream", codec, options);
  let index = 0;
  return new TransformStream({
    transform(chunk, controller) {
      const bytes = encodeAll(coder, callFrom(call, index), chunk);
      index += bytes.length / coder.size;
      if (bytes.length > 0) controller.enqueue(bytes);
    },
  });
}
