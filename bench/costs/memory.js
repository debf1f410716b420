// node transfer.js <work> <numwire or rival> <MiB> <path>: prints how many MiB the peak memory grew by, and
// how many stay taken afterwards. The rival is what a user would write with Buffer. Run with --expose-gc.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { openSync, readFileSync, readSync, writeSync } from "node:fs";
import { connect } from "node:net";
import { float64 } from "numwire";
import { AsyncDataInputStream, DataInputStream, DataOutputStream } from "numwire/java";
import { FileInputStream, FileOutputStream } from "numwire/node";
import { printGrowth } from "./growth.js";

const [work, contender, mebibytes, path] = process.argv.slice(2);
const count = mebibytes * 2 ** 17;
const filled = () => new Float64Array(count).fill(1.5);
const fromFile = () => new DataInputStream(new FileInputStream(path));

/** The sender is another process, so that its memory does not count. */
async function fromSocket() {
  const serve = `const server = require("net").createServer((socket) => {
      require("fs").createReadStream(process.argv[1]).pipe(socket);
      server.close();
    }).listen(0, "127.0.0.1", () => console.log(server.address().port));`;
  const [port] = await once(spawn(process.execPath, ["-e", serve, path]).stdout, "data");
  return connect({ host: "127.0.0.1", port: Number(port) });
}

const WORKS = {
  "writeArray to a file": {
    prepare: filled,
    numwire(values) {
      const out = new DataOutputStream(new FileOutputStream(path));
      out.writeArray(float64, values);
      out.close();
    },
    rival(values) {
      const file = openSync(path, "w");
      const piece = Buffer.alloc(65_536);
      for (let at = 0; at < values.byteLength; at += piece.length) {
        piece.set(new Uint8Array(values.buffer, at, piece.length));
        writeSync(file, piece.swap64());
      }
    },
  },
  "readFully from a file": {
    prepare: () => [fromFile(), new Uint8Array(filled().buffer)],
    numwire: ([input, target]) => input.readFully(target),
    rival: ([, target]) => readSync(openSync(path), target),
  },
  "readAllBytes from a file": {
    prepare: fromFile,
    numwire: (input) => input.readAllBytes(),
    rival: () => readFileSync(path),
  },
  "readArray from a file": {
    prepare: fromFile,
    numwire: (input) => input.readArray(float64, count),
    rival: () => readFileSync(path).swap64(),
  },
  "readArray from a socket": {
    prepare: fromSocket,
    numwire(socket) {
      socket.reader = new AsyncDataInputStream(socket);
      return socket.reader.readArray(float64, count);
    },
    rival: async (socket) => Buffer.concat(await socket.toArray()).swap64(),
  },
};

// Held to the end, with any reader in it, so that what the reader keeps is counted.
globalThis.subject = await WORKS[work].prepare();
await printGrowth(() => WORKS[work][contender](globalThis.subject));
