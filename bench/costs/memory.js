// node --expose-gc memory.js <work> <path>: does the work on as many bytes as that file has, and prints by how
// many MiB the peak memory grew, and how many stay taken. With no arguments, it prints the names of the works.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream, readFileSync, statSync } from "node:fs";
import { connect } from "node:net";
import { Readable } from "node:stream";
import { float64, int32, record } from "numwire";
import { AsyncDataInputStream, DataInputStream, DataOutputStream } from "numwire/java";
import { FileInputStream, FileOutputStream } from "numwire/node";
import { decodeStream } from "numwire/stream";

const MEBIBYTE = 2 ** 20;
const [name, path] = process.argv.slice(2);
const count = path && statSync(path).size / 8;
const row = record({ id: int32, point: record({ x: float64, y: float64 }) });

/** Each prepares what a program would already have, and gives the work to measure. */
const WORKS = {
  "`decodeInto` of a nested record"() {
    const bytes = readFileSync(path);
    const columns = row.decode(bytes);
    return () => row.decodeInto(bytes, columns);
  },
  "a file through `decodeStream`": () => () =>
    Readable.toWeb(createReadStream(path)).pipeThrough(decodeStream(row)).pipeTo(new WritableStream()),
  "`writeArray` to a file"() {
    const values = new Float64Array(count).fill(1.5);
    const output = new DataOutputStream(new FileOutputStream(`${path}.out`));
    return () => output.writeArray(float64, values);
  },
  "`readArray` from a file"() {
    const input = new DataInputStream(new FileInputStream(path));
    return () => input.readArray(float64, count);
  },
  async "`readArray` from a socket"() {
    // The sender is another process, so that its memory does not count.
    const send = `const server = require("net").createServer((socket) => {
        require("fs").createReadStream(process.argv[1]).pipe(socket);
        server.close();
      }).listen(0, "127.0.0.1", () => console.log(server.address().port));`;
    const [port] = await once(spawn(process.execPath, ["-e", send, path]).stdout, "data");
    const input = new AsyncDataInputStream(connect({ host: "127.0.0.1", port: Number(port) }));
    return () => input.readArray(float64, count);
  },
};

/** On Linux `maxRSS` starts at the size of the parent process, which would hide a small peak. */
function peakMiB() {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS / 1024;
  return readFileSync("/proc/self/status", "utf8").match(/VmHWM:\s*(\d+)/)[1] / 1024;
}

async function liveBuffersMiB() {
  for (let round = 0; round < 2; round++) await new Promise((done) => setTimeout(done, 50, globalThis.gc()));
  return process.memoryUsage().arrayBuffers / MEBIBYTE;
}

async function measure() {
  // The work is held to the end, so that what a reader keeps is counted. Its result is not.
  globalThis.work = await WORKS[name]();
  const before = { buffers: await liveBuffersMiB(), resident: process.memoryUsage().rss / MEBIBYTE };
  await (async () => void (await globalThis.work()))();
  return [peakMiB() - before.resident, (await liveBuffersMiB()) - before.buffers];
}

console.log(JSON.stringify(name ? await measure() : Object.keys(WORKS)));
