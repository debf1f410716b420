// The encodings of fixed-size strings.

import { decodeLatin1, putLowBytes } from "../../support/strings.js";
import { getUtf8, putUtf8, REPLACEMENT } from "../../support/utf8.js";
import { get32, put32 } from "../../support/words.js";
import { checkChoice } from "../options.js";

export interface Charset {
  /** The bytes of its smallest character. */
  readonly unitSize: number;
  /** The most bytes that it takes for one UTF-16 unit. */
  readonly mostBytes: number;
  /** Completes "… is not " for bytes that it cannot read. */
  readonly expected: string;
  /** Bad bytes become U+FFFD. */
  readonly decode: (bytes: Uint8Array, at: number, length: number, swap: number) => string;
  /** Returns the next index. */
  readonly encode: (bytes: Uint8Array, at: number, text: string, swap: number) => number;
  /** Why it cannot hold a string. */
  readonly faultIn: (text: string) => string | undefined;
}

const LONE_SURROGATE = /\p{Surrogate}/u;
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

const UTF8: Charset = {
  unitSize: 1,
  mostBytes: 3,
  expected: 'UTF-8; { encoding: "latin1" }, given when the codec is made, reads any bytes',
  decode: getUtf8,
  encode: putUtf8,
  faultIn: (text) => (LONE_SURROGATE.test(text) ? "has half of a surrogate pair" : undefined),
};

const LATIN1: Charset = {
  unitSize: 1,
  mostBytes: 1,
  expected: "Latin-1",
  decode: decodeLatin1,
  encode: putLowBytes,
  faultIn: (text) => (BEYOND_LATIN1.test(text) ? "has a character beyond Latin-1" : undefined),
};

/** As NumPy has it, where half of a surrogate pair is a character too. */
export const UTF32: Charset = {
  unitSize: 4,
  mostBytes: 4,
  expected: "UTF-32",
  decode(bytes, start, length, swap) {
    let text = "";
    for (let at = start; at < start + length; at += 4) {
      const code = get32(bytes, at, swap) >>> 0;
      text += String.fromCodePoint(code > 0x10ffff ? REPLACEMENT : code);
    }
    return text;
  },
  encode(bytes, start, text, swap) {
    let at = start;
    for (const character of text) {
      put32(bytes, at, character.codePointAt(0) as number, swap);
      at += 4;
    }
    return at;
  },
  faultIn: () => undefined,
};

/** The charset that an `encoding` option names. */
export const checkEncoding = (where: string, encoding: unknown = "utf-8"): Charset =>
  checkChoice(where, "encoding", encoding, ["utf-8", "latin1"]) ? LATIN1 : UTF8;
