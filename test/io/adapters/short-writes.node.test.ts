import { once } from "node:events";
import * as fs from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { ByteArrayInputStream, ByteArrayOutputStream, DataOutputStream } from "numwire/java";
import { describe, expect, test } from "vitest";
import { concat, expectSameBytes, randomBytes } from "../../support/bytes.ts";
import { scratchFolder } from "../../support/process.ts";

const path = join(scratchFolder(), "data.bin");
const bytes = randomBytes(200_000);

const SENDERS = {
  async "a writer"(sink) {
    const out = new DataOutputStream(sink);
    out.write(bytes.subarray(0, 1));
    await out.flush();
    out.write(bytes.subarray(1));
    await out.close();
  },
  transferTo: (sink) => new ByteArrayInputStream(bytes).transferTo(sink),
  writeTo(sink) {
    const memory = new ByteArrayOutputStream();
    memory.write(bytes);
    return memory.writeTo(sink);
  },
};

describe.each(Object.entries(SENDERS))("%s", (_name, send) => {
  test.each([3, 999, 70_000])("gives the rest to a sink that takes %i bytes at a time", async (most) => {
    const handle = await open(path, "w");
    const write = (piece) => fs.writeSync(handle.fd, piece, 0, Math.min(piece.length, most));
    const sinks = [
      { write: async (piece) => write(piece) },
      { write: (piece) => handle.write(piece, 0, Math.min(piece.length, Math.max(most, 999))) },
    ];
    for (const sink of sinks) await send(sink);
    await handle.close();
    expectSameBytes(fs.readFileSync(path), concat(sinks.map(() => bytes)));
  });

  test.each([
    ["gzip", (file, piece) => file.write(gzipSync(piece)), gunzipSync],
    ["gzip in a list", (file, piece) => file.writev([gzipSync(piece)]), gunzipSync],
    [
      "gzip, with a bare count",
      async (file, piece) => (await file.write(gzipSync(piece))).bytesWritten,
      gunzipSync,
    ],
  ])("does not take a count of %s for a count of its own bytes", async (_what, write, unpack) => {
    const file = await open(path, "w");
    // Zeros and ones compress, so each count is lower than the length of the piece.
    const lowBits = (piece) => piece.map((byte) => byte & 1);
    await send({ write: (piece) => write(file, lowBits(piece)) });
    await file.close();
    expectSameBytes(unpack(fs.readFileSync(path)), lowBits(bytes));
  });

  test.each([
    ["a view", (file, piece) => file.write(piece.subarray(0, 9999))],
    ["a copy", (file, piece) => file.write(Buffer.from(piece), 0, Math.min(piece.length, 9999))],
    ["a list", (file, piece) => file.writev([piece.subarray(0, 9999)])],
  ])("believes a count of %s of its own bytes", async (_what, write) => {
    const file = await open(path, "w");
    await send({ write: (piece) => write(file, piece) });
    await file.close();
    expectSameBytes(fs.readFileSync(path), bytes);
  });

  test("gives a sink that pushes to an array each chunk once, and no empty one", async () => {
    const [now, later] = [[], []];
    for (const sink of [
      { write: (piece) => now.push(piece) },
      { write: async (piece) => later.push(piece) },
    ]) {
      await send(sink);
      await send(sink);
    }
    for (const chunks of [now, later]) {
      expectSameBytes(concat(chunks), concat([bytes, bytes]));
      expect(chunks.filter((chunk) => chunk.length === 0)).toEqual([]);
    }
  });

  test.each([
    ["a count of values", (piece) => piece.length / 4],
    ["the length of an array that is emptied", () => 1],
    ["a low bytesWritten", () => ({ bytesWritten: 2 })],
  ])("ignores a synchronous answer that is %s", async (_answer, answer) => {
    const chunks = [];
    await send({ write: (piece) => chunks.push(piece) && answer(piece) });
    expectSameBytes(concat(chunks), bytes);
    expect(chunks.filter((chunk) => chunk.length === 0)).toEqual([]);
  });

  test.each([
    ["the length of an array that others fill too", (chunks) => 7 + 3 * chunks.length],
    ["0", () => 0],
    ["1", () => 1],
    ["-1", () => -1],
    ["a status", () => 200],
    ["a running total", (chunks) => concat(chunks).length],
    ["a fraction", () => 0.5],
  ])("gives no byte twice to a sink that answers with %s", async (_answer, answer) => {
    for (const deliver of [(value) => value, async (value) => value]) {
      const chunks = [];
      await send({ write: (piece) => deliver(chunks.push(piece) && answer(chunks)) });
      expectSameBytes(concat(chunks), bytes);
    }
  });
});

test("a stream that a write resolves to is not a count, whatever its bytesWritten", async () => {
  const stream = fs.createWriteStream(path);
  const out = new DataOutputStream({ write: async (piece) => stream.end(piece) });
  out.write(bytes, 0, 100);
  await Promise.all([out.close(), once(stream, "close")]);
  expectSameBytes(fs.readFileSync(path), bytes.subarray(0, 100));
});

test("a count of 1 that was taken for an array's length is reported once it shows", async () => {
  const out = new DataOutputStream({ write: async (piece) => Math.min(piece.length, 1) });
  out.writeInt(1);
  await out.flush();
  out.writeInt(2);
  await expect(out.flush()).rejects.toThrow("3 bytes were lost");
});
