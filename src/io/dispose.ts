/// <reference lib="esnext.disposable" preserve="true" />

// What lets a stream stand in a `using`. A bundler keeps every class that has a computed key, with all that it reaches,
// so only these small base classes have one.

// Where an engine lacks these symbols, compilers that lower `using` look for the registered ones.
const dispose: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");
const asyncDispose: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");

export abstract class Closeable {
  abstract close(): unknown;

  [dispose](): void {
    this.close();
  }
}

/** For a stream whose `close` may return a promise. */
export abstract class AwaitedCloseable extends Closeable {
  async [asyncDispose](): Promise<void> {
    await this.close();
  }
}

/** For a stream that loses nothing if its `close` fails. */
export abstract class AsyncCloseable extends AwaitedCloseable {
  abstract override close(): Promise<void>;

  /** Starts to close. An error in that has no caller to reach; `await using` has one. */
  override [dispose](): void {
    this.close().catch(() => undefined);
  }
}
