import { show, wrongType } from "../../support/check.js";
import { bytesAt } from "../../support/typed-array.js";
import { atIndex, type Call } from "../call.js";
import { type Coder, roundTrip, sliceArray } from "../coder.js";
import { CODEC_OPTIONS, swapOf } from "../options.js";
import type { Charset } from "./charsets.js";

export interface TextLayout {
  readonly name: string;
  readonly size: number;
  readonly charset: Charset;
  /** The byte that fills the rest of a value, and is dropped from its end. */
  readonly pad: number;
  /** As in C. Otherwise, as in NumPy, only NULs at the end are lost. */
  readonly stopsAtNul: boolean;
}

/** Up to this many bytes are copied one by one, which is quicker than making a view. */
const SHORT_VALUE = 64;

function checkList(where: string, values: unknown): number {
  if (!Array.isArray(values)) throw wrongType(where, "an array of strings", values);
  return values.length;
}

/** Strings in a fixed number of bytes. Its column is an array of them. */
export class TextCoder implements Coder {
  readonly name: string;
  readonly size: number;
  readonly alignment: number;
  readonly elements = 1;
  readonly options: readonly string[] = CODEC_OPTIONS;
  readonly count = checkList;
  readonly room = checkList;
  readonly #layout: TextLayout;
  /** Where a string is encoded before it is known to fit. */
  #staged = new Uint8Array(0);

  constructor(layout: TextLayout) {
    this.name = layout.name;
    this.size = layout.size;
    this.alignment = layout.charset.unitSize;
    this.#layout = layout;
  }

  mayReject(): boolean {
    return true;
  }

  encode(call: Call, values: unknown[], target: ArrayBufferView, count: number): void {
    const bytes = bytesAt(target, 0, count * this.size);
    for (let index = 0; index < count; index++)
      this.put(bytes, index * this.size, values[index], call, index);
  }

  create(count: number): string[] {
    return new Array(count);
  }

  decode(call: Call, view: ArrayBufferView, column: string[], count: number, start: number): void {
    const bytes = bytesAt(view, 0, count * this.size);
    for (let index = 0; index < count; index++)
      column[start + index] = this.get(bytes, index * this.size, call, index);
  }

  readonly get = (bytes: Uint8Array, at: number, call: Call, index = 0): string => {
    const { size, charset, pad, stopsAtNul } = this.#layout;
    let length = stopsAtNul ? 0 : size;
    while (length < size && bytes[at + length] !== 0) length++;
    while (length > 0 && bytes[at + length - 1] === pad) length--;
    length += -length & (charset.unitSize - 1);
    const text = charset.decode(bytes, at, length, swapOf(call.format));
    // Bad bytes read as U+FFFD, which then does not encode to them again.
    const isSame = (byte: number, offset: number): boolean => byte === bytes[at + offset];
    if (
      !text.includes("\ufffd") ||
      (this.#stage(text, call) === length && this.#staged.subarray(0, length).every(isSame))
    )
      return text;
    throw new RangeError(`${call.where}: ${show(text)}${atIndex(call, index)} is not ${charset.expected}`);
  };

  readonly put = (bytes: Uint8Array, at: number, value: unknown, call: Call, index = 0): boolean => {
    const { size, pad } = this.#layout;
    if (typeof value !== "string") throw wrongType(call.where, `a string${atIndex(call, index)}`, value);
    if (size <= SHORT_VALUE && this.#putAscii(bytes, at, value, call)) return true;
    const length = value.length > size ? value.length : this.#stage(value, call);
    const fault =
      length > size
        ? `does not fit in ${size / this.alignment} ${this.alignment > 1 ? "characters" : "bytes"}`
        : this.#faultIn(value);
    if (fault) throw new RangeError(`${call.where}: ${show(value)}${atIndex(call, index)} ${fault}`);
    const staged = this.#staged;
    if (size <= SHORT_VALUE)
      for (let offset = 0; offset < size; offset++)
        bytes[at + offset] = offset < length ? staged[offset] : pad;
    else bytesAt(bytes, at, size).fill(pad, length).set(staged.subarray(0, length));
    return true;
  };

  box(where: string, column: string[]): string[] {
    return sliceArray(column, 0, checkList(where, column));
  }

  unbox(where: string, values: unknown): unknown {
    return roundTrip(this, where, values);
  }

  /** The commonest text fits and is ASCII with no NUL, so it needs no other check. Returns false for any other. */
  #putAscii(bytes: Uint8Array, at: number, text: string, { format }: Call): boolean {
    const { size, alignment: unitSize } = this;
    const { length } = text;
    if (length * unitSize > size) return false;
    for (let index = 0; index < length; index++) if ((text.charCodeAt(index) - 1) >>> 0 >= 0x7f) return false;
    // Units of several bytes are padded with 0, which is also the rest of each unit.
    const { pad } = this.#layout;
    for (let offset = unitSize > 1 ? 0 : length; offset < size; offset++) bytes[at + offset] = pad;
    const first = at + swapOf(format) * (unitSize - 1);
    for (let index = 0; index < length; index++) bytes[first + index * unitSize] = text.charCodeAt(index);
    return true;
  }

  /** Returns how many bytes it took. */
  #stage(text: string, { format }: Call): number {
    const { mostBytes, encode } = this.#layout.charset;
    if (this.#staged.length < mostBytes * text.length) this.#staged = new Uint8Array(mostBytes * text.length);
    return encode(this.#staged, 0, text, swapOf(format));
  }

  /** Why a string would not read back as it is. */
  #faultIn(text: string): string | undefined {
    const { stopsAtNul, charset } = this.#layout;
    if (stopsAtNul ? !text.includes("\0") : !text.endsWith("\0")) return charset.faultIn(text);
    return stopsAtNul ? "has a NUL, where reading would stop" : "ends in a NUL, which reading would drop";
  }
}
