// Encodes a million doubles to a file, decodes and checks them, and times encodeInto and decodeInto
// beside a DataView loop.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { float64, getBackend, mismatch } from "numwire";

const values = Float64Array.from({ length: 1_000_000 }, (_, index) => Math.sin(index));

const folder = mkdtempSync(join(tmpdir(), "numwire-"));
const path = join(folder, "doubles.bin");
writeFileSync(path, float64.encode(values));
const bytes = readFileSync(path);
rmSync(folder, { recursive: true });

const decoded = float64.decode(bytes);
const difference = mismatch(values, decoded);
if (difference !== -1) throw new Error(`value ${difference} did not survive the round trip`);
console.log(`${values.length} doubles went through a ${bytes.length}-byte file unchanged`);
console.log(`backend: ${getBackend()}`);

function encodeLoop(doubles, view) {
  for (let index = 0; index < doubles.length; index++) {
    if (Number.isNaN(doubles[index])) view.setBigUint64(index * 8, 0x7ff8000000000000n);
    else view.setFloat64(index * 8, doubles[index]);
  }
}

function decodeLoop(view, doubles) {
  for (let index = 0; index < doubles.length; index++) doubles[index] = view.getFloat64(index * 8);
}

function throughput(work) {
  const times = Array.from({ length: 41 }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  const median = times.sort((a, b) => a - b)[20];
  return `${(bytes.length / median / 1e6).toFixed(1)} GB/s`;
}

const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
for (const [name, ours, loop] of [
  ["encodeInto", () => float64.encodeInto(values, bytes), () => encodeLoop(values, view)],
  ["decodeInto", () => float64.decodeInto(bytes, decoded), () => decodeLoop(view, decoded)],
]) {
  console.log(`${name}: numwire ${throughput(ours)}, DataView loop ${throughput(loop)}`);
}
