import type { Answer } from "../write/byte-writer.js";
import type { Channel } from "../write/sink-buffer.js";
import { asBuffer } from "./node-stream.js";
import type { ShortWrites } from "./short-writes.js";
import { claim, holdUntilClaimed } from "./unheard.js";
import { watchWebStream } from "./web-failure.js";

/** Where a writer puts its bytes. Each method may return a promise. */
export interface Sink {
  /** May keep or transfer `bytes`. It must take them all, unless it returns a promise for a count. */
  write(bytes: Uint8Array<ArrayBuffer>): unknown;
  flush?(): unknown;
  close?(): unknown;
}

/** Calls that reach a sink in the order they were made. */
export interface CallQueue {
  /** Settles, and never rejects, when every call so far has been answered. Set if the sink answers later. */
  answered?: Promise<unknown>;
  unanswered: number;
  readonly writes: ShortWrites;
  /** The sink has a queue of its own, so a call need not wait for the last. */
  readonly queues?: boolean;
}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown>)?.then === "function";

/**
 * Any object with a `write`. Until it returns a promise, calls and errors pass straight through. From
 * then on each call waits for the last, and the first error ends the writing.
 */
export class PlainSinkChannel implements Channel {
  #failure: { error: unknown } | undefined;
  /** How many promises that the program holds have yet to settle. */
  #awaited = 0;

  constructor(
    private readonly sink: Sink,
    private readonly calls: CallQueue,
    private readonly onRelease?: () => void,
  ) {}

  write(bytes: Uint8Array): number {
    const { length } = bytes;
    if (this.#failure) return length;
    // Node's `Utf8Stream` has none of a stream's state, but takes only a Buffer.
    const copy = "flushSync" in this.sink && "on" in this.sink ? asBuffer(bytes.slice()) : bytes.slice();
    this.#call(() => {
      if (this.#failure) return;
      const answer = this.sink.write(copy);
      return isThenable(answer) && this.calls.writes.finish(answer, copy, length);
    });
    return length;
  }

  flush(): Answer {
    this.#flushSink();
    return this.taken();
  }

  close(isWhole: boolean): Answer {
    try {
      if (isWhole) this.#flushSink();
    } finally {
      if (typeof this.sink.close === "function") this.#call(() => this.sink.close?.());
    }
    return this.taken();
  }

  release(flushes: boolean): Answer {
    if (flushes) this.#flushSink();
    this.onRelease?.();
    return this.taken();
  }

  taken(): Answer {
    if (!this.calls.answered) return undefined;
    this.#awaited++;
    return this.calls.answered.then(() => {
      this.#awaited--;
      if (this.#failure) throw claim(this.#failure);
    });
  }

  watch(onFailure: (error: unknown) => void): (() => void) | undefined {
    const { closed } = this.sink as { closed?: unknown };
    return this.calls.queues && closed instanceof Promise ? watchWebStream(closed, onFailure) : undefined;
  }

  #flushSink(): void {
    if (typeof this.sink.flush === "function")
      this.#call(() => (this.#failure ? undefined : this.sink.flush?.()));
  }

  #call(call: () => unknown): void {
    const { calls } = this;
    const earlier = calls.answered;
    const mustWait = calls.unanswered > 0 && !calls.queues;
    const answer = !earlier ? call() : mustWait ? earlier.then(call) : (async () => call())();
    if (!isThenable(answer)) return;
    calls.unanswered++;
    const settled = Promise.resolve(answer).then(undefined, (error) => {
      if (this.#failure) return;
      this.#failure = { error };
      if (this.#awaited === 0) holdUntilClaimed(this.#failure);
    });
    calls.answered = Promise.all([earlier, settled]).then(() => calls.unanswered--);
  }
}
