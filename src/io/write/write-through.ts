import { bytesAt, lengthOf } from "../../support/typed-array.js";
import { PIECE_BYTES } from "../page.js";
import { ByteWriter, type Outlet, type Put } from "./byte-writer.js";

const MAX_VALUE_BYTES = 8;

/**
 * A writer stores a single value in the cursor's view and makes no call after that. This view reports each store,
 * which spares every other cursor a test for each value.
 */
class ReportingView extends DataView<ArrayBuffer> {
  readonly #onStored: (end: number) => void;

  constructor(onStored: (end: number) => void) {
    super(new ArrayBuffer(MAX_VALUE_BYTES));
    this.#onStored = onStored;
  }

  override setInt8(at: number, value: number): void {
    super.setInt8(at, value);
    this.#onStored(at + 1);
  }

  override setInt16(at: number, value: number, little?: boolean): void {
    super.setInt16(at, value, little);
    this.#onStored(at + 2);
  }

  override setInt32(at: number, value: number, little?: boolean): void {
    super.setInt32(at, value, little);
    this.#onStored(at + 4);
  }

  override setFloat32(at: number, value: number, little?: boolean): void {
    super.setFloat32(at, value, little);
    this.#onStored(at + 4);
  }

  override setFloat64(at: number, value: number, little?: boolean): void {
    super.setFloat64(at, value, little);
    this.#onStored(at + 8);
  }
}

/** The methods of a subclass that are to see the bytes. */
export interface Receiver {
  /** May keep `bytes`. */
  write(bytes: Uint8Array<ArrayBuffer>): void;
  /** Takes the values of one byte, if it is given. */
  readonly writeByte?: ((value: number) => void) | undefined;
}

/** A write cursor with no buffer: each write has reached the receiver when it returns, and one that throws is dropped. */
export class WriteThrough extends ByteWriter {
  readonly #receiver: Receiver;
  /** The size of the single value that is being stored. */
  #size = 0;

  constructor(outlet: Outlet, receiver: Receiver) {
    super(outlet);
    this.#receiver = receiver;
    const view: ReportingView = new ReportingView((end) => {
      // A long is stored as two halves.
      if (end < this.#size) return;
      if (end === 1 && receiver.writeByte) receiver.writeByte(view.getUint8(0));
      else receiver.write(new Uint8Array(view.buffer.slice(0, end)));
    });
    this.view = view;
  }

  override take(count: number): number {
    this.#size = count;
    return 0;
  }

  override writeWith<Value>(put: Put<Value>, value: Value, most: number, isBytewise?: boolean): number {
    const { writeByte } = this.#receiver;
    if (!isBytewise || !writeByte) return super.writeWith(put, value, most);
    const bytes = new Uint8Array(most);
    const length = put(bytes, 0, value);
    for (let at = 0; at < length; at++) writeByte(bytes[at]);
    return length;
  }

  override writeBytes(bytes: Uint8Array): number {
    const length = lengthOf(bytes);
    this.#receiver.write(bytesAt(bytes, 0, length).slice());
    return length;
  }

  override prepare(): void {}

  override writeInPieces(count: number, size: number, put: (first: number, count: number) => void): void {
    const step = Math.ceil(PIECE_BYTES / size);
    for (let first = 0; first < count; first += step) {
      const length = Math.min(step, count - first);
      const piece = new Uint8Array(length * size);
      this.bytes = piece;
      put(first, length);
      this.#receiver.write(piece);
    }
  }
}
