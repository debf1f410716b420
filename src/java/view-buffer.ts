import type { Call } from "../codec/call.js";
import { type Coder, decodeAll, openCall, sliceOf } from "../codec/coder.js";
import { countValues } from "../codec/lengths.js";
import { formatOf } from "../codec/options.js";
import type { TypedArray } from "../codec/types.js";
import { checkRange } from "../io/arguments.js";
import { type Page, pageOf } from "../io/page.js";
import { checkEncodable } from "../io/write/bulk-writes.js";
import { checkInteger, memoryGone, wrongType } from "../support/check.js";
import { PRESERVE_NAN } from "../support/nan.js";
import { BufferState } from "./buffer-state.js";
import { ByteOrder } from "./byte-order.js";
import { BufferOverflowException, BufferUnderflowException } from "./exceptions.js";
import { CHARS, type ViewKind } from "./view-kinds.js";

export type DoubleBuffer = ViewBuffer<number, number, Float64Array>;
export type FloatBuffer = ViewBuffer<number, number, Float32Array>;
export type LongBuffer = ViewBuffer<bigint, bigint | number, BigInt64Array>;
export type IntBuffer = ViewBuffer<number, number, Int32Array>;
export type ShortBuffer = ViewBuffer<number, number, Int16Array>;
export type CharBuffer = ViewBuffer<string, string | number, Uint16Array>;

/** What a view takes over from the ByteBuffer that it is made from. */
export interface Origin {
  readonly little: boolean;
  readonly isDirect: boolean;
}

const isList = (value: unknown): boolean => typeof value === "object" && value !== null;

/**
 * Java's `DoubleBuffer` and its five kin, as views of a ByteBuffer: they share its bytes, and have a position and
 * a limit of their own, in values. Bulk calls run on the kernels. A call that throws changes nothing.
 */
export class ViewBuffer<Value, Given, Elements extends TypedArray> extends BufferState {
  readonly #kind: ViewKind<Value>;
  readonly #page: Page;
  readonly #origin: Origin;
  readonly #size: number;

  /** @internal */
  constructor(kind: ViewKind<Value>, bytes: Uint8Array, origin: Origin) {
    super(Math.floor(bytes.length / kind.codec.size), "values");
    this.#kind = kind;
    this.#page = pageOf(bytes);
    this.#origin = origin;
    this.#size = kind.codec.size;
  }

  /** The order that the ByteBuffer had when the view was made. It cannot be changed. */
  order(...none: []): ByteOrder {
    if (none.length > 0)
      throw new TypeError("order: a view keeps its byte order; set the ByteBuffer's before you make it");
    return this.#origin.little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  isDirect(): boolean {
    return this.#origin.isDirect;
  }

  /** A view has no array of its own type. */
  hasArray(): boolean {
    return false;
  }

  /** Shares the remaining values, or the given range. */
  slice(
    index: number = this.position(),
    length: number = this.limit() - index,
  ): ViewBuffer<Value, Given, Elements> {
    this.checkSliceRange(index, length);
    return new ViewBuffer(this.#kind, this.#bytesAt(index, length), this.#origin);
  }

  /** Shares the values, and copies the position, limit and mark. */
  duplicate(): ViewBuffer<Value, Given, Elements> {
    return this.copyStateTo(new ViewBuffer(this.#kind, this.#bytesAt(0, this.capacity()), this.#origin));
  }

  /** Moves the remaining values to the start, ready for more to be put after them. */
  compact(): this {
    const remaining = this.remaining();
    this.#bytesAt(0, remaining).set(this.#bytesAt(this.position(), remaining));
    return this.clear().position(remaining);
  }

  /** Whether the other is a view of the same type whose remaining values are equal. NaN equals NaN, and -0 equals 0. */
  equals(other: unknown): boolean {
    if (
      !(other instanceof ViewBuffer) ||
      other.#kind !== this.#kind ||
      other.remaining() !== this.remaining()
    )
      return false;
    const [ours, theirs] = [this, other].map((view) =>
      view.#copy("equals", view.position(), view.remaining()),
    );
    return ours.every((value, index) => value === theirs[index] || Object.is(value, theirs[index]));
  }

  /** For chars, the remaining ones. */
  override toString(): string {
    if ((this.#kind as unknown) !== CHARS)
      return `[pos=${this.position()} lim=${this.limit()} cap=${this.capacity()}]`;
    return Array.from({ length: this.remaining() }, (_, index) => this.get(this.position() + index)).join("");
  }

  get(index?: number): Value;
  /** Fills `target`, or the given part of it. */
  get(target: Elements | Value[], offset?: number, length?: number): this;
  get(index: number, target: Elements | Value[], offset?: number, length?: number): this;
  get(first?: unknown, second?: unknown, third?: unknown, fourth?: unknown): Value | this {
    if (isList(first)) return this.#getMany(undefined, first, second as number, third as number);
    if (second !== undefined) return this.#getMany(first, second, third as number, fourth as number);
    const at = this.locate("get", first, 1, BufferUnderflowException);
    return this.#kind.get(this.#page.view, at * this.#size, this.#origin.little);
  }

  /** Writes one value, or the remaining values of another view. For chars, a string of any length is a value. */
  put(value: Given | ViewBuffer<Value, Given, Elements>): this;
  put(index: number, value: Given): this;
  put(source: Elements | readonly Given[], offset?: number, length?: number): this;
  put(
    index: number,
    source: Elements | readonly Given[] | ViewBuffer<Value, Given, Elements>,
    offset?: number,
    length?: number,
  ): this;
  /** Writes the chars from `start` up to `end`. */
  put(text: Extract<Given, string>, start: number, end: number): this;
  put(...args: unknown[]): this {
    const [first, second, third, fourth] = args as [unknown, number?, number?, number?];
    if (typeof first === "string" && (this.#kind as unknown) === CHARS) {
      const start = second ?? 0;
      return this.#putMany(
        undefined,
        first.split(""),
        start,
        third === undefined ? undefined : checkInteger("put", "end", third) - start,
      );
    }
    if (first instanceof ViewBuffer) {
      if (first === this) throw new RangeError("put: the source is this buffer");
      if (args.length > 1) throw tooMany(args);
      this.#putMany(undefined, first, first.position(), first.remaining());
      first.position(first.limit());
      return this;
    }
    if (isList(first)) return this.#putMany(undefined, first, second, third);
    if (isList(second)) return this.#putMany(checkInteger("put", "index", first), second, third, fourth);
    if (args.length > 2) throw tooMany(args);
    const value = this.#kind.check("put", args[args.length - 1]);
    const at = this.locate(
      "put",
      args.length > 1 ? checkInteger("put", "index", first) : undefined,
      1,
      BufferOverflowException,
    );
    this.#kind.set(this.#page.view, at * this.#size, value as never, this.#origin.little);
    return this;
  }

  #open(where: string): [Coder, Call] {
    return openCall(where, this.#kind.codec, undefined, formatOf(+!this.#origin.little, PRESERVE_NAN));
  }

  #bytesAt(index: number, count: number): Uint8Array {
    const { bytes } = this.#page;
    if (bytes.length < this.capacity() * this.#size) throw memoryGone("the view's bytes");
    return bytes.subarray(index * this.#size, (index + count) * this.#size);
  }

  #copy(where: string, index: number, count: number): TypedArray {
    return decodeAll(...this.#open(where), this.#bytesAt(index, count)) as TypedArray;
  }

  #getMany(index: unknown, target: unknown, offset = 0, length?: number): this {
    const [coder, call] = this.#open("get");
    const count = checkRange(
      "get",
      Array.isArray(target) ? target.length : coder.room("get", target),
      offset,
      length,
    );
    const at = this.peekAt("get", index, count, BufferUnderflowException);
    if (Array.isArray(target))
      for (let each = 0; each < count; each++) target[offset + each] = this.get(at + each);
    else coder.decode(call, this.#bytesAt(at, count), target, count, offset);
    return index === undefined ? this.position(at + count) : this;
  }

  #putMany(index: number | undefined, source: unknown, offset = 0, length?: number): this {
    const isView = source instanceof ViewBuffer;
    if (isView && source.#kind !== this.#kind) throw wrongType("put", "a view of the same type", source);
    const total = isView ? source.limit() : countValues("put", source);
    const count = checkRange("put", total, offset, length);
    const at = this.peekAt("put", index, count, BufferOverflowException);
    const opened = this.#open("put");
    const [coder, call] = opened;
    const given = isView
      ? source.#copy("put", offset, count)
      : count < total
        ? sliceOf(coder, source, offset, offset + count)
        : source;
    const values = this.#encodable(opened, given, count);
    coder.encode(call, values, this.#bytesAt(at, count), count);
    return index === undefined ? this.position(at + count) : this;
  }

  /** The values as the codec takes them. A single `put` takes more, such as 0xff00ff00 for an int. */
  #encodable(opened: readonly [Coder, Call], values: unknown, count: number): unknown {
    const { wrap } = this.#kind;
    // Chars in a plain array are mostly strings, which the codec would only refuse.
    if ((this.#kind as unknown) !== CHARS || !Array.isArray(values)) {
      try {
        checkEncodable(opened, values, count);
        return values;
      } catch (error) {
        if (!wrap) throw error;
      }
    }
    const wrapped: unknown[] = [];
    for (let index = 0; index < count; index++) wrapped.push(wrap?.((values as unknown[])[index]));
    checkEncodable(opened, wrapped, count);
    return wrapped;
  }
}

const tooMany = (args: readonly unknown[]): Error =>
  new TypeError(
    `put: no overload takes these ${args.length} arguments; an offset and a length go with an array, or with an index and a view`,
  );
