import type { Channel } from "../write/sink-buffer.js";
import { type Http2Stream, hasSentAll, http2StreamOf } from "./http.js";
import {
  asBuffer,
  declaredLength,
  emitsClose,
  isWritableEnded,
  isWritableFinished,
  queuedLength,
} from "./node-stream.js";
import { nextTurn, poll } from "./poll.js";
import { ignoreFailure, warnOf } from "./unheard.js";
import { Waiters } from "./waiters.js";
import { WatchedPromise } from "./watched-promise.js";
import {
  type Callback,
  flushOf,
  isMinipass,
  isOpening,
  isSerialPort,
  type NodeWritable,
  type StreamClass,
  takesCallback,
} from "./writable-kinds.js";

const CLOSED_EARLY = "the stream was closed before it had taken every byte";

const channels = new WeakMap<NodeWritable, NodeWritableChannel>();

/**
 * A Node stream, which gets each write at once, as it has a queue of its own. A write counts as taken when its
 * callback comes. Where none is to be expected, it also counts when the stream has drained and holds nothing.
 */
export class NodeWritableChannel implements Channel {
  readonly #stream: NodeWritable;
  readonly #class: StreamClass;
  readonly #http2: Http2Stream | undefined;
  #writes = 0;
  #taken = 0;
  #length = 0;
  /** The `write` that has been seen to call back. The program may put another in its place. */
  #confirmedWrite: unknown;
  /** Whether `write` has asked us to wait for "drain". */
  #needsDrain = false;
  #hearsDrain = false;
  readonly #waiters = new Waiters();
  #isListening = false;
  /** A serial port closes without being destroyed, and may open again, so this lasts only while we listen. */
  #heardClose = false;
  #stopPolling: (() => void) | undefined;
  #liftedCorks = 0;
  /** From when we lift a cork until a write calls back. pg-copy-streams corks itself until its `flush` can work. */
  #mayBeUnready = false;
  /** The stream's last channel, which has failed, and listens for its error until this one does. */
  #earlier: NodeWritableChannel | undefined;
  /** With the promises that it has rejected. If the program looks at one, it has heard. */
  #failure: { readonly error: unknown; readonly promises: WatchedPromise[]; wasEmitted?: true } | undefined;

  /** Writers on one stream share a channel, and so its listeners, until it fails. */
  static of(stream: NodeWritable): Channel {
    const known = channels.get(stream);
    const channel = known && !known.#failure ? known : new NodeWritableChannel(stream, known);
    channels.set(stream, channel);
    return channel;
  }

  private constructor(stream: NodeWritable, earlier: NodeWritableChannel | undefined) {
    this.#stream = stream;
    // One that has never listened is left out, or they would form a chain.
    this.#earlier = earlier && (earlier.#earlier ?? earlier);
    this.#class = Object(stream.constructor);
    this.#http2 = http2StreamOf(stream);
    // A stream from npm may keep no record of an error that comes while no promise is open.
    if (this.#class.errorMonitor) stream.on(this.#class.errorMonitor, this.#onAnyError);
  }

  write(bytes: Uint8Array): number {
    if (this.#failure) return bytes.length;
    const stream = this.#stream;
    const isTooLate = isWritableEnded(stream);
    const chunk = asBuffer(bytes.slice());
    const isFull = this.#send((callback) => {
      // Node takes the callback in either place. An override may look in only one, or pass on only two arguments.
      const hasRoom = stream.write(chunk, callback, callback);
      if (!isTooLate) this.#class.drained?.(stream).then(() => stream.destroying || callback());
      return hasRoom === false;
    });
    this.#length += bytes.length;
    // A stream that does not call back drops such a write in silence.
    if (isTooLate) nextTurn(() => this.#fail(new Error("write after end")));
    if (!isFull || this.#failure) return bytes.length;
    // Middleware may move this listener to another stream, from which it cannot be removed, so it is added once.
    if (!this.#hearsDrain) stream.on("drain", this.#onDrain);
    this.#needsDrain = this.#hearsDrain = true;
    return bytes.length;
  }

  flush(): Promise<void> {
    const stream = this.#stream;
    const flush = isWritableEnded(stream) ? undefined : flushOf(stream);
    if (flush && flush.length > 0 && !isMinipass(stream)) return this.#flushWithCallback();
    flush?.call(stream);
    return this.taken();
  }

  close(): Promise<void> {
    const stream = this.#stream;
    if (typeof stream.close !== "function") return this.flush();
    if (isSerialPort(stream)) this.flush();
    return this.#until(() => {
      if (isSerialPort(stream) && this.#waiters.hasQueue) return false;
      // If an HTTP/2 stream ends with its last bytes, it is destroyed before it answers, as if it were cut off.
      // And the end would overtake bytes that an override holds outside the stream's queue.
      const endsLater = this.#http2 || (this.#expectsCallback && queuedLength(stream) === 0);
      if (endsLater && this.#taken < this.#writes) return false;
      if (!isWritableEnded(stream) && !isWritableFinished(stream) && !stream.destroyed) stream.end?.();
      if (this.#http2?.destroyed) return true;
      return isWritableFinished(stream) && !(stream.autoClose && stream.closed === false);
    });
  }

  release(flushes: boolean): Promise<void> {
    return flushes ? this.flush() : this.taken();
  }

  taken(): Promise<void> {
    const writes = this.#writes;
    return this.#until(() => this.#hasTaken(writes), true);
  }

  watch(onFailure: (error: unknown) => void): () => void {
    let isWanted = true;
    const isOver = (): boolean =>
      (this.#isClosed && !this.#isCutOff) || (this.#heardClose && this.#hasTaken(this.#writes));
    const onOver = (): void => {
      // A sink that has all it expects fails only if more is written.
      if (isWanted && !this.#isComplete)
        onFailure(new Error("the sink was closed before the source had ended"));
    };
    this.#until(() => !isWanted || isOver()).then(onOver, onFailure);
    return () => {
      isWanted = false;
      this.#settle();
    };
  }

  /**
   * The stream's `flush` may be what releases a write, so it is called at once. It may also know nothing of the writes
   * in the queue, so its callback confirms none of them, and it is called again as they go through.
   */
  #flushWithCallback(): Promise<void> {
    const [stream, writes] = [this.#stream, this.#writes];
    let [isAsking, isLast, takenWhenAsked] = [false, false, -1];
    const mayAskEarly = (): boolean =>
      this.#taken > takenWhenAsked && !this.#mayBeUnready && !isSerialPort(stream);
    const onAnswer = (error: unknown): void => {
      isAsking = false;
      if (error || this.#isCutOff) this.#fail(error);
      else this.#settle();
    };
    const ask = (): void => {
      [isAsking, takenWhenAsked] = [true, this.#taken];
      const flush = flushOf(stream);
      new Promise((answer) => (flush ? flush.call(stream, answer) : answer(undefined))).then(
        onAnswer,
        onAnswer,
      );
      isLast = isQueued || this.#hasTaken(writes) || !queuedLength(stream) || !this.#expectsCallback;
    };
    // zlib puts a flush into its queue, where it marks a place in the output.
    const isQueued = "_transform" in stream;
    if (isQueued || mayAskEarly()) ask();
    return this.#until(() => {
      const isTaken = this.#hasTaken(writes);
      if (isTaken && isWritableFinished(stream)) return true;
      if (isLast) return isTaken && !(isAsking && this.#expectsCallback);
      if (isAsking || !(isTaken || mayAskEarly())) return false;
      isAsking = true;
      // A write that it releases calls `settle`, which a waiter must not.
      Promise.resolve()
        .then(ask)
        .then(() => this.#settle());
      return false;
    }, true);
  }

  #hasTaken(writes: number): boolean {
    // With no write to fail, only the stream's state shows that it has opened.
    if (this.#writes === 0) return !isOpening(this.#stream);
    return this.#taken >= writes && !(this.#needsDrain && this.#stream.paused === true);
  }

  #send<Result>(call: (callback: Callback) => Result): Result {
    const count = ++this.#writes;
    const { write } = this.#stream;
    try {
      return call((error) => {
        // A socket reports a write that its destruction cut off as a success.
        if (error || this.#isCutOff) return this.#fail(error);
        this.#confirmedWrite = write;
        this.#mayBeUnready = false;
        this.#taken = Math.max(this.#taken, count);
        this.#settle();
      });
    } catch (error) {
      if (this.#writes === count) this.#writes--;
      throw error;
    }
  }

  get #callsBack(): boolean {
    return this.#confirmedWrite === this.#stream.write;
  }

  get #expectsCallback(): boolean {
    return this.#callsBack || !!this.#class.drained || takesCallback(this.#stream);
  }

  get #isClosed(): boolean {
    return this.#heardClose || !!(this.#http2 ?? this.#stream).destroyed;
  }

  /** Whether it has finished, or is an HTTP message with its whole body, after which the peer may hang up. */
  get #isComplete(): boolean {
    const [stream, http2] = [this.#stream, this.#http2];
    if (this.#length === declaredLength(stream)) return true;
    return http2 ? hasSentAll(http2) : isWritableFinished(stream);
  }

  get #isCutOff(): boolean {
    const [stream, http2] = [this.#stream, this.#http2];
    if (http2) return (!!http2.destroyed || http2.aborted) && !hasSentAll(http2);
    if ("setHeader" in stream && stream.socket?.destroyed) return true;
    const isClosed = stream.destroyed || (this.#heardClose && stream.writableFinished === false);
    return !!isClosed && !isWritableFinished(stream);
  }

  /** Whether the stream may take the bytes, or be destroyed, with no callback and no event. */
  get #needsPolling(): boolean {
    const announcesClose = emitsClose(this.#stream) || "setHeader" in this.#stream;
    const announcesProgress = this.#callsBack || this.#needsDrain || this.#hasTaken(this.#writes);
    return !(announcesClose && announcesProgress);
  }

  #until(isDone: () => boolean, queues = false): Promise<void> {
    if (this.#failure?.promises[0]) return this.#failure.promises[0];
    const promise: WatchedPromise = new WatchedPromise((resolve, reject) =>
      this.#waiters.add(() => {
        if (!this.#failure && !isDone()) return false;
        this.#failure?.promises.push(promise);
        this.#failure ? reject(this.#failure.error) : resolve();
        return true;
      }, queues),
    );
    ignoreFailure(promise);
    // After a failure we listen on, as the stream may be about to emit the error that the promise carries.
    this.#listen(true);
    if (this.#needsPolling || this.#isCutOff || isWritableFinished(this.#stream)) this.#pollUntilSettled();
    else this.#settle();
    // A program that corks a stream for one turn only is left to uncork it.
    if (this.#stream.writableCorked) setTimeout(this.#liftCorks);
    return promise;
  }

  /** Judges by the stream's state, once the callbacks and the errors that are on their way have come. */
  readonly #pollUntilSettled = (): void => {
    this.#stopPolling?.();
    this.#settle();
    if (this.#waiters.isEmpty) return;
    this.#stopPolling = poll(() => {
      const isOver = isWritableFinished(this.#stream) || this.#http2?.destroyed;
      if (isOver) this.#needsDrain = false;
      const isEmpty = isOver || !(this.#expectsCallback || this.#needsDrain || queuedLength(this.#stream));
      if (isEmpty && !this.#isCutOff) this.#taken = this.#writes;
      this.#settle();
      if (!this.#waiters.isEmpty && this.#isCutOff) this.#fail(undefined);
      else if (!this.#needsPolling) this.#stopPolling?.();
    });
  };

  readonly #onClose = (): void => {
    this.#heardClose = true;
    this.#pollUntilSettled();
  };

  readonly #onDrain = (): void => {
    this.#needsDrain = false;
    if (this.#needsPolling) this.#pollUntilSettled();
  };

  readonly #onAnyError = (error: unknown): void => {
    if (this.#taken < this.#writes) this.#fail(error);
    if (this.#failure) this.#failure.wasEmitted = true;
  };

  readonly #onError = (error: unknown): void => {
    this.#fail(error);
    if (this.#failure) this.#failure.wasEmitted = true;
    this.#listen(false);
    // With no listener but this one, Node would have thrown it.
    if (this.#stream.listenerCount("error") > 0) return;
    this.#unlessHeard(() => {
      throw error;
    });
  };

  readonly #liftCorks = (): void => {
    const corks = this.#waiters.isEmpty ? 0 : (this.#stream.writableCorked ?? 0);
    this.#liftedCorks += corks;
    if (corks > 0) this.#mayBeUnready = true;
    for (let count = 0; count < corks; count++) this.#stream.uncork?.();
  };

  #fail(cause: unknown): void {
    if (this.#failure) return;
    const { errored } = this.#stream;
    const error = errored ?? cause ?? new Error(CLOSED_EARLY);
    this.#failure = { error, promises: [] };
    if (this.#class.errorMonitor) this.#stream.removeListener(this.#class.errorMonitor, this.#onAnyError);
    this.#stream.removeListener("drain", this.#onDrain);
    this.#settle();
    // The stream itself stays silent about a write that comes after its end.
    if (!errored) this.#unlessHeard(() => this.#failure?.wasEmitted || warnOf(error));
  }

  #settle(): void {
    const stream = this.#stream;
    if (stream.errored) this.#fail(undefined);
    this.#waiters.settle();
    if (!this.#waiters.isEmpty) return;
    if (!this.#failure) this.#listen(false);
    this.#stopPolling?.();
    // A stream ignores a spare `uncork` from the program. An HTTP message counts it, and is then stuck.
    for (; this.#liftedCorks > 0; this.#liftedCorks--)
      if ("setHeader" in stream && !stream.writableEnded) stream.cork?.();
  }

  /** Listens only while a promise is open, so that at other times an error is the program's own affair. */
  #listen(isWanted: boolean): void {
    if (isWanted === this.#isListening) return;
    this.#isListening = isWanted;
    this.#heardClose = false;
    if (this.#earlier) this.#earlier.#listen(false);
    this.#earlier = undefined;
    const method = isWanted ? "prependListener" : "removeListener";
    this.#stream[method]("error", this.#onError);
    this.#stream[method]("finish", this.#pollUntilSettled);
    this.#stream[method]("close", this.#onClose);
    // An HTTP/2 stream that the peer has reset stays open until its input has been read.
    this.#http2?.[method]("aborted", this.#pollUntilSettled);
  }

  #unlessHeard(report: () => void): void {
    setTimeout(() => this.#failure?.promises.some(({ watch }) => watch.isWatched) || report());
  }
}
