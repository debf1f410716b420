// The check on the package as a runtime or a bundler resolves it.

import * as numwire from "numwire";
import bswap from "numwire/bswap";
import * as dotnet from "numwire/dotnet";
import ieee754 from "numwire/ieee754";
import { IOBuffer } from "numwire/iobuffer";
import * as java from "numwire/java";
import { check } from "./check.js";
import dotnetVectors from "./dotnet.json" with { type: "json" };
import javaVectors from "./java.json" with { type: "json" };

export const modules = { numwire, java, dotnet, bswap, ieee754, IOBuffer };

export const checkPackage = () => check(modules, { java: javaVectors, dotnet: dotnetVectors });
