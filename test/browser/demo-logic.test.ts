// The parts of the demo that need no browser.

import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fractionOf, labelsFor, ticksIn } from "../../examples/browser/axis.js";
import { callFor } from "../../examples/browser/call.js";
import { speedRatio } from "../../examples/browser/format.js";
import { loopsFor } from "../../examples/browser/loops.js";
import { reasonForNoLead } from "../../examples/browser/speed.js";
import { codecFor, sizeOf, TYPES } from "../../examples/browser/types.js";
import { fromHex, randomBytes } from "../support/bytes.ts";
import { run, scratchFolder } from "../support/process.ts";
import { linkPackages } from "../support/project.ts";

const folder = scratchFolder();
linkPackages(folder);

describe("the speed", () => {
  test("is told as a loss when the loop wins", () => {
    const ratios = [speedRatio(1, 2.5), speedRatio(3, 1), speedRatio(1, 1.01)];
    expect(ratios).toEqual(["2.5× faster", "3.0× slower", "about the same"]);
  });

  test.each([
    [{ endian: "little" }, {}, /need no conversion/],
    [{ endian: "little", stride: 4 }, { count: 10 }, /too few values/],
    [{}, { backend: "js" }, /plain JavaScript/],
    [{}, { time: 1 }, /copies the bytes/],
    [{ endian: "little" }, { time: 0.5 }, /^$/],
  ])("with %j and %j has the reason %s", (settings, speed, reason) => {
    const loss = { count: 1e5, backend: "wasm", time: 2, loopTime: 1 };
    expect(
      reasonForNoLead({ type: "int16", endian: "big", stride: 2, ...settings }, { ...loss, ...speed }),
    ).toMatch(reason);
  });

  test.each(TYPES)("of %s is compared with loops that give the same values", (type) => {
    const size = sizeOf(type);
    const transforms =
      type === "bool" ? [undefined] : [undefined, { scale: 2 ** -7 }, { scale: 0.1, offset: -3, missing: 0 }];
    for (const endian of ["big", "little"])
      for (const stride of [size, 2 * size, size + 1])
        for (const transform of transforms) {
          const settings = { type, endian, stride, transform };
          const bytes = randomBytes(50 * stride + size).fill(0, 0, size);
          const expected = codecFor(settings).decode(bytes);
          for (const loop of loopsFor(settings)) {
            const values = new expected.constructor(expected.length);
            loop.run(bytes.buffer, values);
            // A transform gives 0 where a plain product gives -0.
            expect(
              values.every((value, index) => `${value}` === `${expected[index]}`),
              loop.source,
            ).toBe(true);
          }
        }
  });
});

describe("an axis", () => {
  test.each([
    [-0.3, 0.35, ["-0.2", "0", "0.2"]],
    [1.5e9, 1.5e9 + 3, ["1,500,000,000", "1,500,000,001", "1,500,000,002", "1,500,000,003"]],
    [-2e-40, 1.5e-40, ["-2e-40", "-1e-40", "0", "1e-40"]],
    [1, 1 + 2 ** -52, ["1", "1.0000000000000002"]],
    [-Number.MAX_VALUE, Number.MAX_VALUE, ["-1e+308", "0", "1e+308"]],
    [0, Number.MIN_VALUE, ["0", "5e-324"]],
    [1500000001, 1500000001, ["1,500,000,001"]],
    [-0, -0, ["0"]],
    [Infinity, -Infinity, []],
  ])("from %d to %d has the labels %j", (low, high, labels) => {
    expect(labelsFor(ticksIn({ low, high }))).toEqual(labels);
  });

  test("of any size and width has distinct labels, each where its value lies", () => {
    for (let exponent = -320; exponent < 308; exponent += 7)
      for (let digits = 0; digits < 17; digits++)
        for (const sign of [1, -1]) {
          const low = sign * 1.2345 * 10 ** exponent;
          const range = { low, high: low + 1.7 * Math.abs(low) * 10 ** -digits };
          const ticks = ticksIn(range);
          const labels = labelsFor(ticks);
          expect(new Set(labels).size).toBe(ticks.length);
          for (const [index, label] of labels.entries())
            expect(fractionOf(Number(label.replaceAll(",", "")), range)).toBeCloseTo(
              fractionOf(ticks[index], range),
              1,
            );
        }
  });
});

test("the script reads a piece of a file that is too large for readFileSync", () => {
  const [name, byteOffset] = ["sparse.bin", 2 ** 31];
  const descriptor = openSync(join(folder, name), "w");
  writeSync(descriptor, fromHex("0001 ffff 0002"), 0, 6, byteOffset);
  closeSync(descriptor);
  const settings = { type: "int16", endian: "big", byteOffset, stride: 4, count: 2 };
  const input = callFor({ name, size: byteOffset + 6 }, settings);
  expect(run(process.execPath, ["--input-type=module"], { cwd: folder, input })).toMatch(
    /^Int16Array\(2\) \[ 1, 2 \]$/,
  );
});
