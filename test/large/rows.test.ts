import { describe, expect, test } from "vitest";
import { evaluate } from "../support/process.ts";

const MIB = 2 ** 20;

/** Takes 256 MiB of rows into columns and back, and reports the growth of the process's peak memory. */
function roundTrip(backend, codec, columns) {
  return evaluate(`
    import { float32, float64, int16, record, setBackend, text, uint8, vector } from "numwire";
    setBackend("${backend}");
    const codec = ${codec};
    const rows = Math.floor(${256 * MIB} / codec.size);
    const touched = (Type, length) => new Type(length).fill(1);
    const columns = ${columns};
    // Each row is a run of one letter and then zeros, which is a short string and no NaN.
    const byteAt = (at) => (at % codec.size < 12 ? 97 + (Math.floor(at / codec.size) % 23) : 0);
    const bytes = touched(Uint8Array, rows * codec.size).fill(0);
    for (let at = 0; at < bytes.length; at += codec.size) bytes.fill(byteAt(at), at, at + 12);
    const before = process.resourceUsage().maxRSS;
    codec.decodeInto(bytes, columns);
    codec.encodeInto(columns, bytes.fill(255));
    const extraMiB = (process.resourceUsage().maxRSS - before) / 1024;
    let wrong = 0;
    for (let at = 0; at < bytes.length; at += 7) if (bytes[at] !== byteAt(at)) wrong++;
    console.log(JSON.stringify({ wrong, extraMiB }));`);
}

describe.each(["wasm", "js", "auto"])("on %s", (backend) => {
  test.each([
    [
      "a nested record",
      "record({ id: int16, at: record({ x: float64, more: record({ y: float64, z: float32 }) }) })",
      "{ id: touched(Int16Array, rows), at: { x: touched(Float64Array, rows), more: { y: touched(Float64Array, rows), z: touched(Float32Array, rows) } } }",
    ],
    [
      "a record with a text field",
      "record({ id: float64, name: text(2000) })",
      '{ id: touched(Float64Array, rows), name: new Array(rows).fill("") }',
    ],
    [
      "a record with a vector of 1 MB",
      "record({ id: uint8, samples: vector(float32, 250_000) })",
      "{ id: touched(Uint8Array, rows), samples: touched(Float32Array, rows * 250_000) }",
    ],
  ])("256 MiB go through %s and back with no copy of the bytes", (_name, codec, columns) => {
    const { wrong, extraMiB } = roundTrip(backend, codec, columns);
    expect(wrong).toBe(0);
    // The engine's heap grows by some tens of MiB before it collects, and a copy takes over 200.
    expect(extraMiB).toBeLessThan(128);
  });

  test("rows go from one shared buffer to another with no copy of either", () => {
    const extraMiB = evaluate(`
      import { int32, record, setBackend, strided, transpose } from "numwire";
      setBackend("${backend}");
      const shared = (byteLength) => new Int32Array(new SharedArrayBuffer(byteLength)).fill(1);
      const [rows, a, b] = [shared(${512 * MIB}), shared(${256 * MIB}), shared(${256 * MIB})];
      const pairs = record({ a: int32, b: int32 });
      const before = process.resourceUsage().maxRSS;
      pairs.decodeInto(rows, { a, b });
      pairs.encodeInto({ a, b }, rows);
      strided(int32, 8).encodeInto(a, rows);
      transpose(a, 4, b);
      console.log((process.resourceUsage().maxRSS - before) / 1024);`);
    expect(extraMiB).toBeLessThan(128);
  });
});

test("12,000 rows of 12,000 bytes encode, though no plain array could hold them all", () => {
  const result = evaluate(`
    import { uint8, vector } from "numwire";
    const rows = Array.from({ length: 12_000 }, (_, row) => new Uint8Array(12_000).fill(row).fill(255 - row, -1));
    const bytes = vector(uint8, 12_000).encode(rows);
    const isRight = (values, row) => Buffer.compare(values, bytes.subarray(row * 12_000, (row + 1) * 12_000)) === 0;
    console.log(JSON.stringify([bytes.length, rows.every(isRight)]));`);
  expect(result).toEqual([144_000_000, true]);
});

test("a string field of 2 GB is a letter and zeros", () => {
  const result = evaluate(`
    import { dtype } from "numwire";
    const bytes = dtype("S2000000000").encode(["a"]);
    const zeros = new Uint8Array(1 << 20);
    let isPadded = true;
    for (let at = 1; at < bytes.length; at += zeros.length) {
      const part = bytes.subarray(at, at + zeros.length);
      isPadded &&= Buffer.compare(part, zeros.subarray(0, part.length)) === 0;
    }
    console.log(JSON.stringify([bytes.length, bytes[0], isPadded]));`);
  expect(result).toEqual([2_000_000_000, 0x61, true]);
});

test.each([
  ["encodeInto", "codec.encodeInto(rows, bytes)", 0],
  ["writeArray", "new DataOutputStream({ write() {} }).writeArray(codec, rows)", 0],
  ["unbox", "codec.unbox(rows)", 320],
])("%s of ten million row objects takes no memory for them beyond its result", (_name, call, resultMB) => {
  const extraMiB = evaluate(`
    import { float64, record } from "numwire";
    import { DataOutputStream } from "numwire/java";
    const codec = record({ a: float64, b: float64, c: float64, d: float64 });
    const rows = new Array(1e7).fill({ a: 0.5, b: 1.5, c: 2.5, d: 3.5 });
    const bytes = new Uint8Array(32e7).fill(1);
    const before = process.resourceUsage().maxRSS;
    ${call};
    console.log((process.resourceUsage().maxRSS - before) / 1024);`);
  // The engine's heap grows by some tens of MiB, and columns of all the values take over 300.
  expect(extraMiB - (resultMB * 1e6) / MIB).toBeLessThan(128);
});
