// Streams that never call `write`'s callback, or that do not emit "close".

import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import * as fs from "node:fs";
import { PassThrough, Writable } from "node:stream";
import duplexify from "duplexify";
import { Minipass } from "minipass";
import { AsyncDataInputStream, DataOutputStream } from "numwire/java";
import readableStream from "readable-stream";
import streamx from "streamx";
import { withCompression } from "./kinds.js";
import { event, ignore, noise, runProgram, sleep, withPath } from "./support.js";

const isPending = async (promise) => (await Promise.race([promise.then(() => false), sleep(20)])) !== false;

/** Each takes no more than its buffer holds, until it is resumed. */
const STALLED = [
  () => new streamx.PassThrough(),
  () => new readableStream.PassThrough(),
  () => duplexify(new PassThrough(), new PassThrough()),
  () => {
    const stream = new Minipass();
    stream.pause();
    return stream;
  },
];

export const SILENT_SCENARIOS = {
  async "no member of a stream is replaced"() {
    await withPath(async (path) => {
      const stream = fs.createWriteStream(path, { emitClose: false });
      const duplex = new PassThrough({ emitClose: false });
      const members = () =>
        [stream, duplex].map(({ _destroy, destroy, write, emit }) => [_destroy, destroy, write, emit]);
      const before = members();
      await Promise.all([new DataOutputStream(stream).close(), new AsyncDataInputStream(duplex).close()]);
      assert.deepEqual(members(), before);
    });
  },

  async "a program with nothing else to wait for sees such a stream close, and can exit"() {
    const result = await runProgram(`import { Writable } from "node:stream";
      await new DataOutputStream(fs.createWriteStream(import.meta.filename + ".bin", { emitClose: false })).close();
      const stuck = new DataOutputStream(new Writable({ emitClose: false, write() {} }));
      stuck.writeInt(1); stuck.flush(); console.log("closed");`);
    assert.deepEqual(result, { status: 0, stdout: "closed", stderr: "" });
  },

  async "a full stream holds up flush, which rejects when the stream is destroyed"() {
    for (const make of STALLED) {
      for (const error of [undefined, new Error("cut")]) {
        const stream = make().on("error", ignore);
        const out = new DataOutputStream(stream);
        out.write(new Uint8Array(1e6));
        const flushed = out.flush();
        assert.ok(await isPending(flushed));
        stream.destroy(error);
        await assert.rejects(flushed, error);
      }
    }
  },

  async "a waiting read rejects when a stream from npm is destroyed"() {
    for (const make of STALLED) {
      for (const error of [undefined, new Error("cut")]) {
        const stream = make();
        const read = new AsyncDataInputStream(stream).read();
        assert.ok(await isPending(read));
        stream.destroy(error);
        await assert.rejects(read, error);
      }
    }
  },

  async "flush waits for a slow stream whose write drops the callback"() {
    let arrived = 0;
    class Forgetful extends Writable {
      write(bytes) {
        return super.write(bytes);
      }
      _write(bytes, _encoding, done) {
        setTimeout(() => {
          arrived += bytes.length;
          done();
        }, 5);
      }
    }
    const out = new DataOutputStream(new Forgetful());
    for (const length of [4, 200_000]) {
      arrived = 0;
      out.write(new Uint8Array(length));
      await out.flush();
      assert.equal(arrived, length);
    }
  },

  async "flush rejects when a stream that does not call back fails, or has ended"() {
    const failing = new streamx.Writable({ write: (_bytes, done) => done(new Error("refused")) });
    for (const [stream, message] of [
      [failing, /refused/],
      [new streamx.Writable().end(), /after end/],
    ]) {
      const out = new DataOutputStream(stream);
      out.writeInt(1);
      await assert.rejects(out.flush(), message);
    }
  },

  async "close waits for a streamx Writable's write, and rejects if that fails"() {
    for (const error of [null, new Error("refused")]) {
      let answer;
      const out = new DataOutputStream(new streamx.Writable({ write: (_bytes, done) => (answer = done) }));
      out.writeInt(1);
      const closed = out.close();
      assert.ok(await isPending(closed));
      answer(error);
      await (error ? assert.rejects(closed, error) : closed);
    }
  },

  async "an emitter that is only marked writable, as in fs-minipass, is a stream whose error is kept"() {
    for (const isEarly of [true, false]) {
      const members = { readable: false, writable: true, write: () => false, end: ignore };
      const stream = Object.assign(new EventEmitter(), members).on("error", ignore);
      const fail = () => stream.emit("error", new Error("refused"));
      const out = new DataOutputStream(stream);
      out.write(new Uint8Array(1e5));
      if (isEarly) fail();
      const closed = out.close();
      if (!isEarly) fail();
      await assert.rejects(closed, /refused/);
    }
  },

  "a compressed response that its client cuts off rejects close": () =>
    withCompression("text", "gzip", async (response, client) => {
      const out = new DataOutputStream(response);
      out.write(noise(32e6));
      const refused = assert.rejects(out.close());
      await event(client, "response");
      client.destroy();
      await refused;
    }),

  "a compressed response that is ended under a waiting flush resolves it": () =>
    withCompression("text", "gzip", async (response, client) => {
      const out = new DataOutputStream(response);
      out.write(noise(300_000));
      const flushed = out.flush();
      response.end();
      (await event(client, "response")).resume();
      assert.equal(await flushed, undefined);
    }),
};
