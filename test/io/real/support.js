import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createCipheriv } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BinaryWriter } from "numwire/dotnet";
import { DataOutputStream } from "numwire/java";

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const ignore = () => undefined;

/** Bytes that do not repeat or compress, and are the same every time. */
export const noise = (length) =>
  createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(length));

export const assertSame = (actual, expected) =>
  assert.ok(
    expected.equals(actual),
    `got ${actual.length} bytes that are not the ${expected.length} written`,
  );

/** Unlike `once`, it is not rejected by an error event. */
export const event = (emitter, name) => new Promise((resolve) => emitter.once(name, resolve));

/** Gives `use` the path of a file that does not exist yet. */
export async function withPath(use) {
  const folder = mkdtempSync(join(tmpdir(), "numwire-"));
  try {
    return await use(join(folder, "data.bin"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function withServer(server, use) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    return await use(server.address().port);
  } finally {
    server.close();
    server.closeAllConnections?.();
  }
}

/** Gives `use` both ends of a loopback connection. */
export function withSockets(allowHalfOpen, use) {
  const server = createServer({ allowHalfOpen });
  return withServer(server, async (port) => {
    const client = connect({ host: "127.0.0.1", port });
    const [[peer]] = await Promise.all([once(server, "connection"), once(client, "connect")]);
    try {
      return await use(client, peer);
    } finally {
      client.destroy();
      peer.destroy();
    }
  });
}

export async function collect(stream) {
  const chunks = [];
  stream.on("data", (chunk) => chunks.push(chunk));
  await once(stream, "end");
  return Buffer.concat(chunks);
}

/** Each writer, with its call for an int and Buffer's for the same bytes. */
const WRITERS = [
  { Writer: DataOutputStream, writeInt: "writeInt", method: "writeInt32BE" },
  { Writer: BinaryWriter, writeInt: "writeInt32", method: "writeInt32LE" },
];

/** Runs `check` for each writer. `counting(out, n)` writes 0 to n - 1, and returns the bytes to expect. */
export const forEachWriter = (check) => async () => {
  for (const { Writer, writeInt, method } of WRITERS) {
    const counting = (out, count) => {
      const expected = Buffer.alloc(count * 4);
      for (let value = 0; value < count; value++) {
        out[writeInt](value);
        expected[method](value, value * 4);
      }
      return expected;
    };
    await withPath((path) => check({ Writer, counting, path }));
  }
};

export const JAVA_URL = new URL("../../../build/esm/java.js", import.meta.url);

/** Runs a program in a new process of this runtime, with `DataOutputStream` and `fs` in scope. */
export function runProgram(source) {
  return withPath((path) => {
    writeFileSync(
      `${path}.mjs`,
      `import * as fs from "node:fs"; import { DataOutputStream } from "${JAVA_URL}";\n${source}`,
    );
    const { status, stdout, stderr } = spawnSync(process.execPath, [`${path}.mjs`], { encoding: "utf8" });
    return { status, stdout: stdout.trim(), stderr };
  });
}
