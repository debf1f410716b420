// Node streams that have a `flush` of their own.

import { Writable } from "node:stream";
import { DataOutputStream } from "numwire/java";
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
