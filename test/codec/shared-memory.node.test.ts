// Two SharedArrayBuffer objects may or may not be the same memory, and other threads may be using them.

import { once } from "node:events";
import { Worker } from "node:worker_threads";
import * as numwire from "numwire";
import { describe, expect, test, vi } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { bytesOf, expectSameBytes } from "../support/bytes.ts";
import { randomValues, referenceEncode } from "../support/reference.ts";

const { float32, int32, record, transpose } = numwire;

const SECOND_BUFFERS = {
  "another buffer": (first) => new SharedArrayBuffer(first.byteLength),
  "a clone of the same buffer": (first) => structuredClone(first),
  "the same buffer": (first) => first,
};

onEachBackend(() => {
  describe.each(Object.entries(SECOND_BUFFERS))("with a target in %s", (_name, secondOf) => {
    /** A shared copy of the values, and a target for it at a byte offset. */
    function share(values, offset) {
      const buffer = new SharedArrayBuffer(values.byteLength + 64);
      new Uint8Array(buffer).set(bytesOf(values), 16);
      return [
        new values.constructor(buffer, 16, values.length),
        new Uint8Array(secondOf(buffer), 16 + offset),
      ];
    }

    test.each([100, 1000, 70_000, 1_200_000])("%i values are copied or swapped, at any shift", (count) => {
      const values = Int32Array.from({ length: count }, (_, index) => index * 1021);
      for (const endian of ["little", "big"]) {
        const expected = new DataView(new ArrayBuffer(4 * count));
        for (const [index, value] of values.entries())
          expected.setInt32(4 * index, value, endian === "little");
        for (const offset of [0, -8, 8]) {
          const [source, target] = share(values, offset);
          int32.encodeInto(source, target, { endian });
          expectSameBytes(target.subarray(0, 4 * count), expected);
        }
      }
    });

    test.each([0, -8, 8])("values are narrowed, %i bytes on", (offset) => {
      const singles = randomValues("float32", 20_000);
      for (const encode of [
        float32.encodeInto,
        (a, bytes) => record({ a: float32 }).encodeInto({ a }, bytes),
      ]) {
        const [source, target] = share(Float64Array.from(singles), offset);
        expect(encode(source, target)).toBe(80_000);
        expectSameBytes(target.subarray(0, 80_000), referenceEncode("float32", singles));
      }
    });

    test("a matrix is transposed", () => {
      const values = bytesOf(randomValues("int32", 30_000));
      const [source, target] = share(values, 0);
      const expected = values.map((_, at) => values[(at % 40_000) * 3 + Math.floor(at / 40_000)]);
      expectSameBytes(transpose(source, 3, target).subarray(0, values.length), expected);
    });
  });
});

onEachBackend(() => {
  test.each(["little", "big"])("two buffers that pass for one are still copied, %s-endian", (endian) => {
    const count = 1_200_000;
    const [live, copy] = [0, 1].map(() => new Int32Array(new SharedArrayBuffer(4 * count)));
    live.fill(0x01020304, 1);
    // This is what another thread does now and then: it writes the source just as the call flips a bit of the target.
    const { xor } = Atomics;
    const flips = vi.spyOn(Atomics, "xor").mockImplementation((...args) => {
      live[0] ^= 1;
      return xor(...args);
    });
    int32.decodeInto(live, copy, { endian });
    expect(flips).toHaveBeenCalled();
    flips.mockRestore();
    expectSameBytes(copy, new Int32Array(count).fill(endian === "big" ? 0x04030201 : 0x01020304, 1));
  });
});

const FRAMES = 200_000;

/** Writes one channel again and again, and counts the times that it did not then hold what was written. */
const WRITE_CHANNEL = `
  const { parentPort, workerData: { frames, channel, backend } } = require("node:worker_threads");
  import("numwire").then(({ int16, setBackend, strided }) => {
    setBackend(backend);
    const samples = new Int16Array(new SharedArrayBuffer(2 * ${FRAMES}));
    let losses = 0;
    for (let round = 1; round <= 40; round++) {
      strided(int16, 4).encodeInto(samples.fill(round), frames, { byteOffset: 2 * channel, endian: "little" });
      for (let at = channel; at < frames.length; at += 2) losses += frames[at] !== round;
    }
    parentPort.postMessage(losses);
  });`;

onEachBackend(
  (backend) => {
    test("two threads each write their own channel of one buffer", async () => {
      const frames = new Int16Array(new SharedArrayBuffer(4 * FRAMES));
      const workers = [0, 1].map(
        (channel) => new Worker(WRITE_CHANNEL, { eval: true, workerData: { frames, channel, backend } }),
      );
      expect(await Promise.all(workers.map((worker) => once(worker, "message")))).toEqual([[0], [0]]);
      expect(frames.every((sample) => sample === 40)).toBe(true);
    });
  },
  ["wasm", "js"],
);
