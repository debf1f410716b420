import { Bench } from "tinybench";

const FULL = { rounds: 15, samples: 3, sampleMs: 3, warmUpMs: 150 };
export const QUICK = { rounds: 3, samples: 2, sampleMs: 0.5, warmUpMs: 25 };

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
let loops = 0;

/**
 * Wraps a call in a loop that lasts long enough for a browser's coarse clock. Each loop is compiled
 * from its own source, so that no contender's call site learns about another.
 */
function batched(call, { sampleMs, warmUpMs }) {
  const loop = new Function(
    "call",
    "count",
    `let last; for (let i = 0; i < count; i++) last = call(); return last; // ${loops++}`,
  );
  let count = 1;
  for (const deadline = performance.now() + warmUpMs; performance.now() < deadline; ) {
    const start = performance.now();
    loop(call, count);
    if (performance.now() - start < sampleMs) count *= 2;
  }
  return { count, run: () => void loop(call, count) };
}

/** A contender is a function, or `{ measure }` if it runs elsewhere and resolves to its own milliseconds. */
function prepare(contender, pace) {
  if (!contender.measure) return batched(contender, pace);
  return { count: 1, run: async () => ({ overriddenDuration: await contender.measure() }) };
}

/** Runs `ours` and the rivals in turn, round after round. Gives each rival's time over ours. */
export async function race(ours, rivals, pace = FULL) {
  const entries = [ours, ...Object.values(rivals)].map((contender) => prepare(contender, pace));
  const bench = new Bench({ time: 0, iterations: pace.samples, warmup: false, throws: true });
  for (const [index, { run }] of entries.entries()) bench.add(String(index), run);
  const rounds = [];
  for (let round = 0; round < pace.rounds; round++) {
    bench.reset();
    const tasks = await bench.run();
    rounds.push(tasks.map((task, index) => task.result.latency.p50 / entries[index].count));
  }
  return {
    nanoseconds: median(rounds.map(([time]) => time)) * 1e6,
    ratios: Object.fromEntries(
      Object.keys(rivals).map((name, index) => [
        name,
        median(rounds.map((times) => times[index + 1] / times[0])),
      ]),
    ),
  };
}

function fingerprint(value) {
  if (!ArrayBuffer.isView(value))
    return typeof value === "object" ? Object.values(value).map(fingerprint).join() : String(value);
  const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  let hash = bytes.length;
  for (let at = 0; at < bytes.length; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
  return String(hash);
}

/** A race means nothing unless everyone does the same job, so each contender's output is compared first. */
export function checkAgreement(work, { ours, rivals, output, unchecked = [] }) {
  const resultOf = (call) => {
    if (output) new Uint8Array(output.buffer, output.byteOffset, output.byteLength).fill(0);
    const returned = call();
    return fingerprint(output ?? returned);
  };
  const comparable = Object.entries(rivals).filter(
    ([name, call]) => !call.measure && !unchecked.includes(name),
  );
  for (const [name, call] of comparable) {
    if (resultOf(call) !== resultOf(ours))
      throw new Error(`${work}: ${name} gives another result than numwire`);
  }
}

/** Runs the cases whose `work` matches, and reports a row for each rival. */
export async function runCases(cases, filter, report) {
  for (const { work, setUp, targets = {} } of cases.filter(({ work }) => new RegExp(filter).test(work))) {
    const contest = await setUp();
    checkAgreement(work, contest);
    const { nanoseconds, ratios } = await race(contest.ours, contest.rivals);
    await contest.tearDown?.();
    for (const [rival, ratio] of Object.entries(ratios))
      await report({ work, rival, ratio, nanoseconds, target: targets[rival] });
  }
}
