// Node's `pipeline` is the oracle: numwire, at either end of any kind of stream, finishes with the same bytes.

import assert from "node:assert/strict";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { AsyncDataInputStream, DataOutputStream } from "numwire/java";
import { NODE_KINDS, PACKAGE_KINDS } from "./kinds.js";
import { assertSame, noise } from "./support.js";

/** Nothing, less than any stream buffers, and more. */
const SIZES = [0, 5, 300_000];

function* piecesOf(bytes) {
  for (let at = 0; at < bytes.length; at += 40_000) yield bytes.subarray(at, at + 40_000);
}

const writeByPipeline = (sink, bytes) => pipeline(Readable.from(piecesOf(bytes)), sink);

async function readByPipeline(source) {
  const chunks = [];
  await pipeline(source, new Writable({ write: (chunk, _encoding, done) => done(void chunks.push(chunk)) }));
  return Buffer.concat(chunks);
}

/** `close` leaves a stream with no `close` method open, for its owner to end. */
const endIfOpen = (sink) => sink.close ?? sink.end();

const WRITES = [
  async (sink, bytes) => {
    const out = new DataOutputStream(sink);
    out.write(bytes);
    await out.close();
    endIfOpen(sink);
  },
  async (sink, bytes) => {
    const out = new DataOutputStream(sink);
    for (const piece of piecesOf(bytes)) {
      out.write(piece);
      await out.flush();
    }
    await out.close();
    endIfOpen(sink);
  },
];

async function readByNumwire(source) {
  const input = new AsyncDataInputStream(source);
  return Buffer.concat([await input.readNBytes(3), await input.readNBytes(1e6)]);
}

const send = (kind, bytes, write, read) =>
  kind(async (sink, source) => {
    const [arrived] = await Promise.all([Promise.resolve(source).then(read), write(sink, bytes)]);
    return arrived;
  }, bytes.length);

async function compare(kind) {
  for (const bytes of SIZES.map(noise)) {
    const expected = await send(kind, bytes, writeByPipeline, readByPipeline);
    // A zip file has headers too.
    assert.ok(expected.length >= bytes.length);
    for (const write of WRITES) assertSame(await send(kind, bytes, write, readByPipeline), expected);
    for (const write of [writeByPipeline, WRITES[1]])
      assertSame(await send(kind, bytes, write, readByNumwire), expected);
  }
}

export const PIPELINE_SCENARIOS = Object.fromEntries(
  Object.entries({ ...NODE_KINDS, ...PACKAGE_KINDS }).map(([name, kind]) => [
    `${name} is written and read as by pipeline`,
    () => compare(kind),
  ]),
);
