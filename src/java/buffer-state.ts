import { namedError } from "../io/errors.js";
import { checkInteger } from "../support/check.js";

type Exception = new (message: string) => Error;

const NO_MARK = -1;

/** `java.nio.Buffer`: 0 ≤ mark ≤ position ≤ limit ≤ capacity. A value that breaks this is a RangeError. */
export class BufferState {
  readonly #capacity: number;
  #limit: number;
  #position = 0;
  #mark = NO_MARK;

  /** What it counts, as its errors say. */
  readonly #unit: string;

  protected constructor(capacity: number, unit = "bytes") {
    this.#unit = unit;
    this.#capacity = capacity;
    this.#limit = capacity;
  }

  capacity(): number {
    return this.#capacity;
  }

  position(): number;
  position(position: number): this;
  position(...given: number[]): number | this {
    if (given.length === 0) return this.#position;
    return this.#set(checkInteger("position", "position", given[0], 0, this.#limit), this.#limit);
  }

  limit(): number;
  limit(limit: number): this;
  limit(...given: number[]): number | this {
    if (given.length === 0) return this.#limit;
    const limit = checkInteger("limit", "limit", given[0], 0, this.#capacity);
    return this.#set(Math.min(this.#position, limit), limit);
  }

  remaining(): number {
    return this.#limit - this.#position;
  }

  hasRemaining(): boolean {
    return this.#position < this.#limit;
  }

  mark(): this {
    this.#mark = this.#position;
    return this;
  }

  /** Returns to the mark. Throws an Error named InvalidMarkException if there is none. */
  reset(): this {
    if (this.#mark === NO_MARK) throw namedError("InvalidMarkException", "reset: no mark is set");
    return this.#set(this.#mark, this.#limit);
  }

  clear(): this {
    return this.#restart(this.#capacity);
  }

  flip(): this {
    return this.#restart(this.#position);
  }

  rewind(): this {
    return this.#restart(this.#limit);
  }

  /**
   * Where `size` items start: at `index`, or else at the position, which moves past them.
   * @internal
   */
  protected locate(where: string, index: unknown, size: number, Exception: Exception): number {
    if (index !== undefined) return this.peekAt(where, index, size, Exception);
    const at = this.#position;
    if (at + size > this.#limit) this.peekAt(where, index, size, Exception);
    this.#position = at + size;
    return at;
  }

  /**
   * As `locate`, but the position stays.
   * @internal
   */
  protected peekAt(where: string, index: unknown, size: number, Exception: Exception): number {
    const at = index === undefined ? this.#position : checkInteger(where, "index", index);
    if (at + size <= this.#limit) return at;
    throw index === undefined
      ? new Exception(
          `${where}: wanted ${size} ${this.#unit} at position ${at}, but ${this.remaining()} left`,
        )
      : new RangeError(`${where}: ${size} ${this.#unit} at index ${at} pass the limit of ${this.#limit}`);
  }

  /** @internal */
  protected checkSliceRange(index: number, length: number): void {
    checkInteger("slice", "index", index, 0, this.#limit);
    checkInteger("slice", "length", length, 0, this.#limit - index);
  }

  /** @internal */
  protected copyStateTo<Other extends BufferState>(other: Other): Other {
    other.#mark = this.#mark;
    return other.#set(this.#position, this.#limit);
  }

  #restart(limit: number): this {
    this.#mark = NO_MARK;
    return this.#set(0, limit);
  }

  #set(position: number, limit: number): this {
    if (this.#mark > position) this.#mark = NO_MARK;
    this.#position = position;
    this.#limit = limit;
    return this;
  }
}
