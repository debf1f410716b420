import fc from "fast-check";
import { expect, test } from "vitest";
import { createWasmWorkspace } from "../../src/engine/wasm.ts";
import { BLOCK, PANE_A, PANE_B, WORKSPACE_BYTES } from "../../src/engine/workspace.ts";
import { bytesOf, expectSameBytes, randomBytes, viewOf } from "../support/bytes.ts";
import { randomValues, randomWire } from "../support/reference.ts";

const kernels = Object.values(import.meta.glob(["../../src/kernels/*.ts", "!**/*.d.ts"], { eager: true }))
  .flatMap(Object.entries)
  .filter(([, kernel]) => kernel.family);

const workspace = createWasmWorkspace(WORKSPACE_BYTES);
const PANE = 24_000;

const flag = fc.nat(1);
const between = (min, max) => fc.integer({ min, max });
const LAYOUTS = [2, 3, 4, 5, 9];
const layout = fc.constantFrom(...LAYOUTS);
const finite = fc.constantFrom(1, -0.01, 3, 2 ** -15, 1e300);
const field = fc
  .tuple(fc.constantFrom(1, 2, 3, 4, 5, 8, 12, 16, 36), fc.constantFrom(0, 0, 1, 2, 3, 4, 6, 7), fc.nat())
  .map(([size, gap, seed]) => [size, size + gap, seed % (gap + 1)]);

/** Each kernel's settings, by the first pattern that its name matches. */
const SETTINGS = [
  [/^integerToDouble/, fc.tuple(fc.constantFrom(8, ...LAYOUTS))],
  [/^integerToSingle/, fc.tuple(layout)],
  [/^resizeIntegers/, fc.tuple(layout, fc.constantFrom(1, 2, 4), between(-130, 0), between(90, 70_000))],
  [/^scaleIntegers/, fc.tuple(layout, finite, finite, fc.constantFrom(Number.NaN, 0, -1))],
  [/^canonicalize/, fc.tuple(flag, between(1, 2))],
  [/^doubleToInt32/, fc.tuple(between(-130, -90), between(90, 130))],
  [/^scale|^unscale/, fc.tuple(finite, finite, fc.constantFrom(Number.NaN, 0, -1))],
  [/^roundAndClamp/, fc.constantFrom([-50, 50, -49, 49], [-Infinity, Infinity, 0, 0])],
  [/^markMissing/, fc.tuple(between(90, 110))],
  [/^unpackIntegers16/, fc.tuple(between(1, 16), flag, flag)],
  [/packIntegers/, fc.tuple(between(1, 32), flag, flag)],
  [/^gather|^scatter/, field],
  [/^encode\w*loat16/i, fc.tuple(flag, fc.nat(2))],
  [/./, fc.tuple(flag, flag)],
];

/** Random bytes, but for kernels that can fail a run of good values first, or they would stop at once. */
function inputFor({ name }, swap, seed) {
  const input = randomBytes(PANE, seed);
  const good = seed % 600;
  const small = randomValues("int8", good, seed).map((value) => value % 100);
  if (name === "encodeSafeInt64") input.set(bytesOf(randomValues("safeInt64", good, seed)));
  if (name === "decodeSafeInt64")
    input.set(randomWire("safeInt64", good, { endian: swap ? "big" : "little" }, seed));
  if (name === "resizeIntegers") input.set(bytesOf(Int32Array.from(small, Math.abs)));
  if (/doubleToInt32|markMissing/.test(name)) input.set(bytesOf(Float64Array.from(small)));
  if (name === "roundAndClamp") input.set(bytesOf(Float64Array.from(small, (value) => value / 2)));
  if (name === "checkSign")
    input.set(bytesOf(BigInt64Array.from(small, (value) => BigInt(value + 100) << 50n)));
  return input;
}

/** Arithmetic may give a NaN any payload, in wasm as in JavaScript. */
function withOneNaN({ name, sizes }, bytes) {
  if (!/^scale[DI]|unscale|round|singleToDouble|doubleToSingle/.test(name)) return bytes;
  const floats = new (sizes[1] === 4 ? Float32Array : Float64Array)(bytes.slice().buffer);
  return floats.map((value) => (Number.isNaN(value) ? 12_345 : value));
}

test("every family has kernels here", () => {
  expect(new Set(kernels.map(([, { family }]) => family)).size).toBe(
    Object.keys(import.meta.glob("../../assembly/*.ts")).length,
  );
});

test.each(kernels)("%s equals its twin, and stays within whole blocks", (name, kernel) => {
  const routine = workspace.routine(kernel);
  const [, settings] = SETTINGS.find(([pattern]) => pattern.test(name));
  fc.assert(
    fc.property(between(1, 4), settings, fc.nat(), (blocks, given, seed) => {
      const count = blocks * BLOCK;
      const input = inputFor(kernel, given[0], seed);
      // Comparing kernels read their target too, so it starts out as a near copy of the input.
      const expected = input.with(seed % 4096, 1);
      workspace.bytes.set(input, PANE_A);
      workspace.bytes.set(expected, PANE_B);
      const converted = routine(PANE_A, PANE_B, count, ...given);
      expect(converted).toBe(kernel.twin(viewOf(input), viewOf(expected), count, ...given));
      const end = converted < count ? converted * kernel.sizes[1] : PANE;
      expectSameBytes(
        withOneNaN(kernel, workspace.bytes.subarray(PANE_B, PANE_B + end)),
        withOneNaN(kernel, expected.subarray(0, end)),
      );
    }),
  );
});
