// Runs in a page and as a worker. "?backend=js" sets the backend first; "?worker" hands the job to a worker.

import { setBackend } from "../../../build/esm/index.js";
import { checkBuilt } from "./built.js";
import { fetchVectors } from "./fetch-vectors.js";

const query = new URLSearchParams(location.search);

if (query.has("worker")) {
  new Worker("plain.js", { type: "module" }).addEventListener("message", ({ data }) => {
    globalThis.result = data;
  });
} else {
  let violations = 0;
  addEventListener("securitypolicyviolation", () => violations++);
  if (query.has("backend")) setBackend(query.get("backend"));
  const result = checkBuilt(await fetchVectors());
  // Violations are reported in a later task.
  await new Promise((resolve) => setTimeout(resolve, 200));
  if (globalThis.document) globalThis.result = { ...result, violations };
  else postMessage({ ...result, violations });
}
