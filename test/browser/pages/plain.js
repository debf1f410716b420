// Runs in a page and as a worker. "?backend=js" sets the backend first; "?worker" hands the job to a worker.

import * as dotnet from "../../../build/esm/dotnet.js";
import * as numwire from "../../../build/esm/index.js";
import * as java from "../../../build/esm/java.js";
import { check } from "../../vectors/check.js";

const query = new URLSearchParams(location.search);
const load = async (name) => (await fetch(`/test/vectors/${name}.json`)).json();

if (query.has("worker")) {
  new Worker("plain.js", { type: "module" }).addEventListener("message", ({ data }) =>
    Object.assign(globalThis, data),
  );
} else {
  let violations = 0;
  addEventListener("securitypolicyviolation", () => violations++);
  if (query.has("backend")) numwire.setBackend(query.get("backend"));
  const result = check(
    { numwire, java, dotnet },
    { java: await load("java"), dotnet: await load("dotnet"), numpy: await load("numpy") },
  );
  // Violations are reported in a later task.
  await new Promise((resolve) => setTimeout(resolve, 200));
  if (globalThis.document) Object.assign(globalThis, { violations, result });
  else postMessage({ violations, result });
}
