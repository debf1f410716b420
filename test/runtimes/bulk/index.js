// One seeded program that makes every bulk call. It imports no package and keeps to ES2020, to run anywhere.

import { addArrayFunctions } from "./arrays.js";
import { addCasts } from "./casts.js";
import { addCompositions } from "./composed.js";
import { hashOf } from "./hash.js";
import { addNumbers } from "./numbers.js";
import { addPorts } from "./ports.js";
import { addRefusals } from "./refusals.js";

/** Every call by its name. Each can be run again, and returns all that it wrote. */
export function bulkCalls(modules) {
  const calls = new Map();
  function add(name, call) {
    if (calls.has(name)) throw new Error(`two calls are named ${name}`);
    calls.set(name, call);
  }
  for (const addKind of [addNumbers, addCasts, addCompositions, addArrayFunctions, addPorts, addRefusals])
    addKind(add, modules);
  return calls;
}

function outcomeOf(call) {
  try {
    return hashOf(call());
  } catch (error) {
    return String(error);
  }
}

/**
 * For each setting of the backend, the hash of each call, or the text of the error that it threw.
 * The first setting is the one that the program came with. Where that reaches wasm, both backends follow.
 */
export function hashBulkCalls(modules) {
  const { getBackend, setBackend } = modules.numwire;
  // Some inputs are made by encoding, so each backend makes its own, and a fault in one cannot show in another.
  const hashAll = () =>
    Object.fromEntries([...bulkCalls(modules)].map(([name, call]) => [name, outcomeOf(call)]));
  const hashes = { initial: hashAll() };
  if (getBackend() === "js") return hashes;
  for (const backend of ["wasm", "js"]) {
    setBackend(backend);
    hashes[backend] = hashAll();
  }
  setBackend("auto");
  return hashes;
}
