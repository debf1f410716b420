import { keepEarlyChunks } from "./early-chunks.js";
import { contentLengthOf, type Http2Stream, hasSentAll, http2StreamOf, watchInput } from "./http.js";
import {
  emitsClose,
  isDumped,
  isInputComplete,
  isReadableEnded,
  type NodeStream,
  sendingMark,
} from "./node-stream.js";
import { poll } from "./poll.js";
import { ignore, warnIfExitCuts, warnOf } from "./unheard.js";

/** `method` and `complete` are on a request that a server has received. */
type Extras = "method" | "complete" | "readableLength" | "readableEncoding" | "encoding" | "bytesWritten";
type Methods = Partial<Record<"read" | "pause" | "resume" | "destroy", (size?: number) => unknown>>;
type NodeReadable = NodeStream & Methods & Partial<Record<Extras, unknown>>;

/** Whether `pipeline` would read it through its events. */
export const isNodeReadable = (input: object): input is NodeReadable =>
  "pipe" in input && "on" in input && ("resume" in input || !(Symbol.asyncIterator in input));

const isRequest = ({ method }: NodeReadable): boolean => typeof method === "string";

/** How long a closed connection waits for its peer to close too: this much silence, or this much in all. */
const QUIET_MS = 500;
const LINGER_MS = 3000;
/** How long `cancel` waits for a peer that seems to take none of the output. */
const STALL_MS = 3000;
/** Node cancels an HTTP/2 stream by ending it and, a turn later, resetting it. The end waits this many turns. */
const RESET_TURNS = 2;

/** Reads a Node stream without its iterator, which destroys it at the end, and a reply with it. */
export class NodeChunks {
  readonly #stream: NodeReadable;
  readonly #http2: Http2Stream | undefined;
  readonly #closedBy: ReturnType<typeof watchInput> | undefined;
  /** How many bytes the reader must get, or Infinity if some are known to be lost. */
  #owed = 0;
  /** Set for Node's own `Readable` and its copies, which are pulled with `read`. Any other pushes "data". */
  readonly #takeEarly: (() => unknown[]) | undefined;
  #queue: unknown[] = [];
  #received = 0;
  #phase: "unread" | "reading" | "missed" | "cancelled" = "unread";
  /** What the stream has emitted, up to its first error, as an end that follows one is no clean end. */
  readonly #events = new Map<string, unknown>();
  readonly #waiting = new Set<() => void>();
  readonly #listeners = ["end", "error", "close", "finish", "aborted"].map((event) => {
    const record = (value: unknown): void => {
      if (!this.#events.has("error")) this.#events.set(event, value);
      this.#wake();
    };
    return [event, record] as const;
  });

  /** Listens at once, so that an error that comes before the first read is kept for it. */
  constructor(stream: NodeReadable) {
    this.#stream = stream;
    this.#http2 = http2StreamOf(stream);
    this.#closedBy = this.#http2 && watchInput(this.#http2);
    if (isReadableEnded(stream)) this.#events.set("end", undefined);
    for (const entry of this.#listeners) stream.on(...entry);
    const miss = (): void => {
      this.#phase = "missed";
    };
    if ("readableFlowing" in stream && stream.read) this.#takeEarly = keepEarlyChunks(stream, miss);
    // A stream with no `read` has no buffer either. Nor does a request listen to its HTTP/2 stream until it is read.
    const unbuffered = !stream.read ? stream : this.#http2 === stream ? undefined : this.#http2;
    unbuffered?.prependListener("data", (chunk) => {
      if (this.#phase !== "unread") return;
      if (unbuffered.listenerCount("data") === 1) this.#queue.push(chunk);
      else if (unbuffered === stream) miss();
    });
  }

  begin(): void {
    if (this.#phase !== "unread") return;
    const stream = this.#stream;
    this.#phase = "reading";
    if (isDumped(stream)) this.#owed = contentLengthOf(stream) ?? Infinity;
    else if (this.#http2 && !stream.readableDidRead) this.#owed = contentLengthOf(stream) ?? 0;
    if (!this.#takeEarly) return void stream.on("data", this.#onData);
    this.#queue = this.#queue.concat(this.#takeEarly());
    stream.on("readable", this.#onReadable);
    // A server counts a request as being read, and keeps its body, only once it has been asked for more than it has.
    if (!isRequest(stream)) return;
    for (let chunk = stream.read?.(); chunk !== null; chunk = stream.read?.()) this.#queue.push(chunk);
  }

  async next(): Promise<{ done?: boolean; value?: unknown }> {
    const stream = this.#stream;
    if (this.#phase === "missed")
      throw new Error("the stream's bytes were piped elsewhere before the first read; begin to read sooner");
    while (this.#phase === "reading") {
      const chunk = this.#queue.shift() ?? (this.#takeEarly ? stream.read?.() : null);
      if (chunk !== null) return { value: this.#accept(chunk) };
      if (this.#events.has("end")) return this.#confirmEnd();
      if (this.#isBroken) throw this.#cause("destroyed before its end");
      const changed = this.#change();
      if (!this.#takeEarly) stream.resume?.();
      await changed;
    }
    return { done: true };
  }

  async cancel(): Promise<void> {
    const stream = this.#stream;
    this.#phase = "cancelled";
    this.#takeEarly?.();
    this.#queue = [];
    stream.removeListener("readable", this.#onReadable);
    stream.removeListener("data", this.#onData);
    this.#wake();
    // Destroying a request would take its connection, and the response, with it.
    if (isRequest(stream)) return this.#discardInput();
    const isConnection = "writableFinished" in stream && !("_transform" in stream) && !stream.destroyed;
    if (!isConnection) return this.#destroy();
    await new Promise<void>((resolve, reject) => {
      let report: (error: unknown) => void = reject;
      let onSent: (() => void) | undefined;
      const onStall = (): void => {
        onSent ??= warnIfExitCuts();
        report = warnOf;
        resolve();
      };
      this.#hangUp(onStall)
        .finally(() => {
          onSent?.();
          this.#destroy();
        })
        .then(resolve, (error) => report(error));
    });
  }

  watch(onFailure: (error: unknown) => void): () => void {
    const look = (): void => {
      if (this.#closedBy?.() === "reset") onFailure(this.#cause("aborted before its end"));
      else if (this.#isBroken && !this.#events.has("end")) onFailure(this.#cause("destroyed before its end"));
    };
    look();
    return this.#onChange(look);
  }

  /** A socket can connect again after it has closed. Bytes that went by before a reader was made are not its loss. */
  startsAfresh(): boolean {
    const wasOver = this.#events.has("close") || this.#events.has("error");
    return this.#phase === "missed" || (wasOver && "connecting" in this.#stream && !this.#stream.destroyed);
  }

  readonly #wake = (): void => {
    for (const onChange of this.#waiting) onChange();
  };

  readonly #onData = (chunk: unknown): void => {
    if (this.#queue.push(chunk) > 1) this.#stream.pause?.();
    this.#wake();
  };

  /** A stream ends, and frees its socket, only when it is read once more. `read(0)` does that and takes nothing. */
  readonly #onReadable = (): void => {
    if (this.#stream.readableLength === 0) this.#stream.read?.(0);
    this.#wake();
  };

  /** `pipeline` writes a string as UTF-8. One that was decoded from bytes may have lost some, so it is refused. */
  #accept(chunk: unknown): unknown {
    const isText = typeof chunk === "string" && !this.#stream.readableEncoding && !this.#stream.encoding;
    const value = isText ? new TextEncoder().encode(chunk) : chunk;
    this.#received += (value as Uint8Array | undefined)?.length ?? 0;
    return value;
  }

  get #isBroken(): boolean {
    const stream = this.#stream;
    if (this.#events.has("error") || stream.destroyed || stream.errored) return true;
    // Once a request is answered, Node no longer tells it that its connection has closed.
    if (isRequest(stream) && !this.#http2) return !stream.complete && !!stream.socket?.destroyed;
    return this.#events.has("close") && !isInputComplete(stream);
  }

  async #confirmEnd(): Promise<{ done: true }> {
    for (let turn = 0; turn < RESET_TURNS && this.#http2?.closed === false; turn++) await this.#change(1);
    const closedBy = this.#closedBy?.();
    if (closedBy === "reset") throw this.#cause("aborted before its end");
    const owed = closedBy ? (contentLengthOf(this.#stream) ?? Infinity) : this.#owed;
    if (this.#received < owed) throw this.#cause("answered before its body was read");
    return { done: true };
  }

  /** Ends a connection so that all that was written to it arrives. */
  async #hangUp(onStall: () => void): Promise<void> {
    const stream = this.#stream;
    const hadUnsent = !!stream.writableLength;
    // Only a socket, or a server's side of an exchange, can lose output that has finished. Any other is a download.
    if (stream.writableFinished && !("connecting" in stream || "respond" in stream)) return;
    this.#discardInput();
    if (!hadUnsent && stream.bytesWritten === 0) return;
    if (!stream.writableEnded) stream.end?.();
    await this.#sendRest(onStall);
    const isWhole = this.#http2 ? hasSentAll(this.#http2) : stream.writableFinished;
    if (hadUnsent && !isWhole) throw this.#cause("destroyed before it had sent every byte");
    // Input that meets a closed socket resets the connection, and that drops what the peer has yet to read.
    const deadline = Date.now() + LINGER_MS;
    while (!stream.readableEnded && !this.#isBroken && Date.now() < deadline)
      if (!(await this.#change(QUIET_MS))) break;
  }

  /**
   * Waits until the output has finished or broken. The kernel reports progress in large steps, so a peer that seems
   * to have stalled may only be slow, and the wait goes on after `onStall`.
   */
  async #sendRest(onStall: () => void): Promise<void> {
    const stream = this.#stream;
    let [mark, movedAt] = [sendingMark(stream), Date.now()];
    while (!stream.writableFinished && !this.#isBroken && !this.#http2?.aborted) {
      if (mark !== sendingMark(stream)) [mark, movedAt] = [sendingMark(stream), Date.now()];
      const isStalled = Date.now() - movedAt >= STALL_MS;
      if (isStalled) onStall();
      await this.#change(isStalled ? undefined : QUIET_MS);
    }
  }

  /** The stream may yet emit an error. All closed readers share one listener for that. */
  #destroy(): void {
    const stream = this.#stream;
    for (const entry of this.#listeners) stream.removeListener(...entry);
    stream.removeListener("error", ignore);
    stream.on("error", ignore);
    stream.destroy?.();
  }

  #discardInput(): void {
    this.#stream.on("data", this.#wake);
    this.#stream.resume?.();
  }

  #cause(what: string): unknown {
    return this.#events.get("error") ?? this.#stream.errored ?? new Error(`the stream was ${what}`);
  }

  /** Calls `onChange` whenever the stream has news or is broken, until the result is called. */
  #onChange(onChange: () => void): () => void {
    const stream = this.#stream;
    const socket = isRequest(stream) && !this.#http2 ? stream.socket : undefined;
    const stopPolling = emitsClose(stream) ? undefined : poll(() => this.#isBroken && onChange());
    socket?.on?.("close", onChange);
    this.#waiting.add(onChange);
    return () => {
      this.#waiting.delete(onChange);
      socket?.removeListener?.("close", onChange);
      stopPolling?.();
    };
  }

  /** Resolves to true at the next change, or to false if `timeout` comes first. */
  #change(timeout?: number): Promise<boolean> {
    return new Promise((resolve) => {
      const settle = (hasChanged: boolean): void => {
        stop();
        clearTimeout(timer);
        resolve(hasChanged);
      };
      const timer = timeout && setTimeout(settle, timeout, false);
      const stop = this.#onChange(() => settle(true));
    });
  }
}
