// The behaviour of the npm package iobuffer 6, quirks included; docs/migrating.md lists them. Packages subclass
// it, so it has no member that the original lacks, and its methods call one another just where the original's do.

import { swapBytes } from "../arrays/swap-bytes.js";
import { bufferOf, byteLengthOf, byteOffsetOf, isShared, lengthOf, typeOf } from "../support/typed-array.js";

export type InputData = number | ArrayBufferLike | ArrayBufferView | IOBuffer;

export interface IOBufferOptions {
  /** How many leading bytes of the data to leave out. */
  offset?: number;
}

const ARRAY_TYPES = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
};

type ArrayTypes = typeof ARRAY_TYPES;

const DEFAULT_BYTE_LENGTH = 8192;

function decode(bytes: Uint8Array, encoding: string): string {
  // Browsers refuse to decode shared memory, which a slice of it still is.
  return new TextDecoder(encoding).decode(isShared(bufferOf(bytes)) ? new Uint8Array(bytes) : bytes);
}

/** A cursor over bytes, little-endian at first, that grows when a write passes its end. */
export class IOBuffer {
  buffer: ArrayBufferLike;
  byteLength: number;
  byteOffset: number;
  length: number;
  /** The position of the cursor. */
  offset: number;
  // These keep the original's names, since JavaScript subclasses can reach them.
  private lastWrittenByte: number;
  private littleEndian: boolean;
  private _data: DataView;
  private _mark: number;
  private _marks: number[];

  /** A number is a length to allocate. Anything else is viewed, not copied. */
  constructor(data: InputData = DEFAULT_BYTE_LENGTH, options: IOBufferOptions = {}) {
    const skipped = (options.offset ?? 0) >>> 0;
    const source = typeof data === "number" ? new ArrayBuffer(data) : data;
    const isView = ArrayBuffer.isView(source) || source instanceof IOBuffer;
    const length = (isView ? byteLengthOf(source) : source.byteLength) - skipped;
    this.buffer = isView ? bufferOf(source) : source;
    this.byteLength = length;
    this.byteOffset =
      skipped + (isView && length + skipped !== this.buffer.byteLength ? byteOffsetOf(source) : 0);
    this.length = length;
    this.offset = 0;
    this.lastWrittenByte = typeof data === "number" ? 0 : length;
    this.littleEndian = true;
    this._data = new DataView(this.buffer, this.byteOffset, length);
    this._mark = 0;
    this._marks = [];
  }

  available(byteLength = 1): boolean {
    return this.offset + byteLength <= this.length;
  }

  isLittleEndian(): boolean {
    return this.littleEndian;
  }

  setLittleEndian(): this {
    this.littleEndian = true;
    return this;
  }

  isBigEndian(): boolean {
    return !this.littleEndian;
  }

  setBigEndian(): this {
    this.littleEndian = false;
    return this;
  }

  skip(n = 1): this {
    this.offset += n;
    return this;
  }

  back(n = 1): this {
    this.offset -= n;
    return this;
  }

  seek(offset: number): this {
    this.offset = offset;
    return this;
  }

  mark(): this {
    this._mark = this.offset;
    return this;
  }

  reset(): this {
    this.offset = this._mark;
    return this;
  }

  pushMark(): this {
    this._marks.push(this.offset);
    return this;
  }

  /** Returns to the last pushed mark. Throws if there is none. */
  popMark(): this {
    const mark = this._marks.pop();
    if (mark === undefined) throw new Error("Mark stack empty");
    this.seek(mark);
    return this;
  }

  rewind(): this {
    this.offset = 0;
    return this;
  }

  /** If `byteLength` bytes do not fit, moves to a copy that is twice the length needed. */
  ensureAvailable(byteLength = 1): this {
    if (this.available(byteLength)) return this;
    const length = (this.offset + byteLength) * 2;
    const grown = new Uint8Array(length);
    grown.set(new Uint8Array(this.buffer));
    this.buffer = grown.buffer;
    this.byteLength = length;
    this.length = length;
    this._data = new DataView(grown.buffer);
    return this;
  }

  readBoolean(): boolean {
    return this.readUint8() !== 0;
  }

  readInt8(): number {
    return this._data.getInt8(this.offset++);
  }

  readUint8(): number {
    return this._data.getUint8(this.offset++);
  }

  readByte(): number {
    return this.readUint8();
  }

  /** Returns a copy. */
  readBytes(n = 1): Uint8Array {
    return this.readArray(n, "uint8");
  }

  /** Returns a copy of `size` values, converted on the kernels. It is shorter if the ArrayBuffer ends. */
  readArray<T extends keyof ArrayTypes>(size: number, type: T): InstanceType<ArrayTypes[T]> {
    const Type = ARRAY_TYPES[type];
    const width = Type.BYTES_PER_ELEMENT;
    const start = this.byteOffset + this.offset;
    const values = new Type(this.buffer.slice(start, start + size * width) as ArrayBuffer);
    if (!this.littleEndian && width > 1) swapBytes(values);
    this.offset += size * width;
    return values as InstanceType<ArrayTypes[T]>;
  }

  readInt16(): number {
    const value = this._data.getInt16(this.offset, this.littleEndian);
    this.offset += 2;
    return value;
  }

  readUint16(): number {
    const value = this._data.getUint16(this.offset, this.littleEndian);
    this.offset += 2;
    return value;
  }

  readInt32(): number {
    const value = this._data.getInt32(this.offset, this.littleEndian);
    this.offset += 4;
    return value;
  }

  readUint32(): number {
    const value = this._data.getUint32(this.offset, this.littleEndian);
    this.offset += 4;
    return value;
  }

  readFloat32(): number {
    const value = this._data.getFloat32(this.offset, this.littleEndian);
    this.offset += 4;
    return value;
  }

  readFloat64(): number {
    const value = this._data.getFloat64(this.offset, this.littleEndian);
    this.offset += 8;
    return value;
  }

  readBigInt64(): bigint {
    const value = this._data.getBigInt64(this.offset, this.littleEndian);
    this.offset += 8;
    return value;
  }

  readBigUint64(): bigint {
    const value = this._data.getBigUint64(this.offset, this.littleEndian);
    this.offset += 8;
    return value;
  }

  readChar(): string {
    return String.fromCharCode(this.readInt8());
  }

  readChars(n = 1): string {
    let text = "";
    for (let index = 0; index < n; index++) text += this.readChar();
    return text;
  }

  readUtf8(n = 1): string {
    return decode(this.readBytes(n), "utf8");
  }

  decodeText(n = 1, encoding = "utf8"): string {
    return decode(this.readBytes(n), encoding);
  }

  /** Writes 0xff for a truthy value, and 0 otherwise. */
  writeBoolean(value: unknown): this {
    this.writeUint8(value ? 0xff : 0);
    return this;
  }

  writeInt8(value: number): this {
    this.ensureAvailable(1);
    this._data.setInt8(this.offset++, value);
    this._updateLastWrittenByte();
    return this;
  }

  writeUint8(value: number): this {
    this.ensureAvailable(1);
    this._data.setUint8(this.offset++, value);
    this._updateLastWrittenByte();
    return this;
  }

  writeByte(value: number): this {
    return this.writeUint8(value);
  }

  writeBytes(bytes: ArrayLike<number>): this {
    const length = typeOf(bytes) ? lengthOf(bytes as Uint8Array) : bytes.length;
    this.ensureAvailable(length);
    const data = this._data;
    for (let index = 0; index < length; index++) data.setUint8(this.offset++, bytes[index]);
    this._updateLastWrittenByte();
    return this;
  }

  writeInt16(value: number): this {
    this.ensureAvailable(2);
    this._data.setInt16(this.offset, value, this.littleEndian);
    this.offset += 2;
    this._updateLastWrittenByte();
    return this;
  }

  writeUint16(value: number): this {
    this.ensureAvailable(2);
    this._data.setUint16(this.offset, value, this.littleEndian);
    this.offset += 2;
    this._updateLastWrittenByte();
    return this;
  }

  writeInt32(value: number): this {
    this.ensureAvailable(4);
    this._data.setInt32(this.offset, value, this.littleEndian);
    this.offset += 4;
    this._updateLastWrittenByte();
    return this;
  }

  writeUint32(value: number): this {
    this.ensureAvailable(4);
    this._data.setUint32(this.offset, value, this.littleEndian);
    this.offset += 4;
    this._updateLastWrittenByte();
    return this;
  }

  writeFloat32(value: number): this {
    this.ensureAvailable(4);
    this._data.setFloat32(this.offset, value, this.littleEndian);
    this.offset += 4;
    this._updateLastWrittenByte();
    return this;
  }

  writeFloat64(value: number): this {
    this.ensureAvailable(8);
    this._data.setFloat64(this.offset, value, this.littleEndian);
    this.offset += 8;
    this._updateLastWrittenByte();
    return this;
  }

  writeBigInt64(value: bigint): this {
    this.ensureAvailable(8);
    this._data.setBigInt64(this.offset, value, this.littleEndian);
    this.offset += 8;
    this._updateLastWrittenByte();
    return this;
  }

  writeBigUint64(value: bigint): this {
    this.ensureAvailable(8);
    this._data.setBigUint64(this.offset, value, this.littleEndian);
    this.offset += 8;
    this._updateLastWrittenByte();
    return this;
  }

  /** Writes the low 8 bits of the first UTF-16 unit. */
  writeChar(str: string): this {
    return this.writeUint8(str.charCodeAt(0));
  }

  writeChars(str: string): this {
    for (let index = 0; index < str.length; index++) this.writeUint8(str.charCodeAt(index));
    return this;
  }

  writeUtf8(str: string): this {
    return this.writeBytes(new TextEncoder().encode(str));
  }

  /** A view, not a copy, up to the last byte written or given. */
  toArray(): Uint8Array {
    return new Uint8Array(this.buffer, this.byteOffset, this.lastWrittenByte);
  }

  getWrittenByteLength(): number {
    return this.lastWrittenByte - this.byteOffset;
  }

  private _updateLastWrittenByte(): void {
    if (this.offset > this.lastWrittenByte) this.lastWrittenByte = this.offset;
  }
}
