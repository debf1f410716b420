import { checkInteger } from "../../support/check.js";
import { codecOf } from "../codec.js";
import { checkChoice, checkOptions } from "../options.js";
import type { CodecShape, Options } from "../types.js";
import { checkEncoding } from "./charsets.js";
import { TextCoder } from "./text-coder.js";

export interface TextOptions {
  encoding?: "utf-8" | "latin1" | undefined;
  /** What fills the bytes after a string. */
  pad?: "\0" | " " | undefined;
}

/** Strings in a fixed number of bytes. A byte order or a NaN mode changes nothing. */
export interface TextCodec
  extends CodecShape<string[], string[], string, readonly string[], string, Options> {}

/**
 * A string in `byteLength` bytes. Reading stops at a NUL and drops trailing padding. A string that does not
 * fit or that the encoding cannot hold is a RangeError, and so are bytes that are not UTF-8.
 *
 * @example
 * console.log(text(4).encode(["ab"])); // Uint8Array(4) [ 97, 98, 0, 0 ]
 * console.log(text(4, { pad: " " }).decode(new TextEncoder().encode("fmt data"))); // [ 'fmt', 'data' ]
 */
export function text(byteLength: number, options: TextOptions = {}): TextCodec {
  const where = "text";
  const { encoding, pad = "\0" } = checkOptions(where, options, ["encoding", "pad"]);
  const coder = new TextCoder({
    name: `text(${checkInteger(where, "byteLength", byteLength, 1)})`,
    size: byteLength,
    charset: checkEncoding(where, encoding),
    pad: checkChoice(where, "pad", pad, ["\0", " "]) && 0x20,
    stopsAtNul: true,
  });
  return codecOf({ coder, own: 0 });
}
