type OnFailure = (error: unknown) => void;

/** A promise's handler cannot be removed, so each has just one, however many transfers watch it in turn. */
const watchersOf = new WeakMap<Promise<unknown>, Set<OnFailure>>();

/** Watches the reader or writer of a web stream, whose `closed` rejects when the stream fails. */
export function watchWebStream(closed: Promise<unknown>, onFailure: OnFailure): () => void {
  const watchers = watchersOf.get(closed) ?? new Set();
  if (!watchersOf.has(closed))
    closed.catch((error) => {
      watchersOf.delete(closed);
      for (const report of watchers) report(error);
    });
  watchersOf.set(closed, watchers.add(onFailure));
  return () => watchers.delete(onFailure);
}
