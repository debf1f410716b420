// A reader's close on a connection, by a false clock.

import { once } from "node:events";
import * as http2 from "node:http2";
import { AsyncDataInputStream } from "numwire/java";
import { expect, onTestFinished, test, vi } from "vitest";
import { ignore, withServer, withSockets } from "../real/support.js";

/** Much more than the buffers of a loopback connection hold. */
const LENGTH = 256e6;

function withUpload(use) {
  const server = http2.createServer();
  return withServer(server, async (port) => {
    const session = http2.connect(`http://127.0.0.1:${port}`, { maxSessionMemory: 1000 });
    const client = session.request({ ":method": "POST" });
    const [peer] = await once(server, "stream");
    peer.respond();
    await use(client, peer).finally(() => session.destroy());
  });
}

test.each([
  ["a socket", (use) => withSockets(false, use)],
  ["an HTTP/2 upload", withUpload],
])("%s sends everything to a peer that is slow but reads", (_name, withConnection) =>
  withConnection(async (client, peer) => {
    vi.useFakeTimers({ toFake: ["Date"], now: 0 });
    onTestFinished(() => vi.useRealTimers());
    let received = 0;
    // A second passes for each 32 MB. The peer talks, so that the closing side keeps looking at the clock.
    peer.on("data", ({ length }) => {
      received += length;
      vi.setSystemTime(Math.floor(received / 32_000));
      if (peer.writable) peer.write("a");
    });
    const ended = once(peer.on("error", ignore), "end").then(() => peer.end());
    client.write(Buffer.alloc(LENGTH));
    await Promise.all([new AsyncDataInputStream(client).close(), ended]);
    expect(received).toBe(LENGTH);
  }),
);

test("bytes that are lost after close has resolved print a warning", () =>
  withSockets(false, async (client, peer) => {
    const warn = vi.spyOn(console, "warn").mockImplementation(ignore);
    onTestFinished(() => warn.mockRestore());
    client.write(Buffer.alloc(LENGTH));
    await new AsyncDataInputStream(client).close();
    peer.resetAndDestroy();
    await vi.waitFor(() => expect(warn.mock.calls.join()).toMatch(/bytes were lost/), { timeout: 30_000 });
  }));
