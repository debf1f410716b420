import { checkInteger, memoryGone, toBytes, wrongType } from "../codec/check.js";
import { openCall } from "../codec/coder.js";
import { BIG_ENDIAN, type Format, formatOf, LITTLE_ENDIAN } from "../codec/options.js";
import type { Bytes, Decoder, Encoder, Options } from "../codec/types.js";
import { checkChar, checkInt, checkLong, checkNumber, checkRange, checkSlice } from "../io/arguments.js";
import { rehearse } from "../io/bulk-writes.js";
import { PRESERVE_NAN } from "../kernels/kernel.js";
import { putLong } from "../kernels/plain.js";
import { BufferState } from "./buffer-state.js";
import { ByteOrder } from "./byte-order.js";
import { BufferOverflowException, BufferUnderflowException } from "./exceptions.js";

type Long = bigint | number;
type Char = string | number;
type PutArguments<Value> = [value: Value] | [index: number, value: Value];

/**
 * `java.nio.ByteBuffer` on the heap: big-endian at first, and NaNs keep their bits. A call with an
 * index is absolute and throws a RangeError outside the limit. A call that throws changes nothing.
 */
export class ByteBuffer extends BufferState {
  readonly #array: Uint8Array;
  readonly #arrayOffset: number;
  /** The part of the array that this buffer covers. */
  readonly #covered: Uint8Array;
  readonly #view: DataView;
  #little = false;

  private constructor(array: Uint8Array, arrayOffset: number, capacity: number) {
    super(capacity);
    this.#array = array;
    this.#arrayOffset = arrayOffset;
    this.#covered = new Uint8Array(array.buffer, array.byteOffset + arrayOffset, capacity);
    this.#view = new DataView(array.buffer, array.byteOffset + arrayOffset, capacity);
  }

  static allocate(capacity: number): ByteBuffer {
    return new ByteBuffer(new Uint8Array(checkInteger("allocate", "capacity", capacity)), 0, capacity);
  }

  /** Shares all of `array`. `offset` and `length` only set the position and the limit. */
  static wrap(array: Bytes, offset = 0, length?: number): ByteBuffer {
    const bytes = toBytes("wrap", array);
    const limit = offset + checkRange("wrap", bytes.length, offset, length);
    return new ByteBuffer(bytes, 0, bytes.length).limit(limit).position(offset);
  }

  order(): ByteOrder;
  order(order: ByteOrder): this;
  order(...given: ByteOrder[]): ByteOrder | this {
    if (given.length === 0) return this.#little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    const [order] = given;
    if (order !== ByteOrder.BIG_ENDIAN && order !== ByteOrder.LITTLE_ENDIAN)
      throw wrongType("order", "ByteOrder.BIG_ENDIAN or ByteOrder.LITTLE_ENDIAN", order);
    this.#little = order === ByteOrder.LITTLE_ENDIAN;
    return this;
  }

  /** The backing array itself, not a copy. */
  array(): Uint8Array {
    return this.#array;
  }

  arrayOffset(): number {
    return this.#arrayOffset;
  }

  /** Shares the remaining bytes, or the given range. As in Java, the new buffer is big-endian. */
  slice(index: number = this.position(), length: number = this.limit() - index): ByteBuffer {
    checkInteger("slice", "index", index, 0, this.limit());
    checkInteger("slice", "length", length, 0, this.limit() - index);
    return new ByteBuffer(this.#array, this.#arrayOffset + index, length);
  }

  /** Shares the bytes, and copies the position, limit and mark. As in Java, the new buffer is big-endian. */
  duplicate(): ByteBuffer {
    return this.copyStateTo(new ByteBuffer(this.#array, this.#arrayOffset, this.capacity()));
  }

  /** Moves the remaining bytes to the start, ready for more to be put after them. */
  compact(): this {
    const remaining = this.remaining();
    this.#bytes.copyWithin(0, this.position(), this.limit());
    return this.clear().position(remaining);
  }

  /** Reads one signed byte. */
  get(index?: number): number;
  /** Fills `target`, or the given part of it. */
  get(target: Bytes, offset?: number, length?: number): this;
  get(index: number, target: Bytes, offset?: number, length?: number): this;
  get(first?: number | Bytes, second?: number | Bytes, third?: number, fourth?: number): number | this {
    if (typeof first === "object")
      return this.#getBytes(undefined, checkSlice("get", first, second as number, third));
    if (second !== undefined) return this.#getBytes(first, checkSlice("get", second, third, fourth));
    return this.#view.getInt8(this.#readAt("get", first, 1));
  }

  /** Writes the low 8 bits of a number, or the remaining bytes of another buffer. */
  put(value: number | ByteBuffer): this;
  put(index: number, value: number): this;
  put(source: Bytes, offset?: number, length?: number): this;
  put(index: number, source: Bytes, offset?: number, length?: number): this;
  put(...args: unknown[]): this {
    const [first, second, third, fourth] = args as [unknown, unknown, number?, number?];
    if (first instanceof ByteBuffer) return this.#putBuffer(first);
    if (typeof first === "object")
      return this.#putBytes(undefined, checkSlice("put", first, second as number, third));
    if (typeof second === "object") return this.#putBytes(first, checkSlice("put", second, third, fourth));
    const value = checkInt("put", args[args.length - 1]);
    this.#view.setInt8(this.#writeAt("put", args, 1), value);
    return this;
  }

  getChar(index?: number): string {
    return String.fromCharCode(this.#view.getUint16(this.#readAt("getChar", index, 2), this.#little));
  }

  putChar(...args: PutArguments<Char>): this {
    const value = checkChar("putChar", args[args.length - 1]);
    this.#view.setUint16(this.#writeAt("putChar", args, 2), value, this.#little);
    return this;
  }

  getShort(index?: number): number {
    return this.#view.getInt16(this.#readAt("getShort", index, 2), this.#little);
  }

  putShort(...args: PutArguments<number>): this {
    const value = checkInt("putShort", args[args.length - 1]);
    this.#view.setInt16(this.#writeAt("putShort", args, 2), value, this.#little);
    return this;
  }

  getInt(index?: number): number {
    return this.#view.getInt32(this.#readAt("getInt", index, 4), this.#little);
  }

  putInt(...args: PutArguments<number>): this {
    const value = checkInt("putInt", args[args.length - 1]);
    this.#view.setInt32(this.#writeAt("putInt", args, 4), value, this.#little);
    return this;
  }

  getLong(index?: number): bigint {
    return this.#view.getBigInt64(this.#readAt("getLong", index, 8), this.#little);
  }

  putLong(...args: PutArguments<Long>): this {
    const value = checkLong("putLong", args[args.length - 1]);
    putLong(this.#view, this.#writeAt("putLong", args, 8), value, this.#little);
    return this;
  }

  getFloat(index?: number): number {
    return this.#view.getFloat32(this.#readAt("getFloat", index, 4), this.#little);
  }

  putFloat(...args: PutArguments<number>): this {
    const value = checkNumber("putFloat", args[args.length - 1]);
    this.#view.setFloat32(this.#writeAt("putFloat", args, 4), value, this.#little);
    return this;
  }

  getDouble(index?: number): number {
    return this.#view.getFloat64(this.#readAt("getDouble", index, 8), this.#little);
  }

  putDouble(...args: PutArguments<number>): this {
    const value = checkNumber("putDouble", args[args.length - 1]);
    this.#view.setFloat64(this.#writeAt("putDouble", args, 8), value, this.#little);
    return this;
  }

  /** Reads `count` values on the kernels, into a new array. */
  getArray<Decoded, Settings = Options>(
    codec: Decoder<Decoded, Settings>,
    count: number,
    options?: NoInfer<Settings>,
  ): Decoded {
    const where = "getArray";
    const [coder, call] = openCall(where, codec, options, this.#format());
    const bytes = this.#next(
      where,
      checkInteger(where, "count", count) * coder.size,
      BufferUnderflowException,
    );
    const values = coder.create(count);
    coder.decode(call, bytes, values, count, 0);
    this.position(this.position() + bytes.length);
    return values as Decoded;
  }

  /** Writes many values on the kernels. */
  putArray<Many, Settings = Options>(
    codec: Encoder<Many, Settings>,
    values: NoInfer<Many>,
    options?: NoInfer<Settings>,
  ): this {
    const where = "putArray";
    const opened = openCall(where, codec, options, this.#format());
    const [coder, call] = opened;
    const count = coder.count(where, values);
    const room = this.#next(where, count * coder.size, BufferOverflowException);
    // A bad value halfway must not leave the bytes before it overwritten.
    rehearse(opened, values, count);
    coder.encode(call, values, room, count);
    return this.position(this.position() + room.length);
  }

  /** A typed array whose memory is gone reads as empty, where a DataView throws. */
  get #bytes(): Uint8Array {
    if (this.#covered.length < this.capacity()) throw memoryGone("ByteBuffer");
    return this.#covered;
  }

  #format(): Format {
    return formatOf(this.#little ? LITTLE_ENDIAN : BIG_ENDIAN, PRESERVE_NAN);
  }

  #next(where: string, size: number, Exception: new (message: string) => Error): Uint8Array {
    this.checkRemaining(where, size, Exception);
    return this.#bytes.subarray(this.position(), this.position() + size);
  }

  #readAt(where: string, index: unknown, size: number): number {
    return index === undefined
      ? this.advance(where, size, BufferUnderflowException)
      : this.checkIndex(where, index, size);
  }

  #writeAt(where: string, args: readonly unknown[], size: number): number {
    return args.length > 1
      ? this.checkIndex(where, args[0], size)
      : this.advance(where, size, BufferOverflowException);
  }

  #getBytes(index: number | undefined, target: Uint8Array): this {
    const at = this.#readAt("get", index, target.length);
    target.set(this.#bytes.subarray(at, at + target.length));
    return this;
  }

  #putBytes(index: unknown, source: Uint8Array): this {
    this.#bytes.set(
      source,
      this.#writeAt("put", index === undefined ? [source] : [index, source], source.length),
    );
    return this;
  }

  #putBuffer(source: ByteBuffer): this {
    if (source === this) throw new RangeError("put: the source is this buffer");
    this.#putBytes(undefined, source.#bytes.subarray(source.position(), source.limit()));
    source.position(source.limit());
    return this;
  }
}
