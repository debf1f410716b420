// Node streams that have a `flush` of their own.

import { PassThrough, Writable } from "node:stream";
import { AsyncDataInputStream, DataOutputStream } from "numwire/java";
import { expect, test, vi } from "vitest";

test.each([
  ["no callback", (commit) => () => commit()],
  ["a callback", (commit) => (done) => done(void commit())],
])("a flush with %s is called once, though the stream has a drain too", async (_name, flushWith) => {
  const [commit, drain] = [vi.fn(), vi.fn()];
  const stream = new Writable({ write: (_chunk, _encoding, done) => done() });
  const out = new DataOutputStream(Object.assign(stream, { flush: flushWith(commit), drain }));
  out.writeInt(1);
  await out.flush();
  expect([commit.mock.calls.length, drain.mock.calls.length]).toEqual([1, 0]);
});

/** Confirms a write only when it is flushed. */
class Batch extends Writable {
  held = [];
  committed = 0;
  _write(chunk, _encoding, done) {
    this.held.push([chunk, done]);
  }
  flush(callback) {
    for (const [chunk, done] of this.held.splice(0)) {
      this.committed += chunk.length;
      done();
    }
    callback();
  }
}

test.each([1, 5])("a flush that releases the stream's writes is called, with %i queued", async (count) => {
  const batch = new Batch();
  const out = new DataOutputStream(batch);
  for (let round = 1; round <= 3; round++) {
    for (let index = 0; index < count; index++) out.write(new Uint8Array(65_536));
    await out.flush();
    expect(batch.committed).toBe(round * count * 65_536);
  }
});

test("a flush releases the write that a transfer is waiting for", async () => {
  const batch = new Batch();
  const transfer = new AsyncDataInputStream(new PassThrough().end("abc")).transferTo(batch);
  await vi.waitFor(() => expect(batch.held).toHaveLength(1));
  await new DataOutputStream(batch).flush();
  expect(await transfer).toBe(3);
});
