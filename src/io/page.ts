import { byteLengthOf, bytesAt, dataViewOf } from "../support/typed-array.js";

/** Bytes, and the DataView of just those. */
export interface Page {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

export function pageOf(bytes: ArrayBufferView): Page {
  // Views of a fixed length, so that they notice when a resizable buffer shrinks under them.
  return { bytes: bytesAt(bytes, 0, byteLengthOf(bytes)), view: dataViewOf(bytes) };
}

export function newPage(length: number): Page {
  const buffer = new ArrayBuffer(length);
  return { bytes: new Uint8Array(buffer), view: new DataView(buffer) };
}

export const NO_PAGE: Page = /* @__PURE__ */ newPage(0);

/** A longer read or write does not pass through a cursor's buffer in one piece. */
export const PIECE_BYTES = 65536;
