import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { PassThrough, Writable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { AsyncDataInputStream } from "numwire/java";
import { afterEach, beforeEach, expect, test, vi } from "vitest";

// With the clock stopped, a slow machine cannot use up the time that a transfer allows.
beforeEach(() => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
afterEach(() => vi.useRealTimers());

async function turns() {
  for (let turn = 0; turn < 10; turn++) await nextTurn();
}

test("a busy sink gets the bytes that were read before the source failed", async () => {
  const [received, callbacks] = [[], []];
  const sink = new Writable({
    highWaterMark: 1,
    write(chunk, _encoding, callback) {
      received.push(...chunk);
      callbacks.push(callback);
    },
  });
  const source = new PassThrough();
  const outcome = new AsyncDataInputStream(source).transferTo(sink).catch((error) => error);
  for (const byte of [1, 2]) {
    source.write(Uint8Array.of(byte));
    await turns();
  }
  const failure = new Error("cut");
  source.destroy(failure);
  await turns();
  while (callbacks.length > 0) {
    callbacks.shift()();
    await turns();
  }
  expect([await outcome, received]).toEqual([failure, [1, 2]]);
});

test.each([
  ["source", "sink"],
  ["sink", "source"],
])("the %s's error is kept when the program then destroys the %s", async (first, second) => {
  const sides = { source: new PassThrough(), sink: new Writable({ write() {} }) };
  sides[first].on("error", () => sides[second].destroy());
  const outcome = new AsyncDataInputStream(sides.source).transferTo(sides.sink).catch((error) => error);
  if (first === "source") sides.source.write(Uint8Array.of(1));
  await turns();
  const failure = new Error("the cause");
  sides[first].destroy(failure);
  await turns();
  await vi.advanceTimersByTimeAsync(1000);
  expect(await outcome).toBe(failure);
});

test("a child that exits with every byte does not fail a transfer whose source then ends", async () => {
  const child = spawn(process.execPath, ["-e", 'process.stdin.once("data", () => process.exit())']);
  const source = new PassThrough();
  const outcome = new AsyncDataInputStream(source).transferTo(child.stdin).catch((error) => error);
  source.write(Uint8Array.of(1));
  await once(child, "close");
  await turns();
  source.end();
  expect(await outcome).toBe(1);
});

test("an exit that cuts off a closed socket's output prints a warning", () => {
  const script = `
    import { once } from "node:events";
    import { connect, createServer } from "node:net";
    import { AsyncDataInputStream } from "numwire/java";
    const server = createServer({ pauseOnConnect: true }).listen(0, "127.0.0.1");
    await once(server, "listening");
    const socket = connect(server.address().port, "127.0.0.1");
    await once(socket, "connect");
    socket.write(new Uint8Array(1 << 27));
    await new AsyncDataInputStream(socket).close();
    process.exit();`;
  const { stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(stderr).toContain("exited while a closed socket was still sending");
});
