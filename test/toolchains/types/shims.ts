// Compiled, not run, in a project that overrides the originals.

import bswap from "bswap";
import { decode } from "fast-png";
import ieee754, { read } from "ieee754";
import { IOBuffer } from "iobuffer";

export * as bswapEntry from "numwire/bswap";
export * as ieee754Entry from "numwire/ieee754";
export * as iobufferEntry from "numwire/iobuffer";

const bytes = new IOBuffer(8).toArray();
export const sum: number = read(bytes, 0, true, 23, 4) + decode(new IOBuffer(8)).width;
bswap(bytes);

// @ts-expect-error: each shim has the real types, and not `any`
ieee754.read(bytes);
// @ts-expect-error: as above
new IOBuffer(8).missing;
// @ts-expect-error: as above
bswap([1]);
