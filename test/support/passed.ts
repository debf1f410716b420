import { expect } from "vitest";
import dotnet from "../vectors/dotnet.json";
import java from "../vectors/java.json";
import { run } from "./process.ts";

/** The settings of the backend that the bulk calls run under, by the backend that a place has. */
const SETTINGS = { wasm: ["initial", "wasm", "js"], js: ["initial"] };

let resultHere = null;

/** What test/vectors/check.js reports in this Node, whose bytes the other suites hold to their references. */
export function resultInThisNode() {
  resultHere ??= JSON.parse(run(process.execPath, ["test/runtimes/print.js"]));
  return resultHere;
}

/** The calls that threw, or whose output is not what the wasm backend gives in this Node. */
function differingCalls(hashes) {
  return Object.entries(resultInThisNode().hashes.wasm).flatMap(([name, hash]) => {
    if (typeof hashes[name] === "string") return `${name} threw ${hashes[name]}`;
    return hashes[name] === hash ? [] : name;
  });
}

/** Asserts that test/vectors/check.js found all well in a place where large calls run on `backend`. */
export function expectPassed({ hashes, ...rest }, backend, settings = SETTINGS[backend]) {
  const differing = settings.flatMap((setting) =>
    differingCalls(hashes[setting] ?? {}).map((call) => `${setting} backend: ${call}`),
  );
  expect(rest).toEqual({ backend, replayed: java.length + dotnet.length, wrong: [] });
  expect(differing.slice(0, 50), `${differing.length} calls differ`).toEqual([]);
}
