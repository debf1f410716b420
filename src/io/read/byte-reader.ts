import { memoryGone } from "../../support/check.js";
import { NO_PAGE, type Page, PIECE_BYTES } from "../page.js";

/** What lies behind a read cursor. Counts and distances start at the cursor's next byte. */
export interface Supply {
  /** Whether looking ahead is free, since the bytes stay where they are. */
  readonly canSeek?: boolean;
  /** Gives the cursor more bytes, towards `count`, and may move or replace its buffer. False at the end. */
  refill(count: number): boolean;
  /** How many of the next `count` bytes exist. They stay unread, and `copy` can reach them. */
  lookAhead(count: number): number;
  /** Copies bytes that `lookAhead` has found, from `ahead` bytes on, and returns how many. */
  copy(ahead: number, target: Uint8Array): number;
  /** Consumes `count` bytes, or all that are left, and returns how many. */
  skip(count: number): number;
  /** How many bytes can be read without waiting. */
  available(): number;
  close(): unknown;
}

/** A platform's end-of-stream exception. */
export type EndOfStream = new (message: string) => Error;

/** The read cursor. `bytes[position]` up to `limit` is unread, and `has` brings in more. */
export class ByteReader {
  bytes: Uint8Array = NO_PAGE.bytes;
  view: DataView = NO_PAGE.view;
  position = 0;
  limit = 0;
  /** The offset in the stream of `bytes[0]`. */
  origin = 0;
  /** How often the stream was sent to another place or written to, which outdates bytes taken from it before. */
  seeks = 0;

  constructor(readonly supply: Supply) {}

  get buffered(): number {
    return this.limit - this.position;
  }

  /** The offset in the stream of the next byte. */
  get offset(): number {
    return this.origin + this.position;
  }

  /** Puts the cursor on another buffer, with its next byte at `position`. */
  setPage({ bytes, view }: Page, position: number, limit: number): void {
    this.origin = this.offset - position;
    this.bytes = bytes;
    this.view = view;
    this.position = position;
    this.limit = limit;
  }

  /** Whether `count` more bytes exist. If not, all that do are buffered. */
  has(count: number): boolean {
    if (this.bytes.length < this.limit) throw memoryGone("cannot read");
    while (this.buffered < count) {
      if (!this.supply.refill(count)) return false;
    }
    return true;
  }

  /** How many of the next `count` bytes exist. Unlike `has`, it never grows the buffer far. */
  lookAhead(count: number): number {
    const isLonger = this.has(Math.min(count, PIECE_BYTES)) && count > this.buffered;
    return isLonger ? this.supply.lookAhead(count) : Math.min(count, this.buffered);
  }

  /** Buffers `count` bytes after a `prefix` that is there already. Consumes neither. */
  require(where: string, count: number, End: EndOfStream, prefix = 0): void {
    if (!this.has(prefix + count)) throw this.endOfStream(where, count, this.buffered - prefix, End, prefix);
  }

  endOfStream(where: string, wanted: number, left: number, End: EndOfStream, prefix = 0): Error {
    return new End(`${where}: wanted ${wanted} bytes at offset ${this.offset + prefix}, but ${left} left`);
  }

  /** Follows a look at bytes that stay unread. A cursor that must hold none gives them back. */
  endPeek(): void {}

  /** Consumes `count` bytes and returns their index. Read them from `view`, and only afterwards. */
  take(where: string, count: number, End: EndOfStream): number {
    let at = this.position;
    if (at + count > this.limit) {
      this.require(where, count, End);
      at = this.position;
    }
    this.position = at + count;
    return at;
  }

  /** Consumes `count` bytes, or all that are left, and returns how many. */
  skip(count: number): number {
    this.has(0);
    if (count > this.buffered) return this.supply.skip(count);
    this.position += count;
    return count;
  }
}
