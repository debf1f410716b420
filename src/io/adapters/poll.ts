import { globals } from "../../support/globals.js";

/** Pauses double up to the first of these. Then they grow by a tenth, which keeps them to a tenth of the wait. */
const SHORT_PAUSE_MS = 200;
const MAX_PAUSE_MS = 60_000;

const after = (pause: number): number =>
  Math.min(2 * pause, Math.max(1.1 * pause, SHORT_PAUSE_MS), MAX_PAUSE_MS);

const polls = new Set<() => void>();
const lookAtAll = (): void => [...polls].forEach((look) => void look());

/** Calls `run` in the next turn of the event loop, after the callbacks and events of this one. */
export const nextTurn = (run: () => void): void => void (globals.setImmediate ?? setTimeout)(run);

/**
 * For a change that no event announces: calls `look` in the next turn, and then less and less often, until the
 * result is called. It keeps no process alive, so it also looks just before one would exit.
 */
export function poll(look: () => void): () => void {
  const repeat = (pause: number): void => {
    if (polls.has(look)) look();
    if (polls.has(look)) globals.setTimeout(() => repeat(after(pause)), pause).unref?.();
  };
  if (polls.size === 0) globals.process?.on?.("beforeExit", lookAtAll);
  polls.add(look);
  nextTurn(() => repeat(1));
  return () => polls.delete(look) && polls.size === 0 && globals.process?.off?.("beforeExit", lookAtAll);
}
