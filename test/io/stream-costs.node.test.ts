// What the adapters cost, as counts of work, since a time would depend on the machine.

import { expect, test } from "vitest";
import { evaluate } from "../support/process.ts";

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
