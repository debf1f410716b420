// A new ArrayBuffer takes longer than writing a short message does, and so do its two views. So small streams in
// memory each get a part of one block, whose views they share. No part is given out twice, so each starts as zeros, and
// a block is collected with the last stream in it. Callers only ever get copies.

import { NO_PAGE, newPage, type Page } from "../page.js";

/** The bytes of a page from `start` up to `end`. */
export interface Part {
  readonly page: Page;
  readonly start: number;
  readonly end: number;
}

/** A stream that is kept holds on to this much. */
const BLOCK_BYTES = 16_384;
const MOST_SHARED_BYTES = 4096;

let block: Page = NO_PAGE;
let used = 0;

export function newPart(length: number): Part {
  if (length > MOST_SHARED_BYTES) return { page: newPage(length), start: 0, end: length };
  if (used + length > block.bytes.length) {
    block = newPage(BLOCK_BYTES);
    used = 0;
  }
  used += length;
  return { page: block, start: used - length, end: used };
}

/** A part of `length` bytes that starts with the first `kept` of `part`. The latest part can grow where it lies. */
export function grownPart(part: Part, kept: number, length: number): Part {
  const { page, start, end } = part;
  if (page === block && end === used && start + length <= block.bytes.length) {
    used = start + length;
    return { page, start, end: used };
  }
  const grown = newPart(length);
  if (kept > 0) grown.page.bytes.set(page.bytes.subarray(start, start + kept), grown.start);
  return grown;
}
