type Piece = Uint8Array<ArrayBuffer>;
type Writable = { write(bytes: Piece): unknown };

/** Deno's connections, files and standard streams, whose `write` resolves to how many bytes it took. */
export const isDenoWriter = (sink: object): boolean =>
  "writable" in sink && ("closeWrite" in sink || "isTerminal" in sink);

/** Whether `written` is a view or a copy of `bytes`, or of their start. An empty array may be a compressor's. */
function isPrefix(written: unknown, bytes: Piece): boolean {
  if (!ArrayBuffer.isView(written)) return false;
  const { buffer, byteOffset, byteLength } = written;
  if (buffer === bytes.buffer) return byteOffset === bytes.byteOffset;
  const copy = new Uint8Array(buffer, byteOffset, byteLength);
  return byteLength > 0 && copy.every((byte, index) => byte === bytes[index]);
}

/** The count in an answer like a `FileHandle`'s, if it is short and about `bytes`. A stream's is a running total. */
function bytesWrittenOf(result: unknown, bytes: Piece, length: number): number | undefined {
  const { bytesWritten, write, buffer, buffers } = Object(result) as Record<string, unknown>;
  if (typeof bytesWritten !== "number" || write || bytesWritten >= length) return undefined;
  const written = Array.isArray(buffers) && buffers.length === 1 ? buffers[0] : (buffer ?? buffers);
  return written === undefined || isPrefix(written, bytes) ? bytesWritten : undefined;
}

/**
 * Gives a sink the rest of the bytes when its promise says that it took only some. A low number need not mean
 * that: `async (bytes) => chunks.push(bytes)` gives one too. If that is in doubt, the sink gets one empty write.
 * A sink that counts bytes answers it with 0.
 */
export class ShortWrites {
  /** Whether its numbers are counts of bytes, once that is known. */
  #counts: boolean | undefined;
  #calls = 0;
  #hasCountedAll = false;
  /** The bytes that are missing if the numbers which raised no doubt were counts after all. */
  #atRisk = 0;

  constructor(private readonly sink: Writable) {
    if (isDenoWriter(sink)) this.#counts = true;
    // Bun's sinks keep what they cannot pass on yet, so a low count from one asks for nothing.
    else if ("start" in sink && "end" in sink && "flush" in sink) this.#counts = false;
  }

  /** Completes a write of `bytes`, which were `length` long before the sink had the chance to transfer them. */
  async finish(answer: PromiseLike<unknown>, bytes: Piece, length: number): Promise<void> {
    let result = await answer;
    for (let done = 0, rest = bytes; ; ) {
      const left = length - done;
      const taken =
        bytesWrittenOf(result, rest, left) ?? ((await this.#isCount(result, left)) ? Number(result) : left);
      if (taken >= left) return;
      if (taken <= 0 || bytes.length < length)
        throw new Error(`the sink took only ${done + Math.max(taken, 0)} of ${length} bytes`);
      done += taken;
      rest = bytes.subarray(done);
      result = await this.sink.write(rest);
    }
  }

  async #isCount(result: unknown, length: number): Promise<boolean> {
    // An array that grows answers 1, 2, 3 and so on.
    const isCallNumber = result === ++this.#calls;
    if (result === length && !isCallNumber) this.#hasCountedAll = true;
    if (typeof result !== "number" || !Number.isInteger(result) || result >= length) return false;
    // A steady 0 or -1 may be a status, and would be the answer to an empty write too.
    if (this.#counts === undefined && (isCallNumber || (result <= 0 && !this.#hasCountedAll))) {
      this.#atRisk += length - Math.max(result, 0);
      return false;
    }
    // A sink that refuses an empty write has not shown that it counts.
    const writeNothing = async (): Promise<unknown> => this.sink.write(new Uint8Array(0));
    this.#counts ??= (await writeNothing().catch(() => undefined)) === 0;
    if (!this.#counts || this.#atRisk === 0) return this.#counts;
    throw new Error(
      `${this.#atRisk} bytes were lost, as the sink's first answers did not look like counts of bytes; have its write take every byte`,
    );
  }
}
