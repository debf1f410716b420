// Copies one field of many rows where they lie, for the rows that do not go through the window.
// kernels/rows.ts does the same within the window, where it may overrun and its views are constants.

/** Values in a DataView: the first at `start`, and each `stride` bytes after the last. */
export interface Strided {
  readonly view: DataView;
  readonly start: number;
  readonly stride: number;
}

/** From here on, a copy by the engine repays the views that it takes. */
const LONG_FIELD_BYTES = 128;

/** Copies the `unit` of 8, 4, 2 or 1 bytes at `at` in each value. */
function copyUnits(source: Strided, target: Strided, at: number, unit: number, count: number): void {
  const { view: from, stride: fromStride } = source;
  const { view: to, stride: toStride } = target;
  let read = source.start + at;
  let written = target.start + at;
  for (let index = 0; index < count; index++, read += fromStride, written += toStride) {
    if (unit >= 4) to.setInt32(written, from.getInt32(read, true), true);
    else if (unit === 2) to.setInt16(written, from.getInt16(read, true), true);
    else to.setInt8(written, from.getInt8(read));
    if (unit === 8) to.setInt32(written + 4, from.getInt32(read + 4, true), true);
  }
}

/** Copies `count` values of `size` bytes. */
export function copyStrided(source: Strided, target: Strided, size: number, count: number): void {
  if (size >= LONG_FIELD_BYTES) {
    const bytesOf = ({ view, start, stride }: Strided, index: number): Uint8Array =>
      new Uint8Array(view.buffer, view.byteOffset + start + index * stride, size);
    for (let index = 0; index < count; index++) bytesOf(target, index).set(bytesOf(source, index));
    return;
  }
  for (let at = 0, unit = 8; at < size; at += unit) {
    while (at + unit > size) unit >>= 1;
    copyUnits(source, target, at, unit, count);
  }
}
