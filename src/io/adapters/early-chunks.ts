import { isPiped, type NodeStream } from "./node-stream.js";

/**
 * Keeps what flows out of a Node `Readable` before the first read, as a child's output does when the child exits.
 * It never starts the flow. The result stops it, and gives the chunks. What goes to a pipe may have no end, so then
 * it lets go of everything and calls `onMissed`.
 */
export function keepEarlyChunks(stream: NodeStream, onMissed: () => void): () => unknown[] {
  let kept: { readonly chunk: unknown; readonly wasHeard: boolean }[] = [];
  const hasOtherListener = (): boolean => stream.listenerCount("data") > 1;
  const keep = (chunk: unknown): void => {
    // The owner's own `read` emits "data" too, but not while the stream flows.
    if (!stream.readableFlowing) return;
    if (!isPiped(stream)) return void kept.push({ chunk, wasHeard: hasOtherListener() });
    stop();
    onMissed();
  };
  // Node restarts a stream that has a "data" listener, so ours is there only while it flows anyway.
  const listen = (): void => {
    stream.removeListener("data", keep);
    stream.prependListener("data", keep);
  };
  const listeners = Object.entries({
    resume: () => stream.readableFlowing && listen(),
    newListener: (event: unknown, listener: unknown) => event === "data" && listener !== keep && listen(),
    pause() {
      if (hasOtherListener()) return;
      // The owner's listener has left and stopped the flow, so it has used or put back what it heard.
      kept = kept.filter(({ wasHeard }) => !wasHeard);
      stream.removeListener("data", keep);
    },
  });
  const stop = (): unknown[] => {
    for (const entry of listeners) stream.removeListener(...entry);
    stream.removeListener("data", keep);
    return kept.splice(0).map(({ chunk }) => chunk);
  };
  if (stream.readableFlowing) listen();
  for (const entry of listeners) stream.on(...entry);
  return stop;
}
