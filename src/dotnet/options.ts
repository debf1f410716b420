import { checkOptions } from "../codec/options.js";
import { checkFlag, show } from "../support/check.js";
import { type Encoding, type EncodingName, encodingNamed } from "./encodings.js";

export interface StreamOptions {
  /** Of strings and chars; "utf-8" by default. */
  encoding?: EncodingName | undefined;
  /** Keeps `close` from closing the stream. */
  leaveOpen?: boolean | undefined;
}

export const STREAM_OPTIONS: readonly string[] = ["encoding", "leaveOpen"];

const DEFAULTS = { encoding: /* @__PURE__ */ encodingNamed(""), leaveOpen: false };

/** `given` is what follows the stream among a constructor's arguments. .NET's own forms are refused. */
export function parseStreamOptions(
  where: string,
  given: readonly unknown[],
  allowed: readonly string[],
): { encoding: Encoding; leaveOpen: boolean } {
  if (given.length === 0) return DEFAULTS;
  const [options = {}, extra] = given;
  if (typeof options !== "object" || extra !== undefined) {
    const example = 'as in { encoding: "utf-16le", leaveOpen: true }';
    throw new TypeError(
      `${where}: expected one options object after the stream, ${example}; got ${given.map(show).join(", ")}`,
    );
  }
  const { encoding, leaveOpen } = checkOptions(where, options, allowed);
  return { encoding: encodingNamed(where, encoding), leaveOpen: checkFlag(where, "leaveOpen", leaveOpen) };
}
