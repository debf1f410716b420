// What every runtime and page must pass. Like calls.js, it imports no package.

import { hashBulkCalls } from "../runtimes/bulk/index.js";
import { differences, dotnetRunner, javaRunner } from "./calls.js";

/** Returns the backend, how many vectors it replayed, which were wrong, and the hashes of the bulk calls. */
export function check(modules, vectors) {
  const { numwire, java, dotnet } = modules;
  const wrong = [
    ...differences(javaRunner(numwire, java), vectors.java),
    ...differences(dotnetRunner(numwire, dotnet), vectors.dotnet),
  ];
  const hashes = hashBulkCalls(modules);
  return {
    backend: numwire.getBackend(),
    replayed: vectors.java.length + vectors.dotnet.length,
    wrong,
    hashes,
  };
}
