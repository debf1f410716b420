import { toBytes } from "../../support/check.js";
import { type AsyncInput, type Chunks, openChunks } from "../adapters/async-inputs.js";
import { ignore } from "../adapters/unheard.js";
import { closedError } from "../errors.js";
import { transfer } from "../read/bulk-reads.js";
import type { ByteReader } from "../read/byte-reader.js";
import { SourceBuffer } from "../read/source-buffer.js";
import type { Channel } from "../write/sink-buffer.js";

/**
 * How long a transfer goes on after one side has failed while it waits for the other. A busy sink may yet take the
 * bytes that have arrived, and the source may yet end with nothing more for a sink that has closed.
 */
const GRACE_MS = 200;

const readers = new WeakMap<AsyncInput, AsyncReader>();

/** Feeds a read cursor from chunks that arrive in their own time, and keeps reads in order. */
export class AsyncReader {
  readonly #buffer = new SourceBuffer();
  readonly cursor: ByteReader = this.#buffer.reader;
  readonly #where: string;
  readonly #chunks: Chunks;
  #ended = false;
  #closing: Promise<void> | undefined;
  /** Kept, as a failed iterator reports a clean end from then on. */
  #failure: { error: unknown } | undefined;
  /** Wakes the read that is waiting for a chunk, if one is. */
  #wake: (() => void) | undefined;
  /** A transfer that has failed may leave a chunk on its way, which the next read then waits for. */
  #isReceiving = false;
  /** Rejects the transfer that is under way, if one is. */
  #interrupt: ((error: unknown) => void) | undefined;
  #lastTurn: Promise<void> = Promise.resolve();
  #turns = 0;

  /** Readers of one input share this, so that each goes on where the last has stopped. */
  static of(where: string, input: AsyncInput): AsyncReader {
    const known = readers.get(input);
    if (known && !known.#closing && !known.#chunks.startsAfresh?.()) return known;
    const reader = new AsyncReader(where, input);
    readers.set(input, reader);
    return reader;
  }

  private constructor(where: string, input: AsyncInput) {
    this.#where = where;
    this.#chunks = openChunks(where, input);
  }

  /** Runs `read` after every read that was made before it. */
  inTurn<Value>(read: () => Promise<Value>): Promise<Value> {
    this.#turns++;
    const result = this.#lastTurn.then(read).finally(() => this.#turns--);
    this.#lastTurn = result.then(ignore, ignore);
    this.#chunks.begin?.();
    return result;
  }

  /** Calls `read` on `self` in its turn, once `count` bytes have arrived or the input has ended. */
  async whenArrived<Self, Value>(count: number, read: (this: Self) => Value, self: Self): Promise<Value> {
    if (this.#turns === 0 && this.#buffer.arrived >= count) return read.call(self);
    return this.inTurn(async () => {
      await this.has(count);
      return read.call(self);
    });
  }

  /** Whether `count` more bytes exist, in which case the cursor can get them. Call it only within a turn. */
  async has(count: number): Promise<boolean> {
    while (this.#buffer.arrived < count) {
      this.#buffer.checkOpen();
      if (this.#failure) throw this.#failure.error;
      if (this.#ended) return false;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        if (!this.#isReceiving) this.#receive();
      });
    }
    return true;
  }

  /**
   * Gives `channel` all that is left, at its pace. It rejects if either side fails, even while it waits for
   * the other. Call it only within a turn.
   */
  async transferTo(channel: Channel): Promise<number> {
    let count = 0;
    let isOver = false;
    const copy = async (): Promise<void> => {
      while ((await this.has(1)) && !isOver) {
        count += transfer(this.cursor, channel);
        await channel.taken();
        if (isOver) return;
      }
      // A sink that was given nothing may yet fail to open.
      if (count === 0 && !isOver) await channel.taken();
    };
    const stops: ((() => void) | undefined)[] = [];
    // A program often destroys one side when the other fails, and that must not hide the cause.
    let firstFailure: unknown;
    try {
      await new Promise((resolve, reject) => {
        this.#interrupt = reject;
        const onFailure = (error: unknown): void => {
          if (isOver) return;
          firstFailure ??= error;
          const timer = setTimeout(reject, GRACE_MS, error);
          stops.push(() => clearTimeout(timer));
        };
        // A sink tells of its failure through a promise. So does the input, to keep the two in their order.
        const onInputFailure = (error: unknown): unknown =>
          this.#ended || Promise.reject(error).catch(onFailure);
        stops.push(channel.watch?.(onFailure), this.#chunks.watch?.(onInputFailure));
        copy().then(resolve, reject);
      });
    } catch (error) {
      // The sink may have stalled, so this is not awaited.
      channel.release(false)?.catch(ignore);
      throw firstFailure ?? error;
    } finally {
      isOver = true;
      this.#interrupt = undefined;
      for (const stop of stops) stop?.();
    }
    await channel.release(false);
    return count;
  }

  close(): Promise<void> {
    // Only the first call reports a failure to cancel.
    if (this.#closing) return this.#closing.catch(ignore);
    this.#buffer.close();
    this.#wake?.();
    this.#interrupt?.(closedError("transferTo"));
    // A failed input only repeats its error.
    this.#closing = this.#chunks.cancel().then(ignore, this.#failure && ignore);
    return this.#closing;
  }

  async #receive(): Promise<void> {
    this.#isReceiving = true;
    try {
      const { done, value } = await this.#chunks.next();
      if (done) this.#ended = true;
      else if (!this.#closing) this.#buffer.append(toBytes(this.#where, value));
    } catch (error) {
      this.#failure = { error };
    }
    this.#isReceiving = false;
    this.#wake?.();
  }
}
