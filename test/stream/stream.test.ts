import fc from "fast-check";
import * as numwire from "numwire";
import { decodeStream, encodeStream } from "numwire/stream";
import { expect, test, vi } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { concat, expectSameBytes, randomBytes } from "../support/bytes.ts";
import { cut, streamOf } from "../support/io.ts";
import {
  CODEC_NAMES,
  optionsFor,
  randomValues,
  randomWire,
  referenceDecode,
  referenceEncode,
} from "../support/reference.ts";

const { bool, float16, float64, int32, padding, record, safeInt64, sortableFloat64 } = numwire;
const pause = () => new Promise((resolve) => setTimeout(resolve, 2));

/** Reads to the end or to an error. `between` runs before each read. */
async function drain(stream, between = () => {}) {
  const reader = stream.getReader();
  const chunks = [];
  try {
    for (;;) {
      await between();
      const { done, value } = await reader.read();
      if (done) return { chunks };
      chunks.push(value);
    }
  } catch (error) {
    return { chunks, error };
  }
}

const through = (chunks, transform, between) => drain(streamOf(chunks).pipeThrough(transform), between);
const cuts = fc.array(fc.oneof(fc.nat(2), fc.nat(40), fc.nat(5000)), { maxLength: 40, size: "max" });

onEachBackend(() => {
  test("any way of cutting gives the same values and bytes as one call", async () => {
    const property = fc.asyncProperty(
      fc.constantFrom(...CODEC_NAMES),
      fc.nat(3000),
      cuts,
      fc.nat(5),
      async (name, count, lengths, choice) => {
        const options = optionsFor(name)[choice];
        const wire = randomWire(name, count, options);
        const decoded = await through(cut(wire, lengths), decodeStream(numwire[name], options));
        expect(decoded.error).toBeUndefined();
        expectSameBytes(concat(decoded.chunks), referenceDecode(name, wire, options));
        const values = randomValues(name, count);
        const encoded = await through(cut(values, lengths), encodeStream(numwire[name], options));
        expectSameBytes(concat(encoded.chunks), referenceEncode(name, values, options));
      },
    );
    await fc.assert(property);
  });

  test("any way of cutting rows gives the same columns as one call", async () => {
    const row = record({ value: float64, _: padding(3), half: float16, on: bool });
    const property = fc.asyncProperty(fc.nat(2000), cuts, async (count, lengths) => {
      const bytes = randomBytes(count * row.size, count);
      const whole = row.decode(bytes);
      const { chunks } = await through(cut(bytes, lengths), decodeStream(row));
      for (const name of Object.keys(whole))
        expectSameBytes(concat(chunks.map((chunk) => chunk[name])), whole[name]);
      expectSameBytes(concat((await through(chunks, encodeStream(row))).chunks), row.encode(whole));
    });
    await fc.assert(property, { numRuns: 40 });
  });

  test("an error's index counts from the start of the stream", async () => {
    const bytes = new Uint8Array(80).fill(1, 56, 57);
    for (const codec of [safeInt64, record({ time: safeInt64 })]) {
      expect((await through(cut(bytes, [20, 21]), decodeStream(codec))).error.message).toContain(
        "at index 7",
      );
    }
    expect(
      (
        await through(
          [
            [1, 2],
            [3, 0.5],
          ],
          encodeStream(int32),
        )
      ).error.message,
    ).toContain("0.5 at index 3");
    expect(
      (await through([{ id: [1, 2] }, { id: [0.5] }], encodeStream(record({ id: int32 })))).error.message,
    ).toContain("at index 2");
  });
});

test("delivers every whole value to a slow reader before it reports a cut-off end", async () => {
  const { chunks, error } = await through(cut(new Uint8Array(43), [9, 0, 20]), decodeStream(float64), pause);
  expect(concat(chunks)).toHaveLength(40);
  expect(error).toBeInstanceOf(RangeError);
  expect(error.message).toBe(
    "decodeStream: the stream ended inside the 8-byte value at index 5, with 3 bytes left over",
  );
});

test("pulls no further than it is read, and passes cancellation upstream", async () => {
  let pulls = 0;
  const cancel = vi.fn();
  const source = new ReadableStream({
    pull(controller) {
      pulls++;
      controller.enqueue(new Uint8Array(8));
    },
    cancel,
  });
  const reader = source.pipeThrough(decodeStream(float64)).getReader();
  await reader.read();
  await pause();
  expect(pulls).toBeLessThan(6);
  await reader.cancel("enough");
  await vi.waitFor(() => expect(cancel.mock.calls[0][0]).toBe("enough"));
});

test("passes an upstream error on", async () => {
  const failure = new Error("lost");
  const source = new ReadableStream({ pull: (controller) => controller.error(failure) });
  expect((await drain(source.pipeThrough(decodeStream(float64)))).error).toBe(failure);
});

test("works after Blob.stream and DecompressionStream", async () => {
  const wire = randomBytes(400_000);
  const gzipped = await new Response(
    new Blob([wire]).stream().pipeThrough(new CompressionStream("gzip")),
  ).blob();
  const { chunks } = await drain(
    gzipped.stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(decodeStream(float64)),
  );
  expectSameBytes(concat(chunks), referenceDecode("float64", wire));
});

test("refuses a bad codec or options at once, and a bad chunk when it comes", async () => {
  expect(() => decodeStream("float64")).toThrow("expected a codec or a record");
  expect(() => encodeStream(sortableFloat64, { endian: "little" })).toThrow(TypeError);
  expect((await through(["text"], decodeStream(float64))).error).toBeInstanceOf(TypeError);
});

/** Begins a read and gives it up, so that the next chunk is made with no read waiting for it. */
async function abandonRead({ readable }) {
  const reader = readable.getReader();
  const read = reader.read();
  await pause();
  reader.releaseLock();
  await expect(read).rejects.toThrow(TypeError);
}

test.each([
  ["a cut-off end", () => decodeStream(int32), [Uint8Array.of(0, 0, 0, 7, 9)], Int32Array.of(7), RangeError],
  [
    "a cut-off row",
    () => decodeStream(record({ id: int32 })),
    [Uint8Array.of(0, 0, 0, 7, 9)],
    { id: Int32Array.of(7) },
    RangeError,
  ],
  [
    "a bad chunk",
    () => decodeStream(int32),
    [Uint8Array.of(0, 0, 0, 7), "text"],
    Int32Array.of(7),
    TypeError,
  ],
  ["a bad value", () => encodeStream(int32), [[7], [0.5]], Uint8Array.of(0, 0, 0, 7), RangeError],
])(
  "what an abandoned read asked for is delivered before the error of %s",
  async (_name, open, input, first, Failure) => {
    const stream = open();
    await abandonRead(stream);
    const writer = stream.writable.getWriter();
    const written = Promise.allSettled([...input.map((chunk) => writer.write(chunk)), writer.close()]);
    await pause();
    const { chunks, error } = await drain(stream.readable);
    expect(chunks).toEqual([first]);
    expect(error).toBeInstanceOf(Failure);
    expect((await written).at(-1).status).toBe("rejected");
  },
);

test("a reader that is not reading still hears of the end, or of an error", async () => {
  const [ended, aborted] = [decodeStream(int32), decodeStream(int32)];
  const outcomes = Promise.allSettled([ended, aborted].map(({ readable }) => readable.getReader().closed));
  await Promise.all([ended.writable.close(), aborted.writable.abort("lost")]);
  expect((await outcomes).map(({ status, reason }) => reason ?? status)).toEqual(["fulfilled", "lost"]);
});
