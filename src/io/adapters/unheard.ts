// A failure of a sink that no promise and no event has brought to the program must not pass in silence.

const unclaimed = new Set<{ readonly error: unknown }>();
let isListening = false;

/** For a failure that must not stop a program which never asked for it. */
export function warnOf(error: unknown): void {
  console.warn("numwire: a sink failed, and bytes were lost:", error);
}

/** Warns now, as a `flush` or `close` may yet come for the failure. If none does, the process fails. */
export function holdUntilClaimed(failure: { readonly error: unknown }): void {
  warnOf(failure.error);
  if (typeof globalThis.process?.on !== "function") return;
  unclaimed.add(failure);
  if (isListening) return;
  isListening = true;
  globalThis.process.on("beforeExit", () => {
    for (const { error } of unclaimed) void Promise.reject(error);
    unclaimed.clear();
  });
}

export function claim(failure: { readonly error: unknown }): void {
  unclaimed.delete(failure);
}

/** Keeps a promise from being an unhandled rejection. Unlike `catch`, it does not count as hearing of it. */
export function ignoreFailure(answer: unknown): void {
  if (answer instanceof Promise) Promise.prototype.then.call(answer, undefined, () => undefined);
}
