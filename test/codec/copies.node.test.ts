import { createRequire } from "node:module";
import { cast, int16, record, setBackend, vector } from "numwire";
import { DataInputStream } from "numwire/java";
import { decodeStream } from "numwire/stream";
import { expect, test } from "vitest";
import { fromHex } from "../support/bytes.ts";

const other = createRequire(import.meta.url)("../../build/cjs/index.js");

test("a codec from another copy of this version works in every container", () => {
  expect(other.int16).not.toBe(int16);
  const row = record({
    a: other.int16,
    b: cast(other.vector(other.int16, 1), Float32Array),
    c: vector(other.text(2), 1),
  });
  const bytes = new Uint8Array(60_000).fill(0x41);
  expect(row.box(row.decode(bytes)).at(-1)).toEqual({ a: 0x4141, b: [0x4141], c: ["AA"] });
  expect(row.encode(row.decode(bytes))).toEqual(bytes);
  expect(new DataInputStream(fromHex("0001")).readArray(other.int16, 1)[0]).toBe(1);
});

test.each(["numwire.transcoder", "numwire.layout"])(
  "a codec that version 1 marked with %s is refused by name",
  (key) => {
    const old = Object.defineProperty({ size: 2 }, Symbol.for(key), { value: {} });
    for (const use of [
      () => record({ a: old }),
      () => decodeStream(old),
      () => new DataInputStream(fromHex("0001")).readArray(old, 1),
    ])
      expect(use).toThrow("another version of numwire");
  },
);

test("another copy's kernels run on this copy's pure-TypeScript backend", () => {
  const sample = other.cast(other.int16, Float32Array, { scale: 0.5 });
  const row = record({ a: sample, at: other.record({ b: other.int32 }), c: cast(other.int24, Float64Array) });
  const bytes = fromHex("0003 00000102 fffffe");
  setBackend("js");
  try {
    expect(row.box(row.decode(bytes))).toEqual([{ a: 1.5, at: { b: 0x102 }, c: -2 }]);
    expect(row.encode(row.decode(bytes))).toEqual(bytes);
  } finally {
    setBackend("auto");
  }
});
