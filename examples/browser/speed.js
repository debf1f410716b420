import { getBackend } from "numwire";
import { TIE } from "./format.js";
import { loopsFor, needsNoConversion } from "./loops.js";

const ROUNDS = 12;
/** A browser's clock is coarse, so each round repeats its work for this long. */
const ROUND_MS = 8;
/** Below this many values, the fixed cost of a call can decide the result. */
const FEW_VALUES = 2000;

function millisecondsPerCall(work) {
  const start = performance.now();
  for (let calls = 0, batch = 1; ; batch *= 2) {
    for (let call = 0; call < batch; call++) work();
    calls += batch;
    const elapsed = performance.now() - start;
    if (elapsed >= ROUND_MS) return elapsed / calls;
  }
}

/** Why numwire did not beat the loop, or "" if it did. */
export function reasonForNoLead(settings, { count, backend, time, loopTime }) {
  if (loopTime / time >= TIE) return "";
  if (needsNoConversion(settings))
    return "These bytes need no conversion, so there is nothing to speed up. A typed array can read them as they are.";
  if (count < FEW_VALUES)
    return "Each call to numwire has a fixed cost, and this is too few values to make up for it.";
  if (backend === "js") return "WebAssembly cannot start here, so numwire ran as plain JavaScript.";
  return "numwire copies the bytes into WebAssembly and back, and with this layout it did not make up that time.";
}

/** Times `codec` and the quickest loop on the same bytes. They take turns, and the best round of each counts. */
export function compareSpeed(settings, codec, bytes) {
  const values = codec.decode(bytes);
  const { buffer } = bytes;
  const ours = { work: () => codec.decodeInto(bytes, values), time: Infinity };
  const loops = loopsFor(settings).map(({ source, run }) => ({
    source,
    work: () => run(buffer, values),
    time: Infinity,
  }));
  for (let round = 0; round < ROUNDS; round++)
    for (const entry of [ours, ...loops]) entry.time = Math.min(entry.time, millisecondsPerCall(entry.work));

  const [quickest] = loops.sort((a, b) => a.time - b.time);
  const speed = {
    count: values.length,
    backend: getBackend(),
    time: ours.time,
    loopTime: quickest.time,
    loop: quickest.source,
  };
  return { ...speed, reason: reasonForNoLead(settings, speed) };
}
