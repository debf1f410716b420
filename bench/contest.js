// Compiles a job's contenders, and checks that they agree: a comparison means nothing unless all do the same work.

import { bothForms, closedOver } from "./compile.js";
import { copyInAndOut } from "./copy-limit.js";
import { bytesOf } from "./jobs/data.js";

/** Below this many bytes, the fixed cost of a call is its limit, and not the copies. */
const FEWEST_COPIED_BYTES = 16_384;

/** All the names of one build of numwire, whose modules are at `url`. */
export async function loadLibrary(url) {
  const library = { ...(await import(`${url}/index.js`)) };
  for (const entry of ["java", "dotnet", "ieee754", "iobuffer"])
    library[entry] = await import(`${url}/${entry}.js`);
  return library;
}

/** A job's call, on one build of numwire. */
export const callOn = (library, job) => closedOver(job.call, { ...library, ...job.given });

/** The forms of each rival, by name: the loop, and those of the job's packages if `packages` has their exports. */
export function rivalsOf(job, packages) {
  const rivals = { loop: [job.loop].flat().flatMap((loop) => bothForms(loop, job.given)) };
  for (const [name, contender] of Object.entries((packages && job.packages) ?? {}))
    rivals[name] = bothForms(contender, { ...packages, ...job.given });
  return rivals;
}

/** A result as a flat list of byte arrays and primitives, copied so that a later call cannot change it. */
function snapshot(result) {
  if (ArrayBuffer.isView(result)) return [bytesOf(result).slice()];
  return typeof result === "object" ? Object.values(result).flatMap(snapshot) : [result];
}

function isSame(expected, actual) {
  if (typeof expected !== "object") return Object.is(expected, actual);
  if (expected.length !== actual?.length) return false;
  for (let at = 0; at < expected.length; at++) if (!isSame(expected[at], actual[at])) return false;
  return true;
}

/** Throws unless every form of every rival gives the result that `ours` gives, which it returns. */
export function checkAgreement(job, ours, rivals) {
  const outputs = job.writes?.map(bytesOf) ?? [];
  const starts = outputs.map((bytes) => (job.inPlace ? bytes.slice() : new Uint8Array(bytes.length)));
  function resultOf({ run, collect }) {
    for (const [index, bytes] of outputs.entries()) bytes.set(starts[index]);
    const returned = run();
    collect();
    return snapshot(job.writes ?? job.compared?.(returned) ?? returned);
  }
  const expected = resultOf(ours);
  if (isSame(expected, job.writes ? starts : [undefined])) throw new Error("numwire gives no result");
  for (const [name, forms] of Object.entries(rivals)) {
    if (forms.some((form) => !isSame(expected, resultOf(form))))
      throw new Error(`${name} gives another result than numwire`);
  }
  return expected;
}

/** The contender that only copies the job's bytes, if that is its limit. `result` is from `checkAgreement`. */
export function copiesOf({ reads, writes }, result) {
  if (!reads || ![...reads, ...result].some(({ byteLength }) => byteLength >= FEWEST_COPIED_BYTES)) return [];
  return [{ run: copyInAndOut(reads, writes ?? result, !writes) }];
}
