import { int16 } from "numwire";
import { AsyncDataInputStream, EOFException } from "numwire/java";
import { expect, test } from "vitest";
import { fromHex, hex } from "../support/bytes.ts";
import { streamOf } from "../support/io.ts";

test("answers reads in order when they are not awaited one by one", async () => {
  const input = new AsyncDataInputStream(
    streamOf(["00", "", "0000", "01 02 0001", "41 0d", "0a 05 06 07"].map(fromHex)),
  );
  const buffer = new Uint8Array(9);
  const reads = [
    input.readInt(),
    input.readByte(),
    input.readUTF(),
    input.readLine(),
    input.read(),
    input.read(buffer),
    input.read(),
  ];
  expect(await Promise.all(reads)).toEqual([1, 2, "A", "", 5, 2, -1]);
  expect(hex(buffer.subarray(0, 2))).toBe("0607");
});

test("reads the options of readArray when it is called, and not when the bytes arrive", async () => {
  const options = { endian: "little" };
  const read = new AsyncDataInputStream(streamOf([fromHex("0100")])).readArray(int16, 1, options);
  options.endian = "big";
  expect(await read).toEqual(Int16Array.of(1));
});

test("copies chunks, so the producer may reuse one", async () => {
  async function* reused() {
    const chunk = new Uint8Array(1);
    for (chunk[0] = 1; chunk[0] <= 4; chunk[0]++) yield chunk;
  }
  expect(await new AsyncDataInputStream(reused()).readInt()).toBe(0x01020304);
});

test("delivers what arrived before the input failed, and then keeps reporting the failure", async () => {
  async function* failing() {
    yield fromHex("0102");
    throw new Error("reset by peer");
  }
  const input = new AsyncDataInputStream(failing());
  await expect(input.readInt()).rejects.toThrow("reset by peer");
  expect(input.available()).toBe(2);
  expect(await input.readShort()).toBe(0x0102);
  await expect(input.read()).rejects.toThrow("reset by peer");
});

test("close cancels the input and rejects a waiting read", async () => {
  let cancelled = false;
  const stalled = {
    [Symbol.asyncIterator]: () => ({
      next: () => new Promise(() => {}),
      return: () => new Promise(() => {}),
    }),
  };
  const cancellable = new ReadableStream({
    cancel() {
      cancelled = true;
    },
  });
  for (const source of [stalled, cancellable]) {
    const input = new AsyncDataInputStream(source);
    const rejected = expect(input.readInt()).rejects.toThrow("the stream is closed");
    await new Promise((resolve) => setTimeout(resolve));
    await input[Symbol.asyncDispose]();
    await rejected;
  }
  expect(cancelled).toBe(true);
});

test("refuses input that is not asynchronous, and chunks that are not bytes", async () => {
  expect(() => new AsyncDataInputStream(new Uint8Array(1))).toThrow(TypeError);
  await expect(new AsyncDataInputStream(streamOf(["text"])).readByte()).rejects.toThrow(TypeError);
});

test("skipNBytes of the largest long meets the end of the stream", async () => {
  const input = new AsyncDataInputStream(streamOf([new Uint8Array(6)]));
  await expect(input.skipNBytes(0x7fffffffffffffffn)).rejects.toThrow(EOFException);
});
