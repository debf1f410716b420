// The readers that docs/recipes-fetch.md shows, against a server on loopback.

import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { importRecipe } from "../support/docs.ts";

const { fetchReadings, streamReadings } = await importRecipe("fetch-readings.mjs");
const [HEADER_SIZE, RECORD_SIZE] = [8, 14];

const columnsOf = (from, to) => ({
  time: Float64Array.from({ length: to - from }, (_, index) => 2 ** 40 + from + index),
  sensor: Uint16Array.from({ length: to - from }, (_, index) => 3 * (from + index)),
  celsius: Float32Array.from({ length: to - from }, (_, index) => (from + index) / 7 - 20),
});

function fileOf(count, claimed = count) {
  const file = Buffer.alloc(HEADER_SIZE + count * RECORD_SIZE);
  file.writeUInt32LE(claimed, file.write("TEMP"));
  const { time, sensor, celsius } = columnsOf(0, count);
  for (let row = 0, at = HEADER_SIZE; row < count; row++) {
    at = file.writeBigInt64LE(BigInt(time[row]), at);
    at = file.writeUInt16LE(sensor[row], at);
    at = file.writeFloatLE(celsius[row], at);
  }
  return file;
}

async function serve(respond) {
  const server = createServer((_request, response) => respond(response)).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}

async function batchesOf(url, batches = []) {
  for await (const batch of streamReadings(url, 400)) batches.push(batch);
  return batches;
}

test.each([
  ["at once", (response, file) => response.end(file)],
  ["compressed", (response, file) => response.setHeader("Content-Encoding", "gzip").end(gzipSync(file))],
  [
    "in pieces that cut the header and the records",
    (response, file) => {
      for (let at = 0, size = 1; at < file.length; at += size++) response.write(file.subarray(at, at + size));
      response.end();
    },
  ],
])("a file that is sent %s gives its columns, whole and in batches", async (_how, send) => {
  const url = await serve((response) => send(response, fileOf(1000)));
  expect(await fetchReadings(url)).toEqual(columnsOf(0, 1000));
  expect(await batchesOf(url)).toEqual([columnsOf(0, 400), columnsOf(400, 800), columnsOf(800, 1000)]);
});

test("a file of no records gives empty columns, and no batch", async () => {
  const url = await serve((response) => response.end(fileOf(0)));
  expect([await fetchReadings(url), await batchesOf(url)]).toEqual([columnsOf(0, 0), []]);
});

test.each([501, 2 ** 32 - 1])("500 records are refused if the header claims %i", async (claimed) => {
  const url = await serve((response) => response.end(fileOf(500, claimed)));
  await expect(fetchReadings(url)).rejects.toThrow(RangeError);
  const batches = [];
  await expect(batchesOf(url, batches)).rejects.toMatchObject({ name: "EOFException" });
  expect(batches).toEqual([columnsOf(0, 400)]);
});

test.each([
  [404, "answered with status 404"],
  [200, "not a file of readings"],
])("a web page with status %i is refused", async (status, message) => {
  const url = await serve((response) => response.writeHead(status).end("<!doctype html>"));
  await expect(fetchReadings(url)).rejects.toThrow(message);
  await expect(batchesOf(url)).rejects.toThrow(message);
});

test("a batch comes before the file has ended, and leaving the loop stops the download", async () => {
  const closed = [];
  const url = await serve((response) => {
    closed.push(once(response, "close"));
    response.write(fileOf(500, 1000));
  });
  const batches = streamReadings(url, 400);
  expect((await batches.next()).value).toEqual(columnsOf(0, 400));
  await batches.return();
  await Promise.all(closed);
});
