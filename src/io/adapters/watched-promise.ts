import { ignoreFailure } from "./unheard.js";

/** A promise that knows whether the program has looked at it. It is never an unhandled rejection. */
export class WatchedPromise<Result = void> extends Promise<Result> {
  /** Shared with the promises that stand for this one. */
  watch = { isWatched: false };

  // biome-ignore lint/suspicious/noThenProperty: it is a promise, and `await` calls this.
  override then<Fulfilled = Result, Rejected = never>(
    onFulfilled?: ((value: Result) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.watch.isWatched = true;
    return super.then(onFulfilled, onRejected);
  }
}

/** A promise that settles with `answer`. Making it does not count as looking at `answer`. */
export function watchedFor<Result>(answer: Promise<void>, result: Result): WatchedPromise<Result> {
  const promise = new WatchedPromise<Result>((resolve, reject) => {
    Promise.prototype.then.call(answer, () => resolve(result), reject);
  });
  if (answer instanceof WatchedPromise) promise.watch = answer.watch;
  ignoreFailure(promise);
  return promise;
}
