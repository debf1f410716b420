// Java's modified UTF-8, as java.io.DataInput specifies it: each UTF-16 unit is encoded on its own,
// so a surrogate takes three bytes, and NUL takes two.

import type { Bytes } from "../codec/types.js";
import { checkSlice, checkString } from "../io/arguments.js";
import {
  decodeNatively,
  encodeNatively,
  putWideUnit,
  SHORT_TEXT,
  stringOf,
  unitList,
} from "../support/strings.js";
import { lengthOf } from "../support/typed-array.js";
import { UTFDataFormatException } from "./exceptions.js";

const SURROGATE = /[\ud800-\udfff]/;

/** A string as new bytes, with no length before them and no limit on it. */
export function encodeModifiedUtf8(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(checkString("encodeModifiedUtf8", text).length * 3);
  return bytes.slice(0, putModifiedUtf8(bytes, 0, text));
}

/** The string that all of the bytes hold. Throws UTFDataFormatException wherever `readUTF` does. */
export function decodeModifiedUtf8(bytes: Bytes): string {
  const where = "decodeModifiedUtf8";
  const all = checkSlice(where, bytes);
  return getModifiedUtf8(where, all, 0, lengthOf(all), 0);
}

/** Writes `text`, given room for three bytes a unit, and returns the next index. */
export function putModifiedUtf8(bytes: Uint8Array, start: number, text: string): number {
  if (text.length > SHORT_TEXT && !text.includes("\0") && !SURROGATE.test(text)) {
    const written = encodeNatively(text, bytes, start, text.length * 3);
    if (written >= 0) return start + written;
  }
  let at = start;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0 && unit < 0x80) bytes[at++] = unit;
    else at = putWideUnit(bytes, at, unit);
  }
  return at;
}

/** Like the JDK, accepts a plain NUL and overlong forms. `offset` is where errors say the bytes start. */
export function getModifiedUtf8(
  where: string,
  bytes: Uint8Array,
  start: number,
  length: number,
  offset: number,
): string {
  const quick = length > SHORT_TEXT ? decodeNatively(bytes, start, length) : undefined;
  if (quick !== undefined && !differsFromJava(quick, length)) return quick;

  const end = start + length;
  const units = unitList(Math.min(length, SHORT_TEXT));
  let text = "";
  let count = 0;
  for (let at = start; at < end; ) {
    if (count === SHORT_TEXT) {
      text += stringOf(units, count);
      count = 0;
    }
    const lead = bytes[at];
    if (lead < 0x80) {
      units[count++] = lead;
      at += 1;
    } else if (lead >> 5 === 0b110 && continues(bytes, at + 1, end)) {
      units[count++] = ((lead & 0x1f) << 6) | (bytes[at + 1] & 0x3f);
      at += 2;
    } else if (lead >> 4 === 0b1110 && continues(bytes, at + 1, end) && continues(bytes, at + 2, end)) {
      units[count++] = ((lead & 0x0f) << 12) | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
      at += 3;
    } else {
      throw new UTFDataFormatException(
        `${where}: malformed or partial character at offset ${offset + at - start}`,
      );
    }
  }
  return text + stringOf(units, count);
}

function continues(bytes: Uint8Array, at: number, end: number): boolean {
  return at < end && bytes[at] >> 6 === 0b10;
}

/** Whether standard UTF-8 may have read some bytes otherwise than Java would. A pair shortens the text. */
function differsFromJava(text: string, byteLength: number): boolean {
  return text.includes("\ufffd") || (text.length < byteLength && SURROGATE.test(text));
}
