import { ByteReader, type EndOfStream } from "./byte-reader.js";
import { type Source, SourceBuffer } from "./source-buffer.js";

/** A subclass of one of our streams, as a source. */
export interface Subclass extends Source {
  /** Its own `skip`, if it has one. Otherwise skipped bytes are read, so that it sees them. */
  readonly skip?: ((count: number) => number) | undefined;
  /** The stream, if its position can be set. */
  readonly seekable?: { position: number } | undefined;
}

/**
 * Supplies a cursor from a subclass's own methods, and takes only the bytes that each read needs. A peek or a
 * failed read leaves some over. They go back to a stream whose position can be set. Otherwise they wait for the
 * next read, but only as long as nobody seeks in the stream.
 */
export class ReadThrough extends SourceBuffer {
  override readonly reader: ByteReader = new ReadThroughCursor(this);
  readonly #subclass: Subclass;
  /** The cursor that the subclass's bytes come from in the end, and its count of seeks at our last read. */
  readonly #root: ByteReader;
  #seeks: number;
  /** The stream's position less the cursor's offset, when nothing was last left over. */
  #shift = 0;

  constructor(subclass: Subclass, beneath: ByteReader) {
    super({ read: (...args) => this.#read(...args), available: () => subclass.available?.() ?? 0 });
    this.#subclass = subclass;
    this.#root = beneath.supply instanceof ReadThrough ? beneath.supply.#root : beneath;
    this.#seeks = this.#root.seeks;
  }

  get overridesSkip(): boolean {
    return !!this.#subclass.skip;
  }

  override get arrived(): number {
    this.dropStale();
    return super.arrived;
  }

  override skip(count: number): number {
    const { skip } = this.#subclass;
    if (!skip) return super.skip(count);
    let skipped = super.skip(Math.min(count, this.arrived));
    for (let step = 1; step > 0 && skipped < count; skipped += step) {
      step = skip(count - skipped);
      this.reader.origin += step;
    }
    return skipped;
  }

  /** Forgets what is left over, if the stream's owner has gone elsewhere since. */
  dropStale(): void {
    if (this.#seeks === this.#root.seeks) return;
    this.#seeks = this.#root.seeks;
    this.discard();
  }

  /** Sets the stream's position back over what is left over. */
  unread(): void {
    const { seekable } = this.#subclass;
    const { arrived } = this;
    const position = this.#shift + this.reader.offset;
    // A subclass that decodes, or has bytes of its own, does not move by as many as it gives.
    if (!seekable || arrived === 0 || seekable.position !== position + arrived) return;
    seekable.position = position;
    this.discard();
  }

  #read(buffer: Uint8Array, offset: number, length: number): number {
    const { seekable } = this.#subclass;
    if (seekable && this.arrived === 0) this.#shift = seekable.position - this.reader.offset;
    try {
      return this.#subclass.read(buffer, offset, length);
    } finally {
      this.#seeks = this.#root.seeks;
    }
  }
}

/** A class of its own, so that other cursors pay for none of these checks. */
class ReadThroughCursor extends ByteReader {
  declare readonly supply: ReadThrough;

  override has(count: number): boolean {
    this.supply.dropStale();
    return super.has(count);
  }

  override take(where: string, count: number, End: EndOfStream): number {
    this.supply.dropStale();
    return super.take(where, count, End);
  }

  override endOfStream(
    where: string,
    wanted: number,
    left: number,
    End: EndOfStream,
    prefix?: number,
  ): Error {
    this.endPeek();
    return super.endOfStream(where, wanted, left, End, prefix);
  }

  override endPeek(): void {
    this.supply.unread();
  }
}
