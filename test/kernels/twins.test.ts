import fc from "fast-check";
import { expect, test } from "vitest";
import { CHUNK_BYTES } from "../../src/engine/tuning.ts";
import { createWasmWorkspace } from "../../src/engine/wasm.ts";
import { BLOCK, COLUMN, PANE_BYTES, PLANES, ROWS, SPARE, WINDOW_END } from "../../src/engine/window.ts";
import { Workspace } from "../../src/engine/workspace.ts";
import { TWIN_SCRATCH, twinBuffer } from "../../src/kernels/twin-memory.ts";
import { bytesOf, expectSameBytes, randomBytes } from "../support/bytes.ts";
import { SETTINGS } from "./settings.ts";

const kernels = Object.assign(
  {},
  ...Object.values(import.meta.glob(["../../src/kernels/*.ts", "!**/*.d.ts"], { eager: true })),
);
const memories = [createWasmWorkspace(WINDOW_END), new Workspace(twinBuffer)];
const PANE = 24_000;
const RUNS = { numRuns: 200 };

/** The exports that the tests have reached, by family. */
const reached = new Map();

/** What the wasm and the twin each return and leave in the target, which starts as a near copy of the input. */
function runBoth(routine, input, seed, ...args) {
  const [family, name] = routine.wasm;
  reached.set(family, new Set(reached.get(family)).add(name));
  const before = input.with(seed % 4096, 1);
  const results = memories.map((memory) => {
    const bytes = new Uint8Array(memory.buffer);
    bytes.set(input, ROWS);
    bytes.set(before, COLUMN);
    const converted = memory.bind(routine)(...args);
    return { converted, target: bytes.subarray(COLUMN, COLUMN + PANE) };
  });
  return [...results, before];
}

test.each(Object.entries(SETTINGS))(
  "%s equals its twin, and stays within whole blocks",
  (name, { settings, good }) => {
    const counts = fc.integer({ min: 1, max: 4 * BLOCK });
    const property = fc.property(counts, settings, fc.nat(), fc.boolean(), (rows, given, seed, inPlace) => {
      const kernel = kernels[name](...given);
      const { repeat = 1, sourceSize, targetSize, needsPane } = kernel;
      const count = rows * repeat;
      const input = randomBytes(PANE, seed);
      if (good) input.set(bytesOf(good(given, seed % (2 * count), seed)).subarray(0, PANE));
      const source = inPlace && sourceSize === targetSize && !needsPane ? COLUMN : ROWS;
      const [wasm, twin, before] = runBoth(kernel, input, seed, source, COLUMN, count);
      const converted = Math.min(twin.converted, count);
      expect(Math.min(wasm.converted, count)).toBe(converted);

      const length = Math.floor(Math.floor(converted / repeat) * targetSize);
      expectSameBytes(wasm.target.subarray(0, length), twin.target.subarray(0, length));
      const end = Math.ceil(rows / BLOCK) * BLOCK * targetSize + (needsPane ? 64 : 0);
      expectSameBytes(wasm.target.subarray(end), before.subarray(end));
      // A twin never works on a caller's array, so it may write a word too far.
      expectSameBytes(twin.target.subarray(end + 4), before.subarray(end + 4));
    });
    fc.assert(property, RUNS);
  },
);

test("the twins' scratch lies beyond the window, and has room for a chunk", () => {
  expect(TWIN_SCRATCH).toBeGreaterThanOrEqual(WINDOW_END);
  expect(twinBuffer.byteLength - TWIN_SCRATCH).toBeGreaterThan(PANE_BYTES / 2);
});

const sizes = fc.constantFrom(1, 2, 4, 8);

test.each(["differences", "runningSums"])("%s equals its twin", (name) => {
  const between = (min, max) => fc.integer({ min, max });
  const property = fc.property(
    sizes,
    between(1, 20),
    between(1, 30),
    between(1, 4),
    fc.nat(),
    (size, channels, pixels, rows, seed) => {
      const rowBytes = size * channels * pixels;
      const [wasm, twin] = runBoth(
        kernels[name],
        randomBytes(PANE, seed),
        seed,
        size,
        size * channels,
        rowBytes,
        ROWS,
        COLUMN,
        rows * rowBytes,
      );
      expectSameBytes(wasm.target.subarray(0, rows * rowBytes), twin.target.subarray(0, rows * rowBytes));
    },
  );
  fc.assert(property, RUNS);
});

test("gatherWords and scatterWords equal their twins", () => {
  const between = (min, max) => fc.integer({ min, max });
  const property = fc.property(
    between(3, 4),
    between(0, 21),
    between(1, 100),
    fc.nat(),
    (words, gap, rows, seed) => {
      const stride = 4 * words + gap;
      const input = randomBytes(PANE, seed);
      const gather = kernels.gatherWords(words, seed % 2, stride, { address: COLUMN + 1024, spacing: 1024 });
      const [gathered, twinGathered] = runBoth(gather, input, seed, ROWS, COLUMN, rows);
      for (let at = 0; at < 1024 * words; at += 1024)
        expectSameBytes(
          gathered.target.subarray(at, at + 4 * rows),
          twinGathered.target.subarray(at, at + 4 * rows),
        );
      const scatter = kernels.scatterWords(words, stride, { address: ROWS + 1024, spacing: 1024 });
      const [scattered, twinScattered] = runBoth(scatter, input, seed, ROWS, COLUMN, rows);
      expectSameBytes(
        scattered.target.subarray(0, rows * stride),
        twinScattered.target.subarray(0, rows * stride),
      );
    },
  );
  fc.assert(property, RUNS);
});

test("a plane holds a word of each row of a chunk, and all three lie beyond the chunk's column", () => {
  expect(PLANES.spacing).toBeGreaterThanOrEqual(CHUNK_BYTES / 3 + 4 * BLOCK + 64);
  expect(PLANES.address).toBeGreaterThan(COLUMN + PANE_BYTES / 2 + 16 * BLOCK);
});

test("firstMismatch equals its twin", () => {
  const property = fc.property(
    fc.constantFrom(4, 8),
    fc.integer({ min: 1, max: 1000 }),
    fc.nat(),
    (size, count, seed) => {
      const [wasm, twin] = runBoth(
        kernels.firstMismatch,
        randomBytes(PANE, seed),
        seed,
        size,
        ROWS,
        COLUMN,
        count,
      );
      expect(Math.min(wasm.converted, count)).toBe(twin.converted);
    },
  );
  fc.assert(property, RUNS);
});

test("transposeTile equals its twin", () => {
  const side = fc.oneof(fc.integer({ min: 1, max: 50 }), fc.constantFrom(2, 3, 4, 6, 8, 9, 12, 16, 32, 48));
  const property = fc.property(sizes, side, side, fc.nat(), (size, rows, columns, seed) => {
    const [wasm, twin] = runBoth(
      kernels.transposeTile(SPARE),
      randomBytes(PANE, seed),
      seed,
      size,
      columns,
      ROWS,
      COLUMN,
      rows,
    );
    expectSameBytes(
      wasm.target.subarray(0, size * rows * columns),
      twin.target.subarray(0, size * rows * columns),
    );
  });
  fc.assert(property, RUNS);
});

test("the tests above reached every export of every family", () => {
  expect(reached.size).toBe(Object.keys(import.meta.glob("../../assembly/*.ts")).length);
  for (const [compile, names] of reached)
    expect([...names].sort()).toEqual(
      WebAssembly.Module.exports(compile())
        .map(({ name }) => name)
        .sort(),
    );
});
