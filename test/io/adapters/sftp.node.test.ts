import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { DataOutputStream } from "numwire/java";
import ssh2 from "ssh2";
import { expect, test } from "vitest";
import { assertSame, ignore, noise, withServer } from "../real/support.js";

const { OK, FAILURE } = ssh2.utils.sftp.STATUS_CODE;
const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });

/** Gives `use` an upload, and the server's record of it. The server fails each request that is `refused`. */
function withUpload(refused, use) {
  const file = { chunks: [], isClosed: false };
  const serve = (sftp) => {
    const handle = (name, run) =>
      sftp.on(name, (id, ...args) =>
        name === refused ? sftp.status(id, FAILURE, "refused") : run(id, ...args),
      );
    handle("OPEN", (id) => sftp.handle(id, Buffer.of(1)));
    handle("FSETSTAT", (id) => sftp.status(id, OK));
    handle("WRITE", (id, _handle, offset, data) => {
      file.chunks[offset] = Buffer.from(data);
      sftp.status(id, OK);
    });
    handle("CLOSE", (id) => {
      file.isClosed = true;
      sftp.status(id, OK);
    });
  };
  const server = new ssh2.Server({ hostKeys: [privateKey.export({ type: "sec1", format: "pem" })] }, (peer) =>
    peer
      .on("error", ignore)
      .on("authentication", (attempt) => attempt.accept())
      .on("session", (accept) => accept().on("sftp", (acceptSftp) => serve(acceptSftp()))),
  );
  return withServer(server, async (port) => {
    const client = new ssh2.Client().connect({ host: "127.0.0.1", port, username: "test" });
    await once(client, "ready");
    const sftp = await new Promise((resolve) => client.sftp((_error, session) => resolve(session)));
    await use(sftp.createWriteStream("data"), file).finally(() => client.end());
  });
}

test.each([5, 300_000])("close resolves when an upload of %i bytes is whole and closed", (length) =>
  withUpload(undefined, async (upload, file) => {
    const out = new DataOutputStream(upload);
    out.write(noise(length));
    await out.close();
    assertSame(Buffer.concat(Object.values(file.chunks)), noise(length));
    expect(file.isClosed).toBe(true);
  }),
);

test.each(["OPEN", "WRITE", "CLOSE"])("close rejects when the server refuses %s", (request) =>
  withUpload(request, async (upload) => {
    const out = new DataOutputStream(upload);
    out.write(noise(5));
    await expect(out.close()).rejects.toThrow("refused");
  }),
);
