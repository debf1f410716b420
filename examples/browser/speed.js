import { getBackend } from "numwire";
import { loopsFor } from "./loops.js";

const ROUNDS = 12;
/** A browser's clock is coarse, so each round repeats its work for this long. */
const ROUND_MS = 8;

function millisecondsPerCall(work) {
  const start = performance.now();
  for (let calls = 0, batch = 1; ; batch *= 2) {
    for (let call = 0; call < batch; call++) work();
    calls += batch;
    const elapsed = performance.now() - start;
    if (elapsed >= ROUND_MS) return elapsed / calls;
  }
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
  return {
    count: values.length,
    backend: getBackend(),
    time: ours.time,
    loopTime: quickest.time,
    loop: quickest.source,
  };
}
