import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer, get } from "node:http";
import { dirname } from "node:path";
import { PassThrough } from "node:stream";
import { createGunzip, gzipSync } from "node:zlib";
import { float64, int32, safeInt64 } from "numwire";
import { AsyncDataInputStream, DataInputStream, DataOutputStream } from "numwire/java";
import { FileInputStream } from "numwire/node";
import { collect, ignore, sleep, withPath, withServer, withSockets } from "./support.js";

export const SOURCE_SCENARIOS = {
  "a half-open server reads to the end, and then replies": () =>
    withSockets(true, async (client, peer) => {
      const reply = collect(client);
      client.end(Uint8Array.of(0, 0, 0, 20));
      const input = new AsyncDataInputStream(peer);
      assert.deepEqual([await input.readInt(), await input.read()], [20, -1]);
      await sleep(20);
      const out = new DataOutputStream(peer);
      out.writeInt(21);
      out.flush();
      await input.close();
      assert.equal((await reply).toString("hex"), "00000015");
    }),

  async "closing the input lets what was written to its socket arrive"() {
    for (const ends of [true, false]) {
      await withSockets(false, async (client, peer) => {
        const [input, out] = [new AsyncDataInputStream(client), new DataOutputStream(client)];
        // The peer answers as it reads, so there is unread input, which must not reset the connection.
        const received = sleep(50).then(() => collect(peer.on("data", () => peer.write("ok"))));
        out.write(new Uint8Array(16e6));
        out.close();
        if (ends) client.end();
        await input.close();
        assert.deepEqual([client.destroyed, (await received).length], [true, 16e6]);
      });
    }
  },

  "closing the input rejects a waiting read, and hangs up on a peer that never does": () =>
    withSockets(true, async (client, peer) => {
      const input = new AsyncDataInputStream(client);
      client.write("hello");
      const refused = assert.rejects(input.readInt(), /the stream is closed/);
      const received = collect(peer);
      await sleep(10);
      await Promise.all([input.close(), refused]);
      assert.deepEqual([client.destroyed, String(await received)], [true, "hello"]);
    }),

  async "a request that is closed, read or not, can still be answered"() {
    const server = createServer(async (request, response) => {
      const input = new AsyncDataInputStream(request);
      const first = await input.readInt();
      await input.close();
      response.end(`got ${first}`);
    });
    await withServer(server, async (port) => {
      for (const length of [1, 1e6]) {
        const body = Buffer.alloc(length * 4).fill(Buffer.of(0, 0, 0, 9));
        assert.equal(
          await (await fetch(`http://127.0.0.1:${port}`, { method: "POST", body })).text(),
          "got 9",
        );
      }
    });
  },

  async "closing a response cancels the download"() {
    const server = createServer((_request, response) => response.write(Uint8Array.of(5)));
    await withServer(server, async (port) => {
      const [response] = await once(get({ host: "127.0.0.1", port }), "response");
      const input = new AsyncDataInputStream(response);
      assert.equal(await input.readByte(), 5);
      await input.close();
      assert.equal(response.destroyed, true);
    });
  },

  async "what a child wrote is there after it has gone"() {
    for (const ending of ["exit", "close"]) {
      const program = 'process.stdout.write("o".repeat(3000)); process.stderr.write("err")';
      const child = spawn(process.execPath, ["-e", program]);
      const inputs = [child.stdout, child.stderr].map((stream) => new AsyncDataInputStream(stream));
      await once(child, ending);
      await sleep(10);
      const texts = inputs.map(async (input) => String(Buffer.from(await input.readNBytes(1e4))));
      assert.deepEqual(await Promise.all(texts), ["o".repeat(3000), "err"]);
    }
  },

  async "what flows before the first read is kept, and still reaches other listeners"() {
    const stream = new PassThrough();
    const seen = collect(stream);
    const input = new AsyncDataInputStream(stream);
    await once(stream.end(Uint8Array.of(1, 2)), "end");
    assert.deepEqual([await input.readShort(), await input.read(), [...(await seen)]], [0x0102, -1, [1, 2]]);
  },

  "an error before the first read rejects that read": () =>
    withPath(async (path) => {
      const input = new AsyncDataInputStream(fs.createReadStream(path));
      await sleep(50);
      await assert.rejects(input.readInt(), { code: "ENOENT" });
      await input.close();
    }),

  "a stream that is destroyed is not mistaken for one that ended": () =>
    withSockets(false, async (client) => {
      const read = new AsyncDataInputStream(client).read();
      client.destroy();
      await assert.rejects(read, /destroyed before its end/);
    }),

  async "gunzip is read, and closed halfway"() {
    const gunzip = createGunzip().end(gzipSync(Buffer.alloc(1e6, 1)));
    const input = new AsyncDataInputStream(gunzip);
    assert.equal(await input.readInt(), 0x01010101);
    await input.close();
    assert.equal(gunzip.destroyed, true);
  },

  "a long read from a socket that fails consumes nothing": () =>
    withSockets(false, async (client, peer) => {
      const values = Int32Array.from({ length: 2e6 }, (_, index) => index);
      peer.end(Buffer.from(values.slice().buffer).swap32());
      const input = new AsyncDataInputStream(client);
      await assert.rejects(input.readArray(float64, 2 ** 40), { name: "EOFException" });
      await assert.rejects(input.readArray(safeInt64, 1e6 + 1), { name: "EOFException" });
      assert.equal(await input.readInt(), 0);
      assert.deepEqual(await input.readArray(int32, 2e6 - 1), values.subarray(1));
    }),

  "a long read from a file that fails consumes nothing": () =>
    withPath((path) => {
      const bytes = Buffer.alloc(8e6).fill(0x7f, 8e6 - 8);
      fs.writeFileSync(path, bytes);
      const input = new DataInputStream(new FileInputStream(path));
      assert.throws(() => input.readArray(float64, 2 ** 40), /but 8000000 left/);
      assert.throws(() => input.readFully(new Uint8Array(8e6 + 1)), { name: "EOFException" });
      assert.throws(() => input.readArray(safeInt64, 1e6), /at index 999999/);
      assert.ok(bytes.equals(input.readAllBytes()));
      input.close();
    }),

  "FileInputStream seeks as the JDK's does, and refuses a directory": () =>
    withPath((path) => {
      fs.writeFileSync(path, Uint8Array.of(1, 2, 3));
      fs.truncateSync(path, 2 ** 40);
      const file = new FileInputStream(path);
      assert.deepEqual([file.skip(2), file.read(), file.skip(-2), file.read()], [2, 3, -2, 2]);
      assert.throws(() => file.skip(-3), RangeError);
      assert.deepEqual([file.skip(2n ** 40n), file.available(), file.read()], [2 ** 40, 0, -1]);
      assert.deepEqual([new DataInputStream(file).skip(-3), file.read(), file.read()], [-3, 0, -1]);
      file.close();
      assert.throws(() => new FileInputStream(dirname(path)), { code: "EISDIR" });
    }),

  async "closing the input resolves while the peer does not read, and the peer still gets every byte"() {
    await withSockets(false, async (client, peer) => {
      peer.on("error", ignore).pause();
      const input = new AsyncDataInputStream(client);
      // More than the buffers of a loopback connection hold.
      client.write(Buffer.alloc(64e6));
      await input.close();
      const [received] = await Promise.all([collect(peer.resume()), client.closed || once(client, "close")]);
      assert.equal(received.length, 64e6);
    });
  },
};
