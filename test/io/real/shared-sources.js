// Inputs that a reader shares with their owner, or with other readers.

import assert from "node:assert/strict";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { PassThrough, Readable } from "node:stream";
import CombinedStream from "combined-stream";
import { AsyncDataInputStream, DataOutputStream } from "numwire/java";
import {
  assertSame,
  collect,
  JAVA_URL,
  noise,
  runProgram,
  sleep,
  withServer,
  withSockets,
} from "./support.js";

const rest = async (input) => String(Buffer.from(await input.readNBytes(99)));
const countListeners = (stream) => stream.eventNames().map((name) => [name, stream.listenerCount(name)]);

export const SHARED_SOURCE_SCENARIOS = {
  async "a cloned body closes, and leaves the original whole"() {
    const bytes = noise(300_000);
    const response = new Response(Readable.toWeb(Readable.from([bytes.subarray(0, 9), bytes.subarray(9)])));
    const input = new AsyncDataInputStream(response.clone().body);
    assert.equal(await input.readInt(), bytes.readInt32BE());
    await input.close();
    assertSame(Buffer.from(await response.arrayBuffer()), bytes);
  },

  async "close waits for a web stream's cancel, and reports its failure"() {
    const cancel = () => Promise.reject(new Error("refused"));
    await assert.rejects(new AsyncDataInputStream(new ReadableStream({ cancel })).close(), /refused/);
  },

  async "bytes that the owner peeks at and puts back come once"() {
    const peeks = [
      (stream) => stream.unshift(stream.read(2)),
      (stream) => once(stream, "readable").then(() => stream.unshift(stream.read(2))),
      (stream) =>
        new Promise((resolve) => stream.once("data", (chunk) => resolve(stream.pause().unshift(chunk)))),
    ];
    for (const peek of peeks) {
      const stream = new PassThrough();
      const input = new AsyncDataInputStream(stream);
      stream.write("abcd");
      await peek(stream);
      stream.end("ef");
      await sleep(1);
      assert.equal(await rest(input), "abcdef");
    }
  },

  async "bytes that the owner reads are not the reader's"() {
    const stream = new PassThrough().end("abcd");
    const input = new AsyncDataInputStream(stream);
    assert.deepEqual([String(stream.read(1)), await rest(input)], ["a", "bcd"]);
  },

  async "an unused reader holds nothing of a stream that its owner iterates"() {
    const stream = Readable.from([Buffer.from("ab"), Buffer.from("cd")]);
    const input = new AsyncDataInputStream(stream);
    assert.equal(String(Buffer.concat(await stream.toArray())), "abcd");
    assert.equal(await input.read(), -1);
  },

  async "a reader that has missed bytes which went to a pipe rejects every read"() {
    for (const stream of [Readable.from([Buffer.from("ab")]), CombinedStream.create().append("ab")]) {
      const input = new AsyncDataInputStream(stream);
      const copy = new PassThrough();
      stream.pipe(copy);
      assert.equal(String(await collect(copy)), "ab");
      await assert.rejects(input.read(), /piped elsewhere/);
      await assert.rejects(input.read(), /piped elsewhere/);
    }
  },

  async "after a pipe has had the middle of a stream, only a new reader reads the rest"() {
    const [stream, copy] = [new PassThrough(), new PassThrough()];
    const input = new AsyncDataInputStream(stream.on("data", () => undefined));
    stream.write("11");
    await once(stream, "resume");
    stream.pipe(copy);
    stream.write("22");
    await once(copy, "data");
    await assert.rejects(input.read(), /piped elsewhere/);
    stream.unpipe(copy).end("33");
    assert.equal(await rest(new AsyncDataInputStream(stream)), "33");
  },

  async "a reader that begins before the bytes flow shares them with a pipe"() {
    const stream = Readable.from([Buffer.from("ab"), Buffer.from("cd")]);
    const input = new AsyncDataInputStream(stream);
    const both = await Promise.all([collect(stream.pipe(new PassThrough())), rest(input)]);
    assert.deepEqual(both.map(String), ["abcd", "abcd"]);
  },

  async "a web stream's cancel that fails after close has resolved prints a warning"() {
    const { status, stderr } = await runProgram(`import { AsyncDataInputStream } from "${JAVA_URL}";
      let fail;
      const cancel = () => new Promise((_resolve, reject) => (fail = reject));
      await new AsyncDataInputStream(new ReadableStream({ cancel })).close();
      fail(new Error("refused"));`);
    assert.equal(status, 0);
    assert.match(stderr, /failed to cancel.*refused/s);
  },

  "a TransformStream is refused with the name of the side to pass"() {
    assert.throws(() => new AsyncDataInputStream(new TransformStream()), /pass its \.readable/);
    assert.throws(() => new DataOutputStream(new TransformStream()), /pass its \.writable/);
  },

  "a new reader and writer for each message add no listeners, and lose no bytes": () =>
    withSockets(false, async (client, peer) => {
      const counts = [];
      for (let round = 0; round < 20; round++) {
        for (const value of [round, -round - 1]) {
          const out = new DataOutputStream(client);
          out.writeInt(value);
          await out.flush();
        }
        for (const value of [round, -round - 1])
          assert.equal(await new AsyncDataInputStream(peer).readInt(), value);
        counts.push([client, peer].map(countListeners));
      }
      assert.deepEqual(counts.at(-1), counts[0]);
    }),

  async "a second reader goes on where the first has stopped, unless the input starts afresh"() {
    async function* chunks() {
      yield Uint8Array.of(1, 2);
    }
    const inputs = [chunks(), new Blob([Uint8Array.of(1, 2)]).stream(), { [Symbol.asyncIterator]: chunks }];
    const seconds = inputs.map(async (input) => {
      await new AsyncDataInputStream(input).read();
      return new AsyncDataInputStream(input).read();
    });
    assert.deepEqual(await Promise.all(seconds), [2, 2, 1]);
  },

  "a socket that connects again is read again": () =>
    withServer(
      createServer((peer) => peer.end("ab")),
      async (port) => {
        const socket = connect(port, "127.0.0.1");
        const [first] = await Promise.all([rest(new AsyncDataInputStream(socket)), once(socket, "close")]);
        await sleep(1);
        const second = await rest(new AsyncDataInputStream(socket.connect(port, "127.0.0.1")));
        assert.deepEqual([first, second], ["ab", "ab"]);
      },
    ),

  async "a string in a Node stream is UTF-8, unless it was decoded from bytes"() {
    const form = CombinedStream.create().append("é").append(Buffer.from("b"));
    assert.equal(await rest(new AsyncDataInputStream(form)), "éb");
    const decoded = new PassThrough().setEncoding("utf8").end(Uint8Array.of(0xff));
    await assert.rejects(new AsyncDataInputStream(decoded).read(), TypeError);
  },

  "a new reader and writer for each message add no listeners to a destroyed socket": () =>
    withSockets(false, async (client) => {
      client.destroy();
      const counts = [];
      for (let round = 0; round < 20; round++) {
        const [input, out] = [new AsyncDataInputStream(client), new DataOutputStream(client)];
        out.writeInt(round);
        await assert.rejects(out.flush());
        await assert.rejects(input.readInt());
        await input.close();
        counts.push(countListeners(client).reduce((sum, [, count]) => sum + count, 0));
      }
      assert.ok(counts.at(-1) <= counts[0], String(counts));
    }),
};
