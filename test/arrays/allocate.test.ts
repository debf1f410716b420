import { allocate, float64, int32, safeInt64, strided, swapBytes } from "numwire";
import { ByteBuffer, DataInputStream, DataOutputStream } from "numwire/java";
import { expect, test, vi } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { expectSameBytes, randomBytes } from "../support/bytes.ts";
import { referenceDecode } from "../support/reference.ts";

onEachBackend((backend) => {
  test("gives zeroed, aligned, separate arrays that later ones never detach", () => {
    const sizes = [0, 1, 17, 5000, 9 << 20, 3, 20 << 20, 7 << 20, 7 << 20, 7 << 20, 64];
    const arrays = sizes.map((size, index) => {
      const bytes = allocate(size);
      expect([bytes.byteOffset % 16, bytes.subarray(0, 9999).some(Boolean)]).toEqual([0, false]);
      return bytes.fill(index + 1);
    });
    for (const bytes of arrays) int32.decodeInPlace(bytes.subarray(0, bytes.length & ~3));
    expect(arrays.map((bytes) => bytes.length)).toEqual(sizes);
    expect(arrays.slice(1).map((bytes) => [bytes[0], bytes.at(-1)])).toEqual(
      sizes.slice(1).map((_, index) => [index + 2, index + 2]),
    );
  });

  test("a checked conversion in place leaves the other arrays of its arena alone", () => {
    // An arena's first array lies just past the window, so start a new one.
    const first = allocate(8 << 20).buffer;
    let other = allocate(8 << 20);
    while (other.buffer === first) other = allocate(8 << 20);
    other.fill(0xa5);
    const values = safeInt64.decodeInPlace(allocate(800_000));
    safeInt64.encodeInPlace(values);
    expect(other.findIndex((byte) => byte !== 0xa5)).toBe(-1);
  });

  test("holds a hundred thousand small arrays in a few memories", () => {
    const buffers = new Set(Array.from({ length: 100_000 }, () => allocate(256).buffer));
    expect(buffers.size).toBeLessThanOrEqual(backend === "js" ? 100_000 : 3);
  });

  test("converts resident data without a copy", () => {
    const bytes = allocate(1 << 20).fill(1, 0, 1);
    const set = vi.spyOn(Object.getPrototypeOf(Uint8Array.prototype), "set");
    float64.decodeInPlace(bytes);
    const copies = set.mock.calls.length;
    set.mockRestore();
    expect([copies, bytes[7]]).toEqual([0, 1]);
  });
});

test("refuses a bad length", () => {
  for (const length of [-1, 1.5, Number.NaN, 2 ** 60]) expect(() => allocate(length)).toThrow(RangeError);
  expect(() => allocate("8")).toThrow(TypeError);
});

test("a bulk call refuses a resident array's whole buffer, and other calls take it with an offset", () => {
  const bytes = allocate(8).fill(1);
  const { buffer, byteOffset } = bytes;
  for (const call of [
    () => float64.decodeInPlace(buffer),
    () => float64.decode(new DataView(buffer)),
    () => float64.encodeInto([1], buffer),
    () => float64.encodeInPlace(new Float64Array(buffer)),
    () => int32.decodeInto(bytes, new Int32Array(buffer)),
    () => int32.decode(buffer, { count: 2 }),
    () => int32.decode(buffer, { byteOffset: 8, count: 2 }),
    () => int32.encodeInto([1], buffer, { byteOffset: 8 }),
    () => strided(int32, 8).decode(buffer, { count: 2 }),
    () => int32.read(buffer, 0),
    () => int32.write(buffer, 0, 1),
    () => swapBytes(buffer, 4),
    () => new DataOutputStream().write(buffer),
    () => new DataInputStream(bytes).read(buffer),
  ]) {
    expect(call).toThrow(TypeError);
    expect(call).toThrow("pass the array, not its buffer");
  }
  expect([int32.read(buffer, byteOffset), ByteBuffer.wrap(buffer, byteOffset, 8).getInt()]).toEqual([
    0x01010101, 0x01010101,
  ]);
  expect(new DataInputStream(bytes).read(buffer, byteOffset, 8)).toBe(8);
});

test("a resident array may be named by its buffer and its own offset", () => {
  const { buffer, byteOffset } = allocate(8).fill(1);
  expect(int32.decode(buffer, { byteOffset, count: 2 })).toEqual(Int32Array.of(0x01010101, 0x01010101));
  expect(int32.read(buffer, byteOffset + 4)).toBe(0x01010101);
});

onEachBackend(() => {
  test.each([0, 8, 24, 264])("a view that ends %i bytes before the end of its buffer is converted", (gap) => {
    const { buffer } = allocate(9 << 20);
    const wire = randomBytes(8 * 5001);
    const tail = new Uint8Array(buffer, buffer.byteLength - gap - wire.length, wire.length);
    const expected = referenceDecode("float64", wire);
    tail.set(wire);
    expectSameBytes(float64.decode(tail), expected);
    expectSameBytes(float64.decodeInPlace(tail), expected);
    float64.encodeInto(expected, tail, { nan: "preserve" });
    expectSameBytes(tail, wire);
  });
});
