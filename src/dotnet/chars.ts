// Characters under the read cursor, whose sizes are known only once they are decoded.

import { checkChar } from "../io/arguments.js";
import type { ByteReader } from "../io/read/byte-reader.js";
import { checkInteger } from "../support/check.js";
import { codeOf, INCOMPLETE, type Scalar, sizeOf } from "../support/utf8.js";
import type { Encoding } from "./encodings.js";

/** The code of a char, given as a one-unit string or as that code. */
export const checkDotnetChar = (where: string, value: unknown): number =>
  typeof value === "number" ? checkInteger(where, "value", value, 0, 0xffff) : checkChar(where, value);

/** The character `ahead` bytes on, fetched a byte at a time so that nothing after it is waited for. */
function peekScalar(reader: ByteReader, { scalar }: Encoding, ahead: number): Scalar {
  reader.has(0);
  for (;;) {
    const found = scalar(reader.bytes, reader.position + ahead, reader.limit);
    if (found !== INCOMPLETE || !reader.has(reader.buffered + 1)) return found;
  }
}

function splitPair(where: string, reader: ByteReader, ahead: number): Error {
  const offset = reader.offset + ahead;
  reader.endPeek();
  return new RangeError(`${where}: the character at offset ${offset} needs two chars, with room for one`);
}

/** The next character, which must be one unit, or INCOMPLETE at the end. It stays unread. */
export function peekUnit(where: string, reader: ByteReader, encoding: Encoding): Scalar {
  const scalar = peekScalar(reader, encoding, 0);
  if (codeOf(scalar) > 0xffff) throw splitPair(where, reader, 0);
  return scalar;
}

/** Reads `count` UTF-16 units, or fewer at the end. */
export function readUnits(where: string, reader: ByteReader, encoding: Encoding, count: number): string {
  let length = 0;
  for (let units = 0; units < count; ) {
    const scalar = peekScalar(reader, encoding, length);
    if (scalar === INCOMPLETE) break;
    units += codeOf(scalar) > 0xffff ? 2 : 1;
    if (units > count) throw splitPair(where, reader, length);
    length += sizeOf(scalar);
  }
  const text = encoding.get(reader.bytes, reader.position, length);
  reader.skip(length);
  reader.endPeek();
  return text;
}
