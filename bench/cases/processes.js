// Rivals that live outside this process, or outside the project's own install.

import { execFileSync, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { allocate, float64 } from "numwire";
import bswap from "numwire/bswap";
import { ByteBuffer } from "numwire/java";
import { COMPOSED } from "./composed.js";
import { label, sample } from "./data.js";

const STREAM = "JVM DataOutputStream.writeDouble loop";
const VIEW = "JVM asDoubleBuffer().put";

function timedProcess(script) {
  return {
    measure() {
      const start = performance.now();
      // With no environment, nothing else (such as extra certificates) pads both start-ups.
      execFileSync(process.execPath, [`bench/start-up/${script}.js`], { env: {} });
      return performance.now() - start;
    },
  };
}

export const startUpCase = {
  work: "a process that imports and makes one large call",
  targets: { "bare Node": 0.75 },
  setUp: () => ({ ours: timedProcess("one-call"), rivals: { "bare Node": timedProcess("bare") } }),
};

export const firstCallCases = ["encode", "decode"].flatMap((method) =>
  [
    [2000, 0.7],
    [100_000, 1.5],
  ].map(([count, target]) => ({
    work: `a process's first float64.${method}Into, ${label(count)}`,
    targets: { "cold loop": target },
    setUp() {
      const [ours, loop] = ["numwire", "loop"].map((contender) => ({
        measure: () =>
          Number(
            execFileSync(
              process.execPath,
              ["bench/start-up/first-call.js", contender, method, String(count)],
              { env: {} },
            ),
          ),
      }));
      return { ours, rivals: { "cold loop": loop } };
    },
  })),
);

/** A program that answers each line of input with its milliseconds for that work. */
function askProgram(command, args) {
  const child = spawn(command, args, { stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    way: (line) => ({
      async measure() {
        child.stdin.write(`${line}\n`);
        return Number((await answers.next()).value);
      },
    }),
    end: () => child.stdin.end(),
  };
}

/** `ways` names each rival's line for bench/Loops.java. */
function jvmCase(work, ways, targets, makeOurs) {
  return {
    work,
    targets,
    async setUp() {
      const jvm = askProgram("java", ["bench/Loops.java"]);
      await jvm.way("stream").measure();
      const rivals = Object.fromEntries(Object.entries(ways).map(([rival, line]) => [rival, jvm.way(line)]));
      return { ours: makeOurs(sample(Float64Array, 20_000)), rivals, tearDown: jvm.end };
    },
  };
}

export const jvmCases = [
  jvmCase(
    "float64.encodeInto, 20,000",
    { [STREAM]: "stream", [VIEW]: "buffer" },
    { [STREAM]: 10 },
    (values) => {
      const bytes = new Uint8Array(160_000);
      return () => float64.encodeInto(values, bytes);
    },
  ),
  jvmCase("asDoubleBuffer().put, 20,000, on the heap", { [VIEW]: "buffer" }, { [VIEW]: 0.7 }, (values) => {
    const buffer = ByteBuffer.allocate(160_000);
    return () => buffer.asDoubleBuffer().put(values);
  }),
  jvmCase(
    "asDoubleBuffer().put, 20,000, direct from a resident array",
    { [VIEW]: "direct" },
    { [VIEW]: 1 },
    (values) => {
      const buffer = ByteBuffer.allocateDirect(160_000);
      const bytes = allocate(160_000);
      const resident = new Float64Array(bytes.buffer, bytes.byteOffset, values.length);
      resident.set(values);
      return () => buffer.asDoubleBuffer().put(resident);
    },
  ),
];

export const numpyCases = (python) =>
  ["grid", "widen", "int24"].flatMap((name, index) =>
    [20_000, 1e6].map((count) => {
      const [work, [, setUp]] = Object.entries(COMPOSED)[index];
      return {
        work: `${work}, ${label(count)}`,
        async setUp() {
          const numpy = askProgram(python, ["bench/numpy_rival.py"]);
          const rival = numpy.way(`${name} ${count}`);
          await rival.measure();
          return { ours: setUp(count).ours, rivals: { NumPy: rival }, tearDown: numpy.end };
        },
      };
    }),
  );

export const addonCases = [
  ["ordinary", (length) => new Uint8Array(length)],
  ["resident", allocate],
].map(([kind, make]) => ({
  work: `numwire/bswap, 20,000 ${kind} doubles`,
  setUp() {
    const addon = createRequire(new URL("../../tools/", import.meta.url))("bswap").native;
    const bytes = make(160_000);
    const values = new Float64Array(bytes.buffer, bytes.byteOffset, 20_000);
    return {
      ours: () => bswap(values),
      rivals: { "native bswap addon": () => addon(values) },
      unchecked: ["native bswap addon"],
    };
  },
}));
