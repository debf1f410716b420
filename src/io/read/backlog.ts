const MIN_BLOCK_BYTES = 4096;
const MAX_BLOCK_BYTES = 1 << 20;

interface Block {
  readonly bytes: Uint8Array;
  start: number;
  end: number;
}

/** Writes up to `length` bytes at `offset`, and returns how many. */
type Produce = (bytes: Uint8Array, offset: number, length: number) => number;

/** Bytes that wait to be read. They lie in blocks, so that growing never copies or doubles them. */
export class Backlog {
  length = 0;
  readonly #blocks: Block[] = [];

  /** Adds what one call of `produce` gives, at most `wanted` bytes, and returns how many that was. */
  add(wanted: number, produce: Produce): number {
    let last: Block | undefined = this.#blocks[this.#blocks.length - 1];
    if (!last || last.end === last.bytes.length) {
      const size = Math.min(Math.max(4 * this.length, MIN_BLOCK_BYTES), MAX_BLOCK_BYTES);
      last = { bytes: new Uint8Array(size), start: 0, end: 0 };
      this.#blocks.push(last);
    }
    const count = produce(last.bytes, last.end, Math.min(wanted, last.bytes.length - last.end));
    last.end += count;
    this.length += count;
    return count;
  }

  append(chunk: Uint8Array): void {
    for (let done = 0; done < chunk.length; ) {
      done += this.add(chunk.length - done, (bytes, offset, length) => {
        bytes.set(chunk.subarray(done, done + length), offset);
        return length;
      });
    }
  }

  /** Copies bytes from `ahead` bytes on, and returns how many. */
  copy(ahead: number, target: Uint8Array): number {
    let skipped = 0;
    let done = 0;
    for (const { bytes, start, end } of this.#blocks) {
      if (done === target.length) break;
      const from = start + Math.max(ahead - skipped, 0);
      skipped += end - start;
      if (from >= end) continue;
      const piece = bytes.subarray(from, Math.min(end, from + target.length - done));
      target.set(piece, done);
      done += piece.length;
    }
    return done;
  }

  /** Forgets the first `count` bytes, which must be there. */
  drop(count: number): void {
    this.length -= count;
    for (let left = count; left > 0; ) {
      const [first] = this.#blocks;
      const length = Math.min(left, first.end - first.start);
      first.start += length;
      left -= length;
      if (first.start === first.end) this.#blocks.shift();
    }
  }
}
