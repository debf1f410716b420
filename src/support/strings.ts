// What UTF-8 and Java's modified UTF-8 share: making strings, and the engine's own codec for long ones.

import { bytesAt, isShared } from "./typed-array.js";

/** Strings longer than this repay the fixed cost of a call to TextEncoder or TextDecoder. */
export const SHORT_TEXT = 64;

/** One reusable argument list per length: `apply` on it makes a flat string and no garbage. */
const argumentLists: number[][] = [];

/** The list for up to SHORT_TEXT units. It holds whatever its last user left. */
export function unitList(length: number): number[] {
  argumentLists[length] ??= Array.from({ length }, () => 0);
  return argumentLists[length];
}

/** The string of the first `count` units of a list. */
export function stringOf(units: number[], count: number): string {
  const text = String.fromCharCode.apply(null, units);
  return count === units.length ? text : text.slice(0, count);
}

export function decodeLatin1(bytes: Uint8Array, start: number, length: number): string {
  let text = "";
  for (let done = 0; done < length; done += SHORT_TEXT) {
    const units = unitList(Math.min(length - done, SHORT_TEXT));
    for (let index = 0; index < units.length; index++) units[index] = bytes[start + done + index];
    text += stringOf(units, units.length);
  }
  return text;
}

/** Writes the low 8 bits of each unit, and returns the next index. */
export function putLowBytes(bytes: Uint8Array, start: number, text: string): number {
  for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
  return start + text.length;
}

let decoder: TextDecoder | undefined;
let encoder: TextEncoder | undefined;

/** Browsers' text codecs refuse memory that is shared or can be resized. */
const isFixed = (buffer: ArrayBufferLike): boolean =>
  !isShared(buffer) && !(buffer as { resizable?: boolean }).resizable;

/** UTF-8 by the engine, with U+FFFD for bad bytes. Undefined if it has no decoder. */
export function decodeNatively(bytes: Uint8Array, start: number, length: number): string | undefined {
  if (typeof TextDecoder === "undefined") return undefined;
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  const part = bytesAt(bytes, start, length);
  return decoder.decode(isFixed(part.buffer) ? part : part.slice());
}

/** UTF-8 by the engine, into our own memory with room enough. Returns the number of bytes, or -1 if it cannot. */
export function encodeNatively(text: string, bytes: Uint8Array, start: number, room: number): number {
  if (typeof TextEncoder === "undefined") return -1;
  encoder ??= new TextEncoder();
  return encoder.encodeInto(text, bytesAt(bytes, start, room)).written;
}

/** Writes a unit beyond ASCII, or NUL, as two or three bytes, and returns the next index. */
export function putWideUnit(bytes: Uint8Array, at: number, unit: number): number {
  if (unit < 0x800) {
    bytes[at] = 0xc0 | (unit >> 6);
    bytes[at + 1] = 0x80 | (unit & 0x3f);
    return at + 2;
  }
  bytes[at] = 0xe0 | (unit >> 12);
  bytes[at + 1] = 0x80 | ((unit >> 6) & 0x3f);
  bytes[at + 2] = 0x80 | (unit & 0x3f);
  return at + 3;
}
