// Sinks that pass their bytes on to another, or pass them on later.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { open } from "node:fs/promises";
import { PassThrough, Writable } from "node:stream";
import { gunzipSync } from "node:zlib";
import { Minipass } from "minipass";
import { DataOutputStream } from "numwire/java";
import { withCompression } from "./kinds.js";
import { assertSame, collect, event, ignore, noise, withPath } from "./support.js";

class Forwarding extends Writable {
  constructor(inner) {
    super();
    this.inner = inner;
  }
  write(chunk, encoding, callback) {
    return this.inner.write(chunk, encoding, callback);
  }
}

function writerOf(sink, bytes) {
  const out = new DataOutputStream(sink);
  out.write(bytes);
  return out;
}

export const FORWARDING_SCENARIOS = {
  async "flush waits for the callback that a subclass forwards"() {
    for (const length of [4, 200_000]) {
      let arrived = 0;
      const write = (chunk, _encoding, done) =>
        setTimeout(() => {
          arrived += chunk.length;
          done();
        }, 10);
      await writerOf(new Forwarding(new Writable({ write })), noise(length)).flush();
      assert.equal(arrived, length);
    }
  },

  async "close rejects with the error that a subclass forwards"() {
    const write = (_chunk, _encoding, done) => setTimeout(done, 10, new Error("refused"));
    const inner = new Writable({ write }).on("error", ignore);
    await assert.rejects(writerOf(new Forwarding(inner), noise(4)).close(), /refused/);
  },

  "close does not end a file before a delayed write has reached it": () =>
    withPath(async (path) => {
      const stream = fs.createWriteStream(path);
      const write = stream.write.bind(stream);
      stream.write = (...args) => !!setTimeout(() => write(...args), 20);
      await writerOf(stream, noise(4)).close();
      assertSame(fs.readFileSync(path), noise(4));
    }),

  async "close finishes on a wrapper that forwards its callback to compression, which drops it"() {
    for (const encoding of ["gzip", "identity"])
      await withCompression("text", encoding, async (response, client) => {
        const write = response.write.bind(response);
        response.write = (chunk, second, third) => write(chunk, second, third);
        const body = event(client, "response").then(collect);
        await writerOf(response, noise(300_000)).close();
        response.end();
        assertSame(encoding === "gzip" ? gunzipSync(await body) : await body, noise(300_000));
      });
  },

  async "flush finishes after write is replaced by one that drops its callback"() {
    const stream = new PassThrough().resume();
    await writerOf(stream, noise(4)).flush();
    const write = stream.write.bind(stream);
    stream.write = (chunk) => write(chunk);
    await writerOf(stream, noise(4)).flush();
    assert.equal(stream.writableLength, 0);
  },

  async "flush finishes on a standard output whose write is stubbed"() {
    const captured = [];
    process.stdout.write = (...args) => !!captured.push(args[0]);
    try {
      await writerOf(process.stdout, noise(4)).flush();
    } finally {
      delete process.stdout.write;
    }
    assertSame(Buffer.concat(captured), noise(4));
  },

  async "a Minipass whose flush takes a mode, as minizlib's does, is given no callback"() {
    const modes = [];
    const stream = Object.assign(new Minipass(), { flush: (mode) => void modes.push(mode) });
    await writerOf(stream.on("data", ignore), noise(4)).flush();
    assert.deepEqual(modes, [undefined]);
  },

  "a sink that writes a copy of only the first bytes is given the rest": () =>
    withPath(async (path) => {
      const file = await open(path, "w");
      const sink = { write: (bytes) => file.write(bytes.slice(0, 1000)), close: () => file.close() };
      await writerOf(sink, noise(100_000)).close();
      assertSame(fs.readFileSync(path), noise(100_000));
    }),

  async "a stream that does not convert its chunks gets a Buffer"() {
    const seen = [];
    const write = (chunk, _encoding, done) => done(void seen.push(chunk.toString("hex")));
    await writerOf(new Writable({ objectMode: true, write }), Uint8Array.of(0, 255)).close();
    assert.deepEqual(seen, ["00ff"]);
  },

  "a Utf8Stream, where the runtime has one that works, takes the bytes": () =>
    withPath(async (path) => {
      // Those of Bun and Deno crash when they write Buffers, whoever gives them.
      const stream =
        fs.Utf8Stream && !globalThis.Bun && !globalThis.Deno
          ? new fs.Utf8Stream({ dest: path, contentMode: "buffer" })
          : fs.createWriteStream(path);
      const closed = event(stream, "close");
      await writerOf(stream, noise(100)).flush();
      stream.end();
      await closed;
      assertSame(fs.readFileSync(path), noise(100));
    }),
};
