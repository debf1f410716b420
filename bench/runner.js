// Times the rows of a plan. It runs in every runtime, so it imports nothing of Node's.
//
// A plan has the `selection` of rows, a `backend`, a `pace`, the `builds` of numwire by `name`, and their
// `urls`. The first build is this one. If there are others, they are the rivals.

import { Bench } from "tinybench";
import { closedOver } from "./compile.js";
import { callOn, checkAgreement, copiesOf, loadLibrary, rivalsOf } from "./contest.js";
import { median } from "./printer.js";
import { selectRows } from "./rows.js";

/** Contenders warm up in turns, so that each one's optimised code is compiled while the others run. */
const WARM_UP_TURNS = 3;

/** An older build may lack what a row needs. It then has no contender in that row. */
function ifSupported(library, job) {
  const inputs = job.inPlace ? job.writes.map((array) => [array, array.slice()]) : [];
  try {
    const contender = callOn(library, job);
    contender.run();
    for (const [array, before] of inputs) array.set(before);
    return [contender];
  } catch (error) {
    if (!(error instanceof ReferenceError || error instanceof TypeError)) throw error;
    return job.earlierCall
      ? ifSupported(library, { ...job, call: job.earlierCall, earlierCall: undefined })
      : [];
  }
}

/** Kept to the end, as a program keeps its codecs. */
const warmedCalls = [];

/** Runs every row, selected or not, so that numwire's shared loops have seen many layouts before any is timed. */
function warmEveryRow(libraries) {
  for (const { makeJob, size } of selectRows({ sizes: [64, 4096] })) {
    const job = makeJob(size);
    warmedCalls.push(...libraries.flatMap((library) => ifSupported(library, job)));
  }
  for (let round = 0; round < 20; round++) for (const { run } of warmedCalls) run();
}

/** Repeats a contender often enough that one sample lasts `sampleMs`, since a browser's clock is coarse. */
function batchOf({ run }, { sampleMs, warmUpMs }) {
  const batch = { count: 1, times: [] };
  const code = "for (let left = batch.count; left > 0; left--) batch.result = call();";
  batch.run = closedOver(code, { batch, call: run }).run;
  batch.warmUp = () => {
    const deadline = performance.now() + warmUpMs / WARM_UP_TURNS;
    do {
      const start = performance.now();
      batch.run();
      const shortfall = sampleMs / (performance.now() - start);
      batch.count = Math.ceil(batch.count * Math.min(shortfall, 4));
    } while (performance.now() < deadline);
  };
  return batch;
}

/** Runs all forms in turn, round after round. Gives each contender's milliseconds a call, by round, in its quickest form. */
function timeRounds(contenders, pace) {
  const groups = contenders.map((forms) => forms.map((form) => batchOf(form, pace)));
  const batches = groups.flat();
  for (let turn = 0; turn < WARM_UP_TURNS; turn++) for (const batch of batches) batch.warmUp();
  const bench = new Bench({ time: 0, iterations: pace.samples, warmup: false, throws: true });
  for (const [index, { run }] of batches.entries()) bench.add(String(index), run, { async: false });
  for (let round = 0; round < pace.rounds; round++) {
    bench.reset();
    for (const [index, { result }] of bench.runSync().entries())
      batches[index].times.push(result.latency.p50 / batches[index].count);
  }
  return groups.map((forms) => forms.map(({ times }) => times).sort((a, b) => median(a) - median(b))[0]);
}

const ratioOf = (times, others) =>
  times && others && median(times.map((time, round) => time / others[round]));

function measure(job, [current, ...releases], { builds, backend, pace }, packages) {
  const ours = callOn(current, job);
  const rivals = releases.length
    ? Object.fromEntries(releases.map((library, at) => [builds[at + 1].name, ifSupported(library, job)]))
    : rivalsOf(job, packages);
  const result = checkAgreement(job, ours, rivals);
  const copies = rivals.loop && backend !== "js" ? copiesOf(job, result) : [];
  const [ourTimes, copyTimes, ...rivalTimes] = timeRounds([[ours], copies, ...Object.values(rivals)], pace);
  const ratios = Object.keys(rivals).map((name, index) => [name, ratioOf(rivalTimes[index], ourTimes)]);
  return {
    nanoseconds: median(ourTimes) * 1e6,
    ratios: Object.fromEntries(ratios),
    limit: ratioOf(rivalTimes[0], copyTimes),
  };
}

/**
 * Reports each row as it is measured: numwire's `nanoseconds` a call, each rival's time over that in `ratios`,
 * and as its `limit` the loop's time over that of the copies alone.
 */
export async function runPlan(plan, report, packages) {
  const libraries = await Promise.all(plan.urls.map(loadLibrary));
  for (const library of libraries) library.setBackend(plan.backend);
  warmEveryRow(libraries);
  for (const { makeJob, ...row } of selectRows(plan.selection)) {
    try {
      await report({ ...row, ...measure(makeJob(row.size), libraries, plan, packages) });
    } catch (cause) {
      throw new Error(`${row.name}, ${row.size} values: ${cause.message}`, { cause });
    }
  }
}
