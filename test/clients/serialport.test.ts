import { spawn } from "node:child_process";
import { once } from "node:events";
import { PassThrough } from "node:stream";
import { AsyncDataInputStream, DataOutputStream } from "numwire/java";
import { SerialPort, SerialPortMock } from "serialport";
import { expect, onTestFinished, test, vi } from "vitest";
import { collect, noise } from "../io/real/support.js";

/** Makes a pseudo-terminal and prints its path. It then reads slowly, and prints what came before a "!". */
const SLOW_DEVICE = `
import os, sys, time
device, terminal = os.openpty()
print(os.ttyname(terminal), file=sys.stderr, flush=True)
while True:
    piece = os.read(device, 200)
    os.write(1, piece.rstrip(b"!"))
    if piece.endswith(b"!"): break
    time.sleep(0.002)
os.close(1)
sys.stdin.read()`;

async function openPort() {
  const device = spawn(process.env.PYTHON ?? "python3", ["-c", SLOW_DEVICE]);
  const path = String(await once(device.stderr, "data")).trim();
  const port = new SerialPort({ path, baudRate: 9600 });
  onTestFinished(() => {
    if (port.isOpen) port.close();
    device.kill();
  });
  await once(port, "open");
  return { port, received: collect(device.stdout) };
}

test("every byte reaches a slow device, with a flush after each 1,000", async () => {
  const { port, received } = await openPort();
  const text = noise(10_000).toString("hex");
  const out = new DataOutputStream(port);
  for (let at = 0; at < text.length; at += 1000) {
    out.writeBytes(text.slice(at, at + 1000));
    await out.flush();
  }
  out.writeBytes("!");
  await out.close();
  const arrived = String(await received);
  expect([arrived.length, arrived === text]).toEqual([20_000, true]);
});

test.each(["flush", "close"])("%s drains the port once the port has the bytes", async (method) => {
  const { port } = await openPort();
  const queued = [];
  const drain = port.port.drain.bind(port.port);
  port.port.drain = () => {
    queued.push(port.writableLength);
    return drain();
  };
  const out = new DataOutputStream(port);
  out.write(new Uint8Array(20_000));
  await out[method]();
  expect(queued).toEqual([0]);
});

test("a port that closes rejects a waiting read, and a transfer from an idle source", async () => {
  const { port } = await openPort();
  const waits = [
    new AsyncDataInputStream(port).read(),
    new AsyncDataInputStream(new PassThrough()).transferTo(port),
  ];
  await new Promise(setImmediate);
  port.close();
  await Promise.all(waits.map((wait) => expect(wait).rejects.toThrow(/before/)));
});

test("a subclass on the mock binding is drained too, even before it has opened", async () => {
  SerialPortMock.binding.createPort("mock");
  const port = new (class extends SerialPortMock {})({ path: "mock", baudRate: 9600 });
  const [flush, drain] = [vi.spyOn(port, "flush"), vi.spyOn(port, "drain")];
  const out = new DataOutputStream(port);
  out.writeInt(1);
  await out.flush();
  expect([flush.mock.calls.length, drain.mock.calls.length]).toEqual([0, 1]);
});
