/** The chunks of `source`, and then its error, which never overtakes one of them. */
function relay<Chunk>(source: ReadableStream<Chunk>): ReadableStream<Chunk> {
  const reader = source.getReader();
  let pulled: Promise<void> = Promise.resolve();
  return new ReadableStream<Chunk>(
    {
      start(controller) {
        // With a chunk in the queue, the error is left for the pull that follows it.
        const fail = (error: unknown): unknown => controller.desiredSize === 0 && controller.error(error);
        reader.closed
          .finally(() => pulled)
          .then(() => controller.close())
          .catch(fail);
      },
      pull(controller) {
        pulled = reader.read().then(({ done, value }) => (done ? undefined : controller.enqueue(value)));
        return pulled;
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: 0 },
  );
}

/**
 * An error discards a stream's queue, where a chunk waits if the read that asked for it was given up. A transformer
 * is not told when the queue empties, so the readable side gets a relay that is. It is made at its first use, since
 * it locks the stream's own, and a locked stream cannot be transferred to a worker.
 */
export function withLateErrors<Input, Output>(
  stream: TransformStream<Input, Output>,
): TransformStream<Input, Output> {
  const { readable } = stream;
  let relayed: ReadableStream<Output> | undefined;
  return Object.defineProperty(stream, "readable", { get: () => (relayed ??= relay(readable)) });
}
