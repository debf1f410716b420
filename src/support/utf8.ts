// UTF-8 as current .NET and the WHATWG Encoding Standard have it: a lone surrogate is written as
// U+FFFD, and the longest valid start of a bad sequence is read as one U+FFFD.

import { decodeNatively, encodeNatively, putWideUnit, SHORT_TEXT, stringOf, unitList } from "./strings.js";

export const REPLACEMENT = 0xfffd;

export const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;

/** Writes `text`, given room for three bytes a unit, and returns the next index. */
export function putUtf8(bytes: Uint8Array, start: number, text: string): number {
  const written = text.length > SHORT_TEXT ? encodeNatively(text, bytes, start, text.length * 3) : -1;
  if (written >= 0) return start + written;
  let at = start;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) as number;
    if (code < 0x80) {
      bytes[at++] = code;
    } else if (code <= 0xffff) {
      at = putWideUnit(bytes, at, isSurrogate(code) ? REPLACEMENT : code);
    } else {
      bytes[at++] = 0xf0 | (code >> 18);
      for (let shift = 12; shift >= 0; shift -= 6) bytes[at++] = 0x80 | ((code >> shift) & 0x3f);
      index++;
    }
  }
  return at;
}

/** A code point and the number of bytes that it took, packed to spare an object. */
export type Scalar = number;
export const scalarOf = (code: number, size: number): Scalar => (code << 3) | size;
export const codeOf = (scalar: Scalar): number => scalar >> 3;
export const sizeOf = (scalar: Scalar): number => scalar & 7;
/** The bytes ended where more of a character could follow. */
export const INCOMPLETE: Scalar = -1;

export function decodeScalar(bytes: Uint8Array, at: number, end: number): Scalar {
  if (at >= end) return INCOMPLETE;
  const lead = bytes[at];
  if (lead < 0x80) return scalarOf(lead, 1);
  if (lead < 0xc2 || lead > 0xf4) return scalarOf(REPLACEMENT, 1);
  const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let code = lead & (0x7f >> size);
  // The range of the second byte rules out overlong forms, surrogates and code points past U+10FFFF.
  let min = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let max = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let index = 1; index < size; index++, min = 0x80, max = 0xbf) {
    if (at + index >= end) return INCOMPLETE;
    const byte = bytes[at + index];
    if (byte < min || byte > max) return scalarOf(REPLACEMENT, index);
    code = (code << 6) | (byte & 0x3f);
  }
  return scalarOf(code, size);
}

/** Keeps a leading U+FEFF. */
export function getUtf8(bytes: Uint8Array, start: number, length: number): string {
  const quick = length > SHORT_TEXT ? decodeNatively(bytes, start, length) : undefined;
  if (quick !== undefined) return quick;

  const end = start + length;
  const units = unitList(Math.min(length, SHORT_TEXT));
  let text = "";
  let count = 0;
  for (let at = start; at < end; ) {
    const scalar = decodeScalar(bytes, at, end);
    const code = scalar === INCOMPLETE ? REPLACEMENT : codeOf(scalar);
    const isPair = code > 0xffff;
    if (count + (isPair ? 2 : 1) > SHORT_TEXT) {
      text += stringOf(units, count);
      count = 0;
    }
    if (isPair) units[count++] = 0xd800 + ((code - 0x10000) >> 10);
    units[count++] = isPair ? 0xdc00 | (code & 0x3ff) : code;
    at = scalar === INCOMPLETE ? end : at + sizeOf(scalar);
  }
  return text + stringOf(units, count);
}
