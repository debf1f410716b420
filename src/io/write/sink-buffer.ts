import { closedError } from "../errors.js";
import { PIECE_BYTES } from "../page.js";
import { type Answer, ByteWriter, type Outlet } from "./byte-writer.js";

/** A sink or an input that can fail while no call is waiting for it. */
export interface Watchable {
  /** Reports such a failure, until the result is called. */
  watch?(onFailure: (error: unknown) => void): (() => void) | undefined;
}

/** An outside sink behind one set of calls. adapters/ has one for each kind. */
export interface Channel extends Watchable {
  /** Takes some or all of the bytes, which are only lent, and returns how many. If it throws, it took none. */
  write(bytes: Uint8Array): number;
  /** Answers when the sink has taken everything so far. */
  taken(): Answer;
  flush(): Answer;
  /** `isWhole` is false if the last write threw, so that there is nothing to flush. */
  close(isWhole: boolean): Answer;
  /** Lets go of the sink without closing it, and answers when it has taken everything. */
  release(flushes: boolean): Answer;
}

const FIRST_BUFFER_BYTES = 256;

/** Gathers a cursor's bytes, and gives them to a channel `size` at a time. */
export class SinkBuffer implements Outlet, Watchable {
  readonly writer: ByteWriter = new ByteWriter(this);
  readonly #channel: Channel;
  readonly #size: number;
  /** Once closed, the answer that every later call gets too. */
  #ending: { answer: Answer } | undefined;

  constructor(channel: Channel, size = PIECE_BYTES) {
    this.#channel = channel;
    this.#size = size;
  }

  makeRoom(needed: number, total: number): void {
    if (this.#ending) throw closedError("write");
    const { writer } = this;
    if (writer.position + total > this.#size) this.#drain();
    const wanted = Math.max(writer.position + total, 2 * writer.limit, FIRST_BUFFER_BYTES);
    const capacity = Math.max(Math.min(wanted, this.#size), writer.position + needed);
    if (capacity !== writer.limit) writer.resize(capacity);
  }

  contents(): undefined {}

  taken(): Answer {
    if (this.#ending) return this.#ending.answer;
    this.#drain();
    return this.#channel.taken();
  }

  flush(): Answer {
    if (this.#ending) return this.#ending.answer;
    this.#drain();
    return this.#channel.flush();
  }

  watch(onFailure: (error: unknown) => void): (() => void) | undefined {
    return this.#channel.watch?.(onFailure);
  }

  /** Closes the sink even if the last write throws, and then throws that. */
  close(): Answer {
    return this.#end((isWhole) => this.#channel.close(isWhole));
  }

  release(): Answer {
    return this.#end((isWhole) => this.#channel.release(isWhole));
  }

  #end(finish: (isWhole: boolean) => Answer): Answer {
    if (this.#ending) return this.#ending.answer;
    this.#ending = { answer: undefined };
    try {
      this.#drain();
    } finally {
      this.writer.limit = -1;
      this.#ending.answer = finish(this.writer.position === 0);
    }
    return this.#ending.answer;
  }

  /** If the sink throws, the bytes that it has not taken stay buffered for the next attempt. */
  #drain(): void {
    const { writer } = this;
    if (writer.position === 0) return;
    const { bytes, position } = writer;
    let done = 0;
    try {
      while (done < position) done += this.#channel.write(bytes.subarray(done, position));
    } finally {
      bytes.copyWithin(0, done, position);
      writer.position = position - done;
    }
    if (writer.limit > this.#size) writer.resize(this.#size);
  }
}
