// The check on the built files, as a page with no bundler and no import map loads them.

import bswap from "../../../build/esm/bswap.js";
import * as dotnet from "../../../build/esm/dotnet.js";
import ieee754 from "../../../build/esm/ieee754.js";
import * as numwire from "../../../build/esm/index.js";
import { IOBuffer } from "../../../build/esm/iobuffer.js";
import * as java from "../../../build/esm/java.js";
import { check } from "../../vectors/check.js";

export const checkBuilt = (vectors) => check({ numwire, java, dotnet, bswap, ieee754, IOBuffer }, vectors);
