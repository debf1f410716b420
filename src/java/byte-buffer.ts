import { capture, decodeAll, openCall } from "../codec/coder.js";
import { BIG_ENDIAN, type Format, formatOf, LITTLE_ENDIAN } from "../codec/options.js";
import type { Bytes, Codec, Decoder, Encoder, Options, TypedArray, Values } from "../codec/types.js";
import { allocateResident } from "../engine/resident.js";
import { checkChar, checkInt, checkLong, checkNumber, checkRange, checkSlice } from "../io/arguments.js";
import { namedError } from "../io/errors.js";
import { checkEncodable } from "../io/write/bulk-writes.js";
import { checkInteger, memoryGone, toBytes, wrongType } from "../support/check.js";
import { PRESERVE_NAN } from "../support/nan.js";
import { copy, dataViewOf, lengthOf, viewAs } from "../support/typed-array.js";
import { putLong } from "../support/words.js";
import { BufferState } from "./buffer-state.js";
import { ByteOrder } from "./byte-order.js";
import { BufferOverflowException, BufferUnderflowException } from "./exceptions.js";
import {
  type CharBuffer,
  type DoubleBuffer,
  type FloatBuffer,
  type IntBuffer,
  type LongBuffer,
  type ShortBuffer,
  ViewBuffer,
} from "./view-buffer.js";
import { CHARS, DOUBLES, FLOATS, INTS, LONGS, SHORTS, type ViewKind } from "./view-kinds.js";

type Long = bigint | number;
type Char = string | number;
type PutArguments<Value> = [value: Value] | [index: number, value: Value];

/**
 * `java.nio.ByteBuffer`: big-endian at first, and NaNs keep their bits. A call with an
 * index is absolute and throws a RangeError outside the limit. A call that throws changes nothing.
 */
export class ByteBuffer extends BufferState {
  readonly #array: Uint8Array;
  readonly #arrayOffset: number;
  /** The part of the array that this buffer covers. */
  readonly #covered: Uint8Array;
  readonly #view: DataView;
  readonly #isDirect: boolean;
  #little = false;

  private constructor(array: Uint8Array, arrayOffset: number, capacity: number, isDirect = false) {
    super(capacity);
    this.#isDirect = isDirect;
    this.#array = array;
    this.#arrayOffset = arrayOffset;
    this.#covered = viewAs(Uint8Array, array, arrayOffset, capacity);
    this.#view = dataViewOf(this.#covered);
  }

  static allocate(capacity: number): ByteBuffer {
    return new ByteBuffer(new Uint8Array(checkInteger("allocate", "capacity", capacity)), 0, capacity);
  }

  /** On a resident array, which bulk calls convert with no copy. As in Java, it has no `array`. */
  static allocateDirect(capacity: number): ByteBuffer {
    return new ByteBuffer(
      allocateResident(checkInteger("allocateDirect", "capacity", capacity)),
      0,
      capacity,
      true,
    );
  }

  /** Shares all of `array`. `offset` and `length` only set the position and the limit. */
  static wrap(array: Bytes, offset = 0, length?: number): ByteBuffer {
    const bytes = toBytes("wrap", array);
    const capacity = lengthOf(bytes);
    const limit = offset + checkRange("wrap", capacity, offset, length);
    return new ByteBuffer(bytes, 0, capacity).limit(limit).position(offset);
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

  isDirect(): boolean {
    return this.#isDirect;
  }

  hasArray(): boolean {
    return !this.#isDirect;
  }

  /** The backing array itself, not a copy. A direct buffer throws an Error named UnsupportedOperationException. */
  array(): Uint8Array {
    this.#checkHasArray("array");
    return this.#array;
  }

  arrayOffset(): number {
    this.#checkHasArray("arrayOffset");
    return this.#arrayOffset;
  }

  /** Whether the other is a ByteBuffer with the same remaining bytes. */
  equals(other: unknown): boolean {
    if (!(other instanceof ByteBuffer)) return false;
    const [ours, theirs] = [this.#remaining(), other.#remaining()];
    return ours.length === theirs.length && ours.every((byte, index) => byte === theirs[index]);
  }

  /** Like the other five, it shares the remaining bytes, in the byte order that this buffer has now. */
  asDoubleBuffer(): DoubleBuffer {
    return this.#viewAs(DOUBLES);
  }

  asFloatBuffer(): FloatBuffer {
    return this.#viewAs(FLOATS);
  }

  asLongBuffer(): LongBuffer {
    return this.#viewAs(LONGS);
  }

  asIntBuffer(): IntBuffer {
    return this.#viewAs(INTS);
  }

  asShortBuffer(): ShortBuffer {
    return this.#viewAs(SHORTS);
  }

  asCharBuffer(): CharBuffer {
    return this.#viewAs(CHARS);
  }

  /** Shares the remaining bytes, or the given range. As in Java, the new buffer is big-endian. */
  slice(index: number = this.position(), length: number = this.limit() - index): ByteBuffer {
    this.checkSliceRange(index, length);
    return new ByteBuffer(this.#array, this.#arrayOffset + index, length, this.#isDirect);
  }

  /** Shares the bytes, and copies the position, limit and mark. As in Java, the new buffer is big-endian. */
  duplicate(): ByteBuffer {
    return this.copyStateTo(new ByteBuffer(this.#array, this.#arrayOffset, this.capacity(), this.#isDirect));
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
    const at = this.locate("get", first, 1, BufferUnderflowException);
    return this.#view.getInt8(at);
  }

  /** Writes the low 8 bits of a number, or the remaining bytes of another buffer. */
  put(value: number | ByteBuffer): this;
  put(index: number, value: number): this;
  put(source: Bytes, offset?: number, length?: number): this;
  put(index: number, source: Bytes | ByteBuffer, offset?: number, length?: number): this;
  put(...args: unknown[]): this {
    const [first, second, third, fourth] = args as [unknown, unknown, number?, number?];
    if (first instanceof ByteBuffer && args.length === 1) return this.#putBuffer(first);
    if (typeof first === "object")
      return this.#putBytes(undefined, checkSlice("put", first, second as number, third));
    if (typeof second === "object") {
      const source = second instanceof ByteBuffer ? second.#bytes.subarray(0, second.limit()) : second;
      return this.#putBytes(checkInteger("put", "index", first), checkSlice("put", source, third, fourth));
    }
    const value = checkInt("put", args[args.length - 1]);
    const at = this.#writeAt("put", args.length, first, 1);
    this.#view.setInt8(at, value);
    return this;
  }

  getChar(index?: number): string {
    const at = this.locate("getChar", index, 2, BufferUnderflowException);
    return String.fromCharCode(this.#view.getUint16(at, this.#little));
  }

  putChar(...args: PutArguments<Char>): this {
    const value = checkChar("putChar", args.length > 1 ? args[1] : args[0]);
    const at = this.#writeAt("putChar", args.length, args[0], 2);
    this.#view.setUint16(at, value, this.#little);
    return this;
  }

  getShort(index?: number): number {
    const at = this.locate("getShort", index, 2, BufferUnderflowException);
    return this.#view.getInt16(at, this.#little);
  }

  putShort(...args: PutArguments<number>): this {
    const value = checkInt("putShort", args.length > 1 ? args[1] : args[0]);
    const at = this.#writeAt("putShort", args.length, args[0], 2);
    this.#view.setInt16(at, value, this.#little);
    return this;
  }

  getInt(index?: number): number {
    const at = this.locate("getInt", index, 4, BufferUnderflowException);
    return this.#view.getInt32(at, this.#little);
  }

  putInt(...args: PutArguments<number>): this {
    const value = checkInt("putInt", args.length > 1 ? args[1] : args[0]);
    const at = this.#writeAt("putInt", args.length, args[0], 4);
    this.#view.setInt32(at, value, this.#little);
    return this;
  }

  getLong(index?: number): bigint {
    const at = this.locate("getLong", index, 8, BufferUnderflowException);
    return this.#view.getBigInt64(at, this.#little);
  }

  putLong(...args: PutArguments<Long>): this {
    const value = checkLong("putLong", args.length > 1 ? args[1] : args[0]);
    const at = this.#writeAt("putLong", args.length, args[0], 8);
    putLong(this.#view, at, value, this.#little);
    return this;
  }

  getFloat(index?: number): number {
    const at = this.locate("getFloat", index, 4, BufferUnderflowException);
    return this.#view.getFloat32(at, this.#little);
  }

  putFloat(...args: PutArguments<number>): this {
    const value = checkNumber("putFloat", args.length > 1 ? args[1] : args[0]);
    const at = this.#writeAt("putFloat", args.length, args[0], 4);
    this.#view.setFloat32(at, value, this.#little);
    return this;
  }

  getDouble(index?: number): number {
    const at = this.locate("getDouble", index, 8, BufferUnderflowException);
    return this.#view.getFloat64(at, this.#little);
  }

  putDouble(...args: PutArguments<number>): this {
    const value = checkNumber("putDouble", args.length > 1 ? args[1] : args[0]);
    const at = this.#writeAt("putDouble", args.length, args[0], 8);
    this.#view.setFloat64(at, value, this.#little);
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
    const values = decodeAll(coder, call, bytes);
    this.position(this.position() + bytes.length);
    return values as Decoded;
  }

  /** Writes many values on the kernels. */
  putArray<Input>(codec: Codec<TypedArray, unknown, Input, never>, values: Values<NoInfer<Input>>): this;
  // A compiler reports why the last overload failed, so that is the one for every codec.
  /** Writes many values on the kernels. */
  putArray<Many, Settings = Options, Boxed = never>(
    codec: Encoder<Many, Settings, Boxed>,
    values: NoInfer<Many | Boxed>,
    options?: NoInfer<Settings>,
  ): this;
  putArray(codec: unknown, given: unknown, options?: unknown): this {
    const where = "putArray";
    const opened = openCall(where, codec, options, this.#format());
    const [coder, call] = opened;
    const values = capture(coder, where, given, "source");
    const count = coder.count(where, values);
    const room = this.#next(where, count * coder.size, BufferOverflowException);
    // A bad value halfway must not leave the bytes before it overwritten.
    checkEncodable(opened, values, count);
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
    const at = this.peekAt(where, undefined, size, Exception);
    return this.#bytes.subarray(at, at + size);
  }

  #remaining(): Uint8Array {
    return this.#bytes.subarray(this.position(), this.limit());
  }

  #viewAs<Value, Given, Elements extends TypedArray>(
    kind: ViewKind<Value>,
  ): ViewBuffer<Value, Given, Elements> {
    return new ViewBuffer(kind, this.#remaining(), { little: this.#little, isDirect: this.#isDirect });
  }

  #checkHasArray(where: string): void {
    if (this.#isDirect)
      throw namedError(
        "UnsupportedOperationException",
        `${where}: a direct buffer has no array; copy its bytes with get`,
      );
  }

  /** Where a `put` of one value goes, given how many arguments it had, and the first of them. */
  #writeAt(where: string, argumentCount: number, first: unknown, size: number): number {
    if (argumentCount < 2) return this.locate(where, undefined, size, BufferOverflowException);
    if (argumentCount > 2)
      throw new TypeError(
        `${where}: expected a value, or an index and a value; set the byte order with order()`,
      );
    return this.peekAt(where, checkInteger(where, "index", first), size, BufferOverflowException);
  }

  #getBytes(index: number | undefined, target: Uint8Array): this {
    const bytes = this.#bytes;
    const length = lengthOf(target);
    const at = this.locate("get", index, length, BufferUnderflowException);
    copy(bytes.subarray(at, at + length), target);
    return this;
  }

  #putBytes(index: number | undefined, source: Uint8Array): this {
    this.#bytes.set(source, this.locate("put", index, lengthOf(source), BufferOverflowException));
    return this;
  }

  #putBuffer(source: ByteBuffer): this {
    if (source === this) throw new RangeError("put: the source is this buffer");
    this.#putBytes(undefined, source.#remaining());
    source.position(source.limit());
    return this;
  }
}
