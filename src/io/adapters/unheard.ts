// A failure of a sink that no promise and no event has brought to the program must not pass in silence.

import { globals } from "../../support/globals.js";

const unclaimed = new Set<{ readonly error: unknown }>();

export const ignore = (): void => undefined;

function failProcess(): void {
  for (const { error } of unclaimed) void Promise.reject(error);
  unclaimed.clear();
}

/** For a failure that must not stop a program which never asked for it. */
export function warnOf(error: unknown, what = "a sink failed, and bytes were lost"): void {
  console.warn(`numwire: ${what}:`, error);
}

/** Warns now, as a `flush` or `close` may yet come for the failure. If none does, the process fails. */
export function holdUntilClaimed(failure: { readonly error: unknown }): void {
  warnOf(failure.error);
  const { process } = globals;
  if (typeof process?.listeners !== "function") return;
  if (!process.listeners("beforeExit").includes(failProcess)) process.on?.("beforeExit", failProcess);
  unclaimed.add(failure);
}

let unfinishedSends = 0;

const warnOfExit = (): void =>
  warnOf(new Error("the process exited while a closed socket was still sending"));

/** Warns if the process exits before the result is called. */
export function warnIfExitCuts(): () => void {
  if (unfinishedSends++ === 0) globals.process?.on?.("exit", warnOfExit);
  return () => --unfinishedSends === 0 && globals.process?.off?.("exit", warnOfExit);
}

/** Gives the error of a failure that is about to reach the program. */
export function claim(failure: { readonly error: unknown }): unknown {
  unclaimed.delete(failure);
  return failure.error;
}

/** Keeps a promise from being an unhandled rejection. Unlike `catch`, it does not count as hearing of it. */
export function ignoreFailure(answer: unknown): void {
  if (answer instanceof Promise) Promise.prototype.then.call(answer, undefined, ignore);
}
