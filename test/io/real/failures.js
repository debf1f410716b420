// Node's `pipeline` is the oracle when things fail too: `transferTo` rejects wherever it does.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import * as fs from "node:fs";
import * as http from "node:http";
import * as http2 from "node:http2";
import { connect } from "node:net";
import { PassThrough, Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import duplexify from "duplexify";
import {
  AsyncDataInputStream,
  BufferedOutputStream,
  ByteArrayInputStream,
  DataOutputStream,
} from "numwire/java";
import readableStream from "readable-stream";
import streamx from "streamx";
import { NODE_KINDS, PACKAGE_KINDS } from "./kinds.js";
import { event, ignore, noise, sleep, withPath, withServer } from "./support.js";

const PIECE = noise(40_000);
const CUT = new Error("cut");

const byNumwire = (source, sink) => new AsyncDataInputStream(source).transferTo(sink);
const throughWriters = (source, sink) =>
  byNumwire(source, new BufferedOutputStream(new DataOutputStream(sink)));
const COPIES = [pipeline, byNumwire, throughWriters];

/** An idle source gives this many pieces and then waits. A busy one never stops. */
function sourceOf(pieces) {
  let given = 0;
  return new Readable({
    read() {
      if (given++ < pieces) setTimeout(() => this.push(PIECE), 1);
    },
  });
}

/** An idle sink never takes its first chunk. */
const sinkOf = (isBusy) =>
  new Writable({ highWaterMark: 1, write: (_chunk, _encoding, done) => isBusy && setTimeout(done, 1) });

const kill = (stream) => stream.destroy(CUT);

/** Streams beside the transfer fail with it, and their errors are not its business. */
const quiet = (stream) => stream.on?.("error", ignore) ?? stream;

/** Starts a copy, lets it run, and then demands that `die` makes it reject. */
async function assertRejectsAfter(copy, source, sink, die) {
  const outcome = copy(source, sink).then(
    () => "resolved",
    () => "rejected",
  );
  await sleep(10);
  die();
  assert.equal(await outcome, "rejected", copy.name);
}

/** The sink is of this kind. Either it or a plain source dies, while that source is busy or idle. */
async function compareAsSink(kind) {
  for (const copy of COPIES)
    for (const pieces of [0, 1, Infinity])
      for (const victim of ["sink", "source"])
        await kind(async (sink, far) => {
          const ends = { source: sourceOf(pieces), sink };
          Promise.resolve(far).then(quiet, ignore);
          await assertRejectsAfter(copy, ends.source, quiet(sink), () => kill(ends[victim])).finally(() => {
            ends.source.destroy();
            sink.destroy();
          });
        }, 1e9);
}

/** The source is of this kind. Either it or a plain sink dies, while that sink is busy or idle. */
async function compareAsSource(kind, isFile) {
  for (const copy of COPIES.slice(0, 2))
    for (const isBusy of [false, true])
      for (const victim of ["sink", "source"])
        await kind(async (far, source) => {
          quiet(far).write(isFile ? Buffer.alloc(8e6) : PIECE);
          if (isFile) far.end();
          else if (typeof far.flush === "function") far.flush();
          const ends = { source: quiet(await source), sink: sinkOf(isBusy) };
          await assertRejectsAfter(copy, ends.source, ends.sink, () => kill(ends[victim])).finally(() => {
            ends.source.destroy?.();
            far.destroy();
          });
        }, 1e9);
}

/** Each is given a path in a folder that does not exist. */
const UNOPENABLE = {
  "a file stream": (path) => fs.createWriteStream(path),
  "a file stream that emits no close": (path) => fs.createWriteStream(path, { emitClose: false }),
  "a socket": (path) => connect(path),
  "an HTTP/1 request": (path) => http.request({ socketPath: path, method: "POST", agent: false }),
  "an HTTP/2 upload": (path) =>
    quiet(http2.connect("http://localhost", { createConnection: () => connect(path) })).request({
      ":method": "POST",
    }),
  "a child process": (path) => quiet(spawn(path)).stdin,
  "a web stream": () => new WritableStream({ start: () => sleep(1).then(() => Promise.reject(CUT)) }),
  "readable-stream": () => new readableStream.Writable({ construct: (done) => setTimeout(done, 1, CUT) }),
  streamx: () => new streamx.Writable({ open: (done) => setTimeout(done, 1, CUT) }),
  duplexify: (path) => duplexify(fs.createWriteStream(path), new PassThrough()),
};

/** streamx opens at the first write, and only a write shows `pipeline` that a web stream has failed. */
const NEED_A_WRITE = ["streamx", "a web stream"];

const compareUnopenable = (open, needsWrite) =>
  withPath(async (path) => {
    for (const copy of COPIES)
      for (const pieces of [needsWrite ? 1 : 0, Infinity]) {
        const source = sourceOf(pieces);
        await assert.rejects(copy(source, open(`${path}/x`)), undefined, copy.name);
        source.destroy();
      }
  });

const KINDS = Object.entries({ ...NODE_KINDS, ...PACKAGE_KINDS });
const except = (...names) => KINDS.filter(([name]) => !names.includes(name));

export const FAILURE_SCENARIOS = {
  ...Object.fromEntries([
    ...except("a web stream").map(([name, kind]) => [
      `${name} fails as a sink as in pipeline`,
      () => compareAsSink(kind),
    ]),
    // The sources of these have no `destroy`.
    ...except("a web stream", "a Node stream as a web stream", "an HTTP/1 response that is fetched").map(
      ([name, kind]) => [
        `${name} fails as a source as in pipeline`,
        () => compareAsSource(kind, /file/i.test(name)),
      ],
    ),
    ...Object.entries(UNOPENABLE).map(([name, open]) => [
      `${name} that cannot open fails as in pipeline`,
      () => compareUnopenable(open, NEED_A_WRITE.includes(name)),
    ]),
  ]),

  async "a web stream fails as a sink and as a source, whether the other side is busy or idle"() {
    for (const isBusy of [false, true]) {
      let controller;
      const start = (given) => {
        controller = given;
      };
      for (const copy of COPIES.slice(1)) {
        const source = sourceOf(isBusy ? Infinity : 0);
        await assertRejectsAfter(copy, source, new WritableStream({ start }), () => controller.error(CUT));
        source.destroy();
        const body = new ReadableStream({ start });
        controller.enqueue(PIECE);
        await assertRejectsAfter(copy, body, sinkOf(isBusy), () => controller.error(CUT));
      }
    }
  },

  "transferTo rejects when the peer resets its socket while the source is idle": () =>
    NODE_KINDS["a socket"]((client, peer) => {
      // A peer that leaves with bytes unread resets the connection.
      client.write(Buffer.alloc(8e6));
      return assertRejectsAfter(byNumwire, sourceOf(0), client.resume(), () => peer.destroy());
    }),

  async "transferTo resolves when the program ends the sink at the source's end"() {
    for (const copy of COPIES) {
      const [source, sink] = [new PassThrough(), new PassThrough()];
      source.on("end", () => sink.end()).write("abc");
      sink.on("data", () => sleep(1).then(() => source.end()));
      await copy(source, sink);
    }
  },

  async "a socket that has finished fails a transfer only if more bytes come"() {
    for (const rest of ["", "more"])
      await NODE_KINDS["a socket"](async (client, peer) => {
        const source = new PassThrough();
        source.write("abc");
        peer.once("data", () => peer.end());
        client.resume().on("close", () => sleep(10).then(() => source.end(rest)));
        const transfer = byNumwire(source, client);
        await (rest ? assert.rejects(transfer) : transfer);
      });
  },

  "a sink that is destroyed with nothing unsent rejects a transfer, and says why"() {
    const sink = sinkOf(true);
    const transfer = byNumwire(sourceOf(0), sink);
    sleep(1).then(() => sink.destroy());
    return assert.rejects(transfer, /closed before the source had ended/);
  },

  "every transferTo gives the error of a file that cannot open, even with no bytes": () =>
    withPath(async (path) => {
      for (const bytes of [PIECE, Buffer.alloc(0)]) {
        fs.writeFileSync(path, bytes);
        for (const copy of [
          (sink) => byNumwire(fs.createReadStream(path), sink),
          (sink) => byNumwire(Readable.from(bytes.length ? [bytes] : []), sink),
          (sink) => throughWriters(Readable.from(bytes.length ? [bytes] : []), sink),
          (sink) => new ByteArrayInputStream(bytes).transferTo(sink),
        ])
          await assert.rejects(copy(fs.createWriteStream(`${path}.missing/x`)), { code: "ENOENT" });
      }
      const sink = fs.createWriteStream(`${path}.missing/x`);
      await assert.rejects(byNumwire(fs.createReadStream(`${path}.missing`), sink), { code: "ENOENT" });
      if (!sink.closed) await event(sink, "close");
    }),

  "a whole request is transferred though its client hangs up while the sink is busy"() {
    const server = http.createServer();
    return withServer(server, async (port) => {
      for (const copy of COPIES) {
        const client = quiet(connect(port, "127.0.0.1"));
        client.write("POST / HTTP/1.1\r\nhost: a\r\ntransfer-encoding: chunked\r\n\r\n3\r\nabc\r\n");
        const request = await event(server, "request");
        const hungUp = event(request.socket, "close");
        const write = (_chunk, _encoding, done) => {
          client.resume().end("0\r\n\r\n");
          hungUp.then(() => sleep(10)).then(done);
        };
        await copy(request, new Writable({ write }));
      }
    });
  },

  async "a reader goes on after its transfer has failed, and loses nothing"() {
    const [source, sink] = [new PassThrough(), new PassThrough()];
    await assertRejectsAfter(byNumwire, source, sink, () => kill(sink));
    const read = new AsyncDataInputStream(source).readShort();
    source.write(Uint8Array.of(1, 2));
    assert.equal(await read, 0x0102);
  },

  async "closing a reader rejects its transfer to a sink that has stalled"() {
    const source = sourceOf(1);
    await assertRejectsAfter(byNumwire, source, sinkOf(false), () =>
      new AsyncDataInputStream(source).close(),
    );
  },
};
