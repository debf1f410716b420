import { once } from "node:events";
import { createReadStream, createWriteStream, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { Writable } from "node:stream";
import { finished, pipeline } from "node:stream/promises";
import { float64 } from "numwire";
import { decodeStream, encodeStream } from "numwire/stream";
import { expect, onTestFinished, test } from "vitest";
import { concat, expectSameBytes, randomBytes } from "../support/bytes.ts";
import { scratchFolder } from "../support/process.ts";
import { referenceDecode } from "../support/reference.ts";

const folder = scratchFolder();
const [input, output] = [join(folder, "in"), join(folder, "out")];
const wire = randomBytes(800_000);

test("works in Node's pipeline", async () => {
  writeFileSync(input, wire);
  const encoder = encodeStream(float64, { endian: "little", nan: "preserve" });
  await pipeline(
    createReadStream(input, { highWaterMark: 9999 }),
    decodeStream(float64),
    encoder,
    createWriteStream(output),
  );
  expectSameBytes(readFileSync(output), referenceDecode("float64", wire));
});

test("a pipeline gets every whole value of a cut-off file, then the error", async () => {
  writeFileSync(input, wire.subarray(0, -1));
  let count = 0;
  const piped = pipeline(createReadStream(input), decodeStream(float64), async (chunks) => {
    for await (const values of chunks) count += values.length;
  });
  await expect(piped).rejects.toThrow("7 bytes left over");
  expect(count).toBe(99_999);
});

test("a slow Writable gets every whole value of a cut-off file if it is fed from outside the pipeline", async () => {
  writeFileSync(input, wire.subarray(0, -1));
  let count = 0;
  const slow = new Writable({
    objectMode: true,
    write(values, _encoding, done) {
      count += values.length;
      setTimeout(done, 5);
    },
  });
  const piped = pipeline(createReadStream(input), decodeStream(float64), async (chunks) => {
    for await (const values of chunks) if (!slow.write(values)) await once(slow, "drain");
  });
  await expect(piped).rejects.toThrow("7 bytes left over");
  await finished(slow.end());
  expect(count).toBe(99_999);
});

test("works on the body of a fetch", async () => {
  const server = createServer((_request, response) => response.end(wire)).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  const { body } = await fetch(`http://127.0.0.1:${server.address().port}`);
  const chunks = [];
  for await (const values of body.pipeThrough(decodeStream(float64))) chunks.push(values);
  expectSameBytes(concat(chunks), referenceDecode("float64", wire));
});
