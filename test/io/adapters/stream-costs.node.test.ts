// What the adapters cost, as counts of work, since a time would depend on the machine.

import { PassThrough } from "node:stream";
import { AsyncDataInputStream } from "numwire/java";
import { expect, onTestFinished, test, vi } from "vitest";
import { evaluate } from "../../support/process.ts";
import { NODE_KINDS } from "../real/kinds.js";

/** How many calls of numwire's functions it takes to flush `count` messages, with only the last flush awaited. */
const callsToFlush = (count) =>
  evaluate(`import { Session } from "node:inspector/promises";
    const session = new Session();
    session.connect();
    await session.post("Profiler.enable");
    await session.post("Profiler.startPreciseCoverage", { callCount: true });
    const { DataOutputStream } = await import("numwire/java");
    const { withSockets } = await import("./test/io/real/support.js");
    await withSockets(false, async (client, peer) => {
      peer.resume();
      const out = new DataOutputStream(client);
      await Array.from({ length: ${count} }, (_, message) => (out.writeInt(message), out.flush())).at(-1);
    });
    const { result } = await session.post("Profiler.takePreciseCoverage");
    const functions = result.filter(({ url }) => url.includes("/build/esm/")).flatMap((file) => file.functions);
    console.log(functions.reduce((sum, { ranges }) => sum + ranges[0].count, 0));`);

test("the work of flushes that are not awaited is in proportion to their count", () => {
  const few = callsToFlush(300);
  expect(few).toBeGreaterThan(300);
  expect(callsToFlush(3000)).toBeLessThan(15 * few);
});

/** How many timers are set while the wait that `start` begins lasts for ten minutes of a false clock. */
async function timersWhileIdle(start) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  const timers = vi.spyOn(globalThis, "setTimeout");
  const settled = vi.fn();
  start().then(settled, settled);
  for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
  await vi.advanceTimersByTimeAsync(600_000);
  const count = timers.mock.calls.length;
  timers.mockRestore();
  expect(settled).not.toHaveBeenCalled();
  return count;
}

test.each(["an HTTP/1 request", "an HTTP/2 request"])("%s that is idle is not polled", (name) =>
  NODE_KINDS[name](async (client, request) => {
    client.write("a");
    const input = new AsyncDataInputStream(await request);
    await input.read();
    expect(await timersWhileIdle(() => input.read())).toBe(0);
  }),
);

test("a stream that would not announce its end is polled ever more rarely", async () => {
  const input = new AsyncDataInputStream(new PassThrough({ emitClose: false }));
  expect(await timersWhileIdle(() => input.read())).toBeLessThan(100);
});

test("a transfer from an idle source to a socket polls neither", () =>
  NODE_KINDS["a socket"](async (client) => {
    const input = new AsyncDataInputStream(new PassThrough());
    expect(await timersWhileIdle(() => input.transferTo(client))).toBe(0);
  }));
