// The four encodings that readers and writers take, each with .NET's default treatment of what it cannot hold.

import { checkChoice } from "../codec/options.js";
import type { Put } from "../io/write/byte-writer.js";
import { decodeLatin1, SHORT_TEXT, stringOf, unitList } from "../support/strings.js";
import {
  decodeScalar,
  getUtf8,
  INCOMPLETE,
  putUtf8,
  REPLACEMENT,
  type Scalar,
  scalarOf,
} from "../support/utf8.js";
import { bestFit } from "./best-fit.js";
import { putSevenBit, sevenBitSize } from "./seven-bit.js";

export type EncodingName = "utf-8" | "utf-16le" | "latin1" | "ascii";

export interface Encoding {
  /** The most bytes that one UTF-16 unit takes. */
  readonly unitBytes: number;
  readonly put: Put<string>;
  /** As `put`, after the length in bytes as a 7-bit integer. */
  readonly putPrefixed: Put<string>;
  get(bytes: Uint8Array, start: number, length: number): string;
  /** The character at `at`, which ends before `end`. */
  scalar(bytes: Uint8Array, at: number, end: number): Scalar;
}

/* @__NO_SIDE_EFFECTS__ */
function encoding(
  unitBytes: number,
  put: Put<string>,
  get: Encoding["get"],
  scalar: Encoding["scalar"],
): Encoding {
  const putPrefixed: Put<string> = (bytes, at, text) => {
    // The length is known only afterwards. This guess at its size holds for ASCII and most short text.
    const start = at + sevenBitSize(text.length);
    const length = put(bytes, start, text) - start;
    const finalStart = at + sevenBitSize(length);
    if (finalStart !== start) bytes.copyWithin(finalStart, start, start + length);
    return putSevenBit(bytes, at, length) + length;
  };
  return { unitBytes, put, putPrefixed, get, scalar };
}

const QUESTION_MARK = 0x3f;
const LONE_SURROGATES = /\p{Surrogate}/gu;

const wellFormed = (text: string): string => text.replace(LONE_SURROGATES, "\ufffd");
const unitAt = (bytes: Uint8Array, at: number): number => bytes[at] | (bytes[at + 1] << 8);

function putUtf16(bytes: Uint8Array, start: number, given: string): number {
  const text = wellFormed(given);
  for (let index = 0; index < text.length; index++) {
    bytes[start + 2 * index] = text.charCodeAt(index);
    bytes[start + 2 * index + 1] = text.charCodeAt(index) >> 8;
  }
  return start + 2 * text.length;
}

function getUtf16(bytes: Uint8Array, start: number, length: number): string {
  let text = "";
  for (let done = 0; done < length >> 1; done += SHORT_TEXT) {
    const units = unitList(Math.min((length >> 1) - done, SHORT_TEXT));
    for (let index = 0; index < units.length; index++)
      units[index] = unitAt(bytes, start + 2 * (done + index));
    text += stringOf(units, units.length);
  }
  return wellFormed(text) + (length & 1 ? "\ufffd" : "");
}

function utf16Scalar(bytes: Uint8Array, at: number, end: number): Scalar {
  if (at + 2 > end) return INCOMPLETE;
  const unit = unitAt(bytes, at);
  if (unit >> 11 !== 0x1b) return scalarOf(unit, 2);
  if (unit >= 0xdc00) return scalarOf(REPLACEMENT, 2);
  if (at + 4 > end) return INCOMPLETE;
  const next = unitAt(bytes, at + 2);
  return next >> 10 === 0x37
    ? scalarOf(0x10000 + ((unit & 0x3ff) << 10) + (next & 0x3ff), 4)
    : scalarOf(REPLACEMENT, 2);
}

/** One byte a unit, up to `max`. `standIn` gives the byte for a unit beyond that. */
/* @__NO_SIDE_EFFECTS__ */
function singleByte(max: number, standIn: (unit: number) => number): Encoding {
  return encoding(
    1,
    (bytes, start, text) => {
      for (let index = 0; index < text.length; index++) {
        const unit = text.charCodeAt(index);
        bytes[start + index] = unit > max ? standIn(unit) : unit;
      }
      return start + text.length;
    },
    (bytes, start, length) => {
      const text = decodeLatin1(bytes, start, length);
      return max < 0xff ? text.replace(/[\x80-\xff]/g, "?") : text;
    },
    (bytes, at, end) => (at >= end ? INCOMPLETE : scalarOf(bytes[at] > max ? QUESTION_MARK : bytes[at], 1)),
  );
}

const ENCODINGS: Readonly<Record<EncodingName, Encoding>> = {
  "utf-8": encoding(3, putUtf8, getUtf8, decodeScalar),
  "utf-16le": encoding(2, putUtf16, getUtf16, utf16Scalar),
  latin1: singleByte(0xff, bestFit),
  ascii: singleByte(0x7f, () => QUESTION_MARK),
};

export function encodingNamed(where: string, name: unknown = "utf-8"): Encoding {
  if (name !== "utf-8") checkChoice(where, "encoding", name, Object.keys(ENCODINGS));
  return ENCODINGS[name as EncodingName];
}
