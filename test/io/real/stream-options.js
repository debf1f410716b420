// Streams made with each of Node's documented options. A scenario that hangs fails by its runner's timeout.

import assert from "node:assert/strict";
import { createCipheriv, createDecipheriv } from "node:crypto";
import * as fs from "node:fs";
import { open } from "node:fs/promises";
import { Duplex, Readable, Writable } from "node:stream";
import { createGzip, gunzipSync } from "node:zlib";
import { AsyncDataInputStream, DataOutputStream } from "numwire/java";
import { assertSame, collect, forEachWriter, ignore, sleep, withPath, withSockets } from "./support.js";

const ENDINGS = [{}, { emitClose: false }, { autoDestroy: false }, { emitClose: false, autoDestroy: false }];
const OPTIONS = [
  ...ENDINGS,
  { highWaterMark: 0 },
  { highWaterMark: 1 },
  { signal: new AbortController().signal },
];
const FILE_OPTIONS = [
  ...OPTIONS,
  { autoClose: false },
  { autoClose: false, emitClose: false },
  { flush: true },
  { flush: true, emitClose: false },
  { start: 0 },
];

export const OPTION_SCENARIOS = {
  "a file stream is flushed and closed whatever its options": forEachWriter(
    async ({ Writer, counting, path }) => {
      for (const options of FILE_OPTIONS) {
        const stream = fs.createWriteStream(path, options);
        const out = new Writer(stream);
        const first = counting(out, 20_000);
        await out.flush();
        assertSame(fs.readFileSync(path), first);
        const second = counting(out, 3);
        await out.close();
        assertSame(fs.readFileSync(path), Buffer.concat([first, second]));
        if (options.autoClose === false) fs.closeSync(stream.fd);
        else assert.equal(stream.closed, true, JSON.stringify(options));
      }
    },
  ),

  "a FileHandle's stream that emits no close is closed": () =>
    withPath(async (path) => {
      const handle = await open(path, "w");
      const out = new DataOutputStream(handle.createWriteStream({ emitClose: false }));
      out.writeByte(7);
      await out.close();
      assert.deepEqual([[...fs.readFileSync(path)], handle.fd], [[7], -1]);
    }),

  "gzip and a plain Writable are flushed and closed whatever their options": forEachWriter(
    async ({ Writer, counting }) => {
      for (const options of [...OPTIONS, { objectMode: true }, { decodeStrings: false }]) {
        const chunks = [];
        const write = (bytes, _encoding, done) => setImmediate(done, void chunks.push(bytes));
        const gzip = createGzip(options);
        const zipped = collect(gzip);
        let expected;
        for (const sink of [new Writable({ ...options, write }), gzip]) {
          const out = new Writer(sink);
          expected = counting(out, 40_000);
          await out.flush();
          await out.close();
        }
        assertSame(Buffer.concat(chunks), expected);
        assertSame(gunzipSync(await zipped), expected);
      }
    },
  ),

  "flush and close get through a cork": forEachWriter(async ({ Writer, counting, path }) => {
    const gzip = createGzip().resume();
    await withSockets(false, async (client, peer) => {
      peer.resume();
      for (const stream of [fs.createWriteStream(path), gzip, client]) {
        const out = new Writer(stream);
        for (const method of ["flush", "close"]) {
          stream.cork();
          stream.cork();
          counting(out, 20_000);
          await out[method]();
          assert.equal(stream.writableLength, 0);
        }
      }
    });
  }),

  async "a waiting flush or read rejects when its stream is destroyed, fails or is aborted"() {
    const cuts = [
      (stream) => stream.destroy(),
      (stream) => stream.destroy(new Error("cut")),
      (_, abort) => abort(),
    ];
    for (const options of ENDINGS) {
      for (const cut of cuts) {
        const controller = new AbortController();
        const { signal } = controller;
        const stream = new Duplex({ ...options, signal, read: ignore, write: ignore });
        const [input, out] = [new AsyncDataInputStream(stream), new DataOutputStream(stream)];
        out.writeInt(1);
        const refusals = [out.flush(), input.read()].map((answer) => assert.rejects(answer));
        await sleep(1);
        cut(stream, () => controller.abort());
        await Promise.all(refusals);
        await Promise.all([assert.rejects(out.close()), input.close()]);
      }
    }
  },

  "a file stream that fails or was aborted rejects close whatever its options": () =>
    withPath(async (path) => {
      fs.writeFileSync(path, "");
      for (const options of FILE_OPTIONS) {
        for (const stream of [
          () => fs.createWriteStream(`${path}/missing`, options),
          () => fs.createWriteStream(path, { ...options, flags: "r+", signal: AbortSignal.abort() }),
        ]) {
          const out = new DataOutputStream(stream().on("error", ignore));
          out.writeInt(1);
          await assert.rejects(out.close());
        }
      }
    }),

  async "a stream that has failed and is not destroyed holds up no call"() {
    const write = (_bytes, _encoding, done) => done(new Error("refused"));
    const stream = new Duplex({ autoDestroy: false, read: ignore, write }).on("error", ignore);
    const out = new DataOutputStream(stream);
    out.writeInt(1);
    await assert.rejects(out.flush(), /refused/);
    await sleep(1);
    const input = new AsyncDataInputStream(stream);
    await assert.rejects(input.read(), /refused/);
    await input.close();
  },

  "a stream is read to its end and closed whatever its options": () =>
    withPath(async (path) => {
      const bytes = Buffer.from("0123456789");
      fs.writeFileSync(path, bytes);
      for (const options of [...OPTIONS, { objectMode: true }]) {
        const chunks = [bytes.subarray(0, 3), bytes.subarray(3), null];
        const streams = [new Readable({ ...options, read: () => setImmediate(push) })];
        const push = () => streams[0].push(chunks.shift());
        // A file stream reads highWaterMark bytes at a time.
        if (options.highWaterMark !== 0) streams.push(fs.createReadStream(path, options));
        for (const stream of streams) {
          const input = new AsyncDataInputStream(stream);
          assertSame(await input.readNBytes(99), bytes);
          await input.close();
        }
      }
    }),

  async "close leaves a cipher open, and end writes its last block"() {
    const settings = ["aes-128-cbc", Buffer.alloc(16, 1), Buffer.alloc(16, 2)];
    const cipher = createCipheriv(...settings);
    const plain = collect(cipher.pipe(createDecipheriv(...settings)));
    const out = new DataOutputStream(cipher);
    out.writeBytes("more than one block of text");
    await out.close();
    assert.equal(cipher.writableEnded, false);
    cipher.end();
    assert.equal(String(await plain), "more than one block of text");
  },
};
