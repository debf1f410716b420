// The check on the package as a runtime or a bundler resolves it.

import * as numwire from "numwire";
import * as dotnet from "numwire/dotnet";
import * as java from "numwire/java";
import { check } from "./check.js";
import dotnetVectors from "./dotnet.json" with { type: "json" };
import javaVectors from "./java.json" with { type: "json" };
import numpyVectors from "./numpy.json" with { type: "json" };

export const checkPackage = () =>
  check({ numwire, java, dotnet }, { java: javaVectors, dotnet: dotnetVectors, numpy: numpyVectors });
