import { runInNewContext } from "node:vm";
import { float16, float64, int32 } from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { atOffset, expectSameBytes } from "../support/bytes.ts";
import { randomValues, referenceEncode } from "../support/reference.ts";

onEachBackend(() => {
  test.each([3, 20_000])("takes %i values from another realm, a Buffer or shared memory", (count) => {
    const values = randomValues("float64", count);
    const expected = referenceEncode("float64", values, { nan: "preserve" });
    const makers = [
      (length) => runInNewContext(`new Uint8Array(${length})`),
      (length) => Buffer.allocUnsafe(length),
      (length) => new Uint8Array(new SharedArrayBuffer(length)),
    ];
    for (const make of makers) {
      expectSameBytes(float64.decode(atOffset(expected, 1, make)), values);
      const target = make(expected.length);
      float64.encodeInto(values, target, { nan: "preserve" });
      expectSameBytes(target, expected);
    }
    const foreign = runInNewContext(`new Float64Array(${count})`);
    float64.decodeInto(expected, foreign);
    expectSameBytes(float64.encode(foreign, runInNewContext("({ nan: 'preserve' })")), expected);
    expect(float64.decode(foreign.buffer).length).toBe(count);
    expect([...int32.encode(runInNewContext("[1]"))]).toEqual([0, 0, 0, 1]);
  });

  test("sees that two SharedArrayBuffer objects are the same memory", () => {
    const values = randomValues("int32", 50_000);
    const shared = new SharedArrayBuffer(300_000);
    const source = new Int32Array(shared, 0, values.length);
    source.set(values);
    const target = new Uint8Array(structuredClone(shared), 100, 200_000);
    int32.encodeInto(source, target);
    expectSameBytes(target, referenceEncode("int32", values));
  });

  test("sees that views from before and after a shared memory grew are the same memory", () => {
    const values = randomValues("int32", 50_000);
    const memory = new WebAssembly.Memory({ initial: 4, maximum: 8, shared: true });
    const source = new Int32Array(memory.buffer, 0, values.length);
    source.set(values);
    memory.grow(1);
    const target = new Uint8Array(memory.buffer, 100, 200_000);
    int32.encodeInto(source, target);
    expectSameBytes(target, referenceEncode("int32", values));
  });

  test("copies a Buffer, not a view of it, before widening over it", () => {
    const memory = Buffer.alloc(40_000, 1);
    float16.encodeInto(memory.subarray(0, 20_000), memory);
    expect(memory.toString("hex")).toBe("3c00".repeat(20_000));
  });
});
