// Single values, by indexing a Uint8Array: a DataView of the caller's bytes would cost more than the call.

/** Where a float or a long is put together from its words. */
export const cell: DataView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Unsigned. */
export const get16 = (bytes: Uint8Array, at: number, swap: number): number =>
  swap ? (bytes[at] << 8) | bytes[at + 1] : bytes[at] | (bytes[at + 1] << 8);

/** Unsigned. */
export const get24 = (bytes: Uint8Array, at: number, swap: number): number =>
  (bytes[swap ? at : at + 2] << 16) | (bytes[at + 1] << 8) | bytes[swap ? at + 2 : at];

/** Signed. */
export function get32(bytes: Uint8Array, at: number, swap: number): number {
  const a = bytes[at];
  const b = bytes[at + 1];
  const c = bytes[at + 2];
  const d = bytes[at + 3];
  return swap ? (a << 24) | (b << 16) | (c << 8) | d : a | (b << 8) | (c << 16) | (d << 24);
}

/** Copies eight bytes to the cell as they are. */
export function load64(bytes: Uint8Array, at: number): DataView {
  cell.setInt32(0, get32(bytes, at, 0), true);
  cell.setInt32(4, get32(bytes, at + 4, 0), true);
  return cell;
}

// Each of these returns true, for the `put` of a codec to pass on.

export function put8(bytes: Uint8Array, at: number, value: number): true {
  bytes[at] = value;
  return true;
}

export function put16(bytes: Uint8Array, at: number, value: number, swap: number): true {
  bytes[at] = swap ? value >> 8 : value;
  bytes[at + 1] = swap ? value : value >> 8;
  return true;
}

export function put24(bytes: Uint8Array, at: number, value: number, swap: number): true {
  bytes[at] = swap ? value >> 16 : value;
  bytes[at + 1] = value >> 8;
  bytes[at + 2] = swap ? value : value >> 16;
  return true;
}

export function put32(bytes: Uint8Array, at: number, value: number, swap: number): true {
  bytes[at] = swap ? value >> 24 : value;
  bytes[at + 1] = value >> (swap ? 16 : 8);
  bytes[at + 2] = value >> (swap ? 8 : 16);
  bytes[at + 3] = swap ? value : value >> 24;
  return true;
}

/** Copies the cell's eight bytes as they are. */
export function store64(bytes: Uint8Array, at: number): true {
  put32(bytes, at, cell.getInt32(0, true), 0);
  return put32(bytes, at + 4, cell.getInt32(4, true), 0);
}
