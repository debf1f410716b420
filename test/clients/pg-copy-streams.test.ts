import { spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { finished } from "node:stream/promises";
import { DataOutputStream } from "numwire/java";
import pg from "pg";
import { from } from "pg-copy-streams";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { ignore, sleep } from "../io/real/support.js";
import { run, scratchFolder } from "../support/process.ts";

const folder = scratchFolder();
const DEBIAN_VERSIONS = "/usr/lib/postgresql";

async function connect() {
  const client = new pg.Client({ host: folder, port: 5432, user: "test", database: "postgres", ssl: false });
  await client.connect();
  return client;
}

let stop = ignore;
afterAll(() => stop());

// The server listens only on a socket in the scratch folder.
beforeAll(async () => {
  const bin = process.env.POSTGRES_BIN ?? join(DEBIAN_VERSIONS, readdirSync(DEBIAN_VERSIONS).at(-1), "bin");
  const options = { cwd: folder, env: { LC_ALL: "C" } };
  // PostgreSQL refuses to run as root.
  if (process.getuid() === 0) {
    [options.uid, options.gid] = ["-u", "-g"].map((flag) => Number(run("id", [flag, "nobody"])));
    chownSync(folder, options.uid, options.gid);
  }
  run(join(bin, "initdb"), ["-D", "data", "-U", "test", "-A", "trust", "--no-sync"], options);
  const settings = ["-D", "data", "-F", "-h", "", "-k", folder];
  const server = spawn(join(bin, "postgres"), settings, { ...options, stdio: "ignore" });
  const exited = once(server, "exit");
  stop = () => server.kill("SIGINT") && exited;
  await vi.waitFor(async () => (await connect()).end(), { timeout: 120_000 });
});

/** A client whose next query waits in its queue until `release` is called. */
async function heldClient() {
  const [holder, client] = [await connect(), await connect()];
  onTestFinished(() => Promise.all([holder.end(), client.end()]));
  await client.query("create temporary table numbers (value int)");
  await holder.query("select pg_advisory_lock(1)");
  client.query("select pg_advisory_xact_lock(1)");
  return { client, release: () => holder.query("select pg_advisory_unlock(1)") };
}

test("flush waits for a COPY that has not begun, and every row arrives", async () => {
  const { client, release } = await heldClient();
  const copy = client.query(from("copy numbers from stdin"));
  const out = new DataOutputStream(copy);
  const confirmed = vi.fn();
  const flushes = [];
  for (const value of [1, 20, 300]) {
    out.writeBytes(`${value}\n`);
    flushes.push(out.flush().then(confirmed));
    await sleep(20);
  }
  expect(confirmed).not.toHaveBeenCalled();
  await Promise.all([release(), ...flushes]);
  await out.close();
  await finished(copy.end());
  expect((await client.query("select sum(value)::int from numbers")).rows).toEqual([{ sum: 321 }]);
});

test("flush rejects when the COPY cannot begin", async () => {
  const { client, release } = await heldClient();
  const out = new DataOutputStream(client.query(from("copy missing from stdin")));
  out.writeBytes("1\n");
  await Promise.all([expect(out.flush()).rejects.toThrow(/does not exist/), release()]);
});
