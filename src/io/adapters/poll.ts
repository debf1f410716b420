import { globals } from "../../support/globals.js";

const MAX_PAUSE_MS = 200;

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
    if (polls.has(look)) globals.setTimeout(() => repeat(Math.min(2 * pause, MAX_PAUSE_MS)), pause).unref?.();
  };
  if (polls.size === 0) globals.process?.on?.("beforeExit", lookAtAll);
  polls.add(look);
  nextTurn(() => repeat(1));
  return () => polls.delete(look) && polls.size === 0 && globals.process?.off?.("beforeExit", lookAtAll);
}
