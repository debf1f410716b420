import type { Answer } from "../byte-writer.js";
import type { Channel } from "../sink-buffer.js";
import { claim, holdUntilClaimed } from "./unheard.js";

/** Where a writer puts its bytes. Each method may return a promise. */
export interface Sink {
  /** May keep or transfer `bytes`: the writer never touches them again. */
  write(bytes: Uint8Array<ArrayBuffer>): unknown;
  flush?(): unknown;
  close?(): unknown;
}

interface Traits {
  /** The sink is known to answer with promises, before it has given one. */
  readonly answersLater?: boolean;
  /** The sink has a queue of its own, so a call need not wait for the last. */
  readonly queues?: boolean;
  readonly onRelease?: () => void;
}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown>)?.then === "function";

/** A `FileHandle` may take only some of the bytes, and says so in its answer. */
function writeAll(sink: Sink, bytes: Uint8Array<ArrayBuffer>): unknown {
  const { length } = bytes;
  const answer = sink.write(bytes);
  if (!isThenable(answer)) return undefined;
  return answer.then((result) => {
    const taken = (result as { bytesWritten?: unknown })?.bytesWritten;
    if (typeof taken !== "number" || taken >= length) return undefined;
    if (taken <= 0 || bytes.length < length)
      throw new Error(`the sink took only ${taken} of ${length} bytes`);
    return writeAll(sink, bytes.slice(taken));
  });
}

/**
 * Any object with a `write`. Until it returns a promise, calls and errors pass straight through. From
 * then on each call waits for the last, and the first error ends the writing.
 */
export class PlainSinkChannel implements Channel {
  readonly #sink: Sink;
  readonly #traits: Traits;
  /** Settles, and never rejects, when every call so far has been answered. Set if the sink answers later. */
  #answered: Promise<void> | undefined;
  #unanswered = 0;
  #failure: { error: unknown } | undefined;
  /** How many promises that the program holds have yet to settle. */
  #awaited = 0;

  constructor(sink: Sink, traits: Traits = {}) {
    this.#sink = sink;
    this.#traits = traits;
    if (traits.answersLater) this.#answered = Promise.resolve();
  }

  write(bytes: Uint8Array): void {
    if (this.#failure) return;
    const copy = bytes.slice();
    this.#call(() => this.#failure ?? writeAll(this.#sink, copy));
  }

  flush(): Answer {
    this.#flushSink();
    return this.taken();
  }

  close(isWhole: boolean): Answer {
    try {
      if (isWhole) this.#flushSink();
    } finally {
      if (typeof this.#sink.close === "function") this.#call(() => this.#sink.close?.());
    }
    return this.taken();
  }

  release(flushes: boolean): Answer {
    if (flushes) this.#flushSink();
    this.#traits.onRelease?.();
    return this.taken();
  }

  #flushSink(): void {
    if (typeof this.#sink.flush === "function") this.#call(() => this.#failure ?? this.#sink.flush?.());
  }

  #call(call: () => unknown): void {
    const earlier = this.#answered;
    let answer: unknown;
    if (!earlier) answer = call();
    else if (this.#unanswered > 0 && !this.#traits.queues) answer = earlier.then(call);
    else answer = new Promise((resolve) => resolve(call()));
    if (!isThenable(answer)) return;
    this.#unanswered++;
    const settled = Promise.resolve(answer).then(undefined, (error) => this.#fail(error));
    this.#answered = Promise.all([earlier, settled]).then(() => void this.#unanswered--);
  }

  #fail(error: unknown): void {
    if (this.#failure) return;
    this.#failure = { error };
    if (this.#awaited === 0) holdUntilClaimed(this.#failure);
  }

  taken(): Answer {
    if (!this.#answered) return undefined;
    this.#awaited++;
    return this.#answered.then(() => {
      this.#awaited--;
      if (!this.#failure) return;
      claim(this.#failure);
      throw this.#failure.error;
    });
  }
}
