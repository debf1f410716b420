import type { Chunks } from "./chunks.js";

type Listener = (error?: unknown) => void;

/** A Node `Readable`, with what its kinds add. */
interface NodeReadable {
  read(): unknown;
  resume(): unknown;
  destroy(): unknown;
  on(event: string, listener: Listener): unknown;
  removeListener(event: string, listener: Listener): unknown;
  readonly readableEnded: boolean;
  readonly destroyed: boolean;
  readonly errored?: unknown;
  /** On a request that a server has received. */
  readonly method?: unknown;
  /** The rest is on a connection. */
  end?(): unknown;
  readonly _transform?: unknown;
  readonly writableEnded?: boolean;
  readonly writableFinished?: boolean;
  readonly writableLength?: number;
  readonly bytesWritten?: number;
}

export function isNodeReadable(input: object): input is NodeReadable {
  return "readableEnded" in input && "removeListener" in input && "read" in input;
}

/** How long a closed connection waits for its peer to close too: this much silence, or this much in all. */
const QUIET_MS = 500;
const LINGER_MS = 3000;

/** Reads a Node stream without its iterator, which destroys it at the end, and a reply with it. */
export class NodeChunks implements Chunks {
  readonly #stream: NodeReadable;
  #failure: { error: unknown } | undefined;
  #isReading = false;
  readonly #waiting: (() => void)[] = [];

  readonly #wake = (): void => {
    for (const resolve of this.#waiting.splice(0)) resolve();
  };

  /** Listens at once, so that an error before the first read is kept for it. */
  constructor(stream: NodeReadable) {
    this.#stream = stream;
    stream.on("error", (error) => {
      this.#failure ??= { error };
    });
    for (const event of ["error", "end", "finish", "close"]) stream.on(event, this.#wake);
  }

  async next(): Promise<{ done?: boolean; value?: unknown }> {
    const stream = this.#stream;
    if (!this.#isReading) stream.on("readable", this.#wake);
    this.#isReading = true;
    while (this.#isReading) {
      const value = stream.read();
      if (value !== null) return { value };
      if (stream.readableEnded) break;
      if (this.#failure || stream.destroyed) throw this.#cause("its end");
      await this.#change();
    }
    return { done: true };
  }

  async cancel(): Promise<void> {
    const stream = this.#stream;
    this.#isReading = false;
    stream.removeListener("readable", this.#wake);
    this.#wake();
    // Destroying a request would take its connection, and the response, with it.
    if (typeof stream.method === "string") return this.#discardInput();
    const isConnection = typeof stream.end === "function" && !stream._transform;
    try {
      if (isConnection && !stream.destroyed) await this.#hangUp();
    } finally {
      stream.destroy();
    }
  }

  /** Ends a connection so that all that was written to it arrives. */
  async #hangUp(): Promise<void> {
    const stream = this.#stream;
    const hadUnsent = !!stream.writableLength;
    this.#discardInput();
    if (!hadUnsent && stream.bytesWritten === 0) return;
    if (!stream.writableEnded) stream.end?.();
    while (!stream.writableFinished && !stream.destroyed) await this.#change();
    if (hadUnsent && !stream.writableFinished) throw this.#cause("it had sent every byte");
    // Input that meets a closed socket resets the connection, and that drops what the peer has yet to read.
    const deadline = Date.now() + LINGER_MS;
    while (!stream.readableEnded && !stream.destroyed && Date.now() < deadline) {
      if (!(await this.#change(QUIET_MS))) break;
    }
  }

  #discardInput(): void {
    this.#stream.on("data", this.#wake);
    this.#stream.resume();
  }

  #cause(awaited: string): unknown {
    return (
      this.#failure?.error ?? this.#stream.errored ?? new Error(`the stream was destroyed before ${awaited}`)
    );
  }

  /** Resolves to true at the stream's next event, or to false if `timeout` comes first. */
  #change(timeout?: number): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = timeout && setTimeout(resolve, timeout, false);
      this.#waiting.push(() => {
        clearTimeout(timer);
        resolve(true);
      });
    });
  }
}
