import { viewAs } from "../kernels/typed-array.js";
import { checkInteger, show, wrongType } from "./check.js";
import { codecOf } from "./codec.js";
import { atIndex, type Call, type Coder, roundTrip } from "./coder.js";
import { CODEC_OPTIONS, checkChoice, checkOptions } from "./options.js";
import { decodeLatin1, putLowBytes } from "./strings.js";
import type { CodecShape, Options } from "./types.js";
import { getUtf8, putUtf8 } from "./utf8.js";

export interface TextOptions {
  encoding?: "utf-8" | "latin1" | undefined;
  /** What fills the bytes after a string. */
  pad?: "\0" | " " | undefined;
}

/** Strings in a fixed number of bytes. A byte order or a NaN mode changes nothing. */
export interface TextCodec
  extends CodecShape<string[], string[], string, readonly string[], string, Options> {}

const LONE_SURROGATE = /\p{Surrogate}/u;
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

function checkList(where: string, values: unknown): number {
  if (!Array.isArray(values)) throw wrongType(where, "an array of strings", values);
  return values.length;
}

class TextCoder implements Coder {
  readonly name: string;
  readonly alignment = 1;
  readonly options = CODEC_OPTIONS;
  readonly width = 1;
  readonly count = checkList;
  readonly room = checkList;
  /** Where a string is encoded before it is known to fit. */
  #spare = new Uint8Array(0);

  constructor(
    readonly size: number,
    readonly isLatin1: boolean,
    readonly pad: number,
  ) {
    this.name = `text(${size})`;
  }

  mayReject(): boolean {
    return true;
  }

  encodingOf(): undefined {}

  decodingOf(): undefined {}

  encode(call: Call, values: unknown[], target: ArrayBufferView, count: number): void {
    const bytes = viewAs(Uint8Array, target, 0, count * this.size);
    for (let index = 0; index < count; index++)
      this.#write(bytes, index * this.size, values[index], call, index);
  }

  create(count: number): string[] {
    return new Array(count);
  }

  decode(call: Call, view: ArrayBufferView, column: string[], count: number, start: number): void {
    const bytes = viewAs(Uint8Array, view, 0, count * this.size);
    for (let index = 0; index < count; index++)
      column[start + index] = this.get(bytes, index * this.size, call, index);
  }

  readonly get = (bytes: Uint8Array, at: number, call: Call, index = 0): string => {
    let length = 0;
    while (length < this.size && bytes[at + length] !== 0) length++;
    while (length > 0 && bytes[at + length - 1] === this.pad) length--;
    if (this.isLatin1) return decodeLatin1(bytes, at, length);
    const text = getUtf8(bytes, at, length);
    // Bad bytes read as U+FFFD, which then does not encode to them again.
    const isSame = (byte: number, offset: number): boolean => byte === bytes[at + offset];
    if (
      !text.includes("\ufffd") ||
      (this.#stage(text) === length && this.#spare.subarray(0, length).every(isSame))
    )
      return text;
    throw new RangeError(
      `${call.where}: ${show(text)}${atIndex(call, index)} is not UTF-8; { encoding: "latin1" } reads any bytes`,
    );
  };

  readonly put = (bytes: Uint8Array, at: number, value: unknown, call: Call): boolean => {
    this.#write(bytes, at, value, call, 0);
    return true;
  };

  box(where: string, column: string[]): string[] {
    return column.slice(0, checkList(where, column));
  }

  unbox(where: string, values: unknown): unknown {
    return roundTrip(this, where, values);
  }

  /** Encodes to the spare bytes, and returns how many that took. */
  #stage(text: string): number {
    if (this.#spare.length < 3 * text.length) this.#spare = new Uint8Array(3 * text.length);
    return (this.isLatin1 ? putLowBytes : putUtf8)(this.#spare, 0, text);
  }

  #write(bytes: Uint8Array, at: number, value: unknown, call: Call, index: number): void {
    const { size } = this;
    if (typeof value !== "string") throw wrongType(call.where, `a string${atIndex(call, index)}`, value);
    const length = value.length > size ? value.length : this.#stage(value);
    const fault = length > size ? `does not fit in ${size} bytes` : this.#faultIn(value);
    if (fault) throw new RangeError(`${call.where}: ${show(value)}${atIndex(call, index)} ${fault}`);
    const spare = this.#spare;
    for (let offset = 0; offset < size; offset++)
      bytes[at + offset] = offset < length ? spare[offset] : this.pad;
  }

  /** Why a string would not read back as it is. */
  #faultIn(text: string): string | undefined {
    if (text.includes("\0")) return "has a NUL, where reading would stop";
    if (this.isLatin1) return BEYOND_LATIN1.test(text) ? "has a character beyond Latin-1" : undefined;
    return LONE_SURROGATE.test(text) ? "has half of a surrogate pair" : undefined;
  }
}

/**
 * A string in `byteLength` bytes. Reading stops at a NUL and drops trailing padding. A string that does not
 * fit or that the encoding cannot hold is a RangeError, and so are bytes that are not UTF-8.
 */
export function text(byteLength: number, options: TextOptions = {}): TextCodec {
  const where = "text";
  const { encoding = "utf-8", pad = "\0" } = checkOptions(where, options, ["encoding", "pad"]);
  const coder = new TextCoder(
    checkInteger(where, "byteLength", byteLength, 1),
    checkChoice(where, "encoding", encoding, ["utf-8", "latin1"]) === 1,
    checkChoice(where, "pad", pad, ["\0", " "]) && 0x20,
  );
  return codecOf({ coder, own: 0 });
}
