// HTTP reports a message that was cut off in many ways, and some look like a clean end.

import assert from "node:assert/strict";
import { once } from "node:events";
import * as http from "node:http";
import * as http2 from "node:http2";
import { AsyncDataInputStream, DataOutputStream } from "numwire/java";
import { collect, event, ignore, withServer } from "./support.js";

const { NGHTTP2_CANCEL } = http2.constants;
/** A peer that does not read takes no more than this, whatever the runtime's default. */
const settings = { initialWindowSize: 65_535 };
/** More than the buffers of a loopback connection hold, so a peer that does not read cannot have it all. */
const TOO_MUCH = 64e6;

/** Gives `use` both ends of one POST. The server's are those of the core API, or of the compatibility API. */
function withHttp2(api, use) {
  const server = http2.createServer({ settings });
  return withServer(server, async (port) => {
    const session = http2.connect(`http://127.0.0.1:${port}`, { settings }).on("error", ignore);
    const controller = new AbortController();
    const client = session.request({ ":method": "POST" }, { signal: controller.signal }).on("error", ignore);
    const [request, second] = await once(server, api === "core" ? "stream" : "request");
    const response = api === "core" ? request.on("error", ignore) : second;
    try {
      return await use({ session, client, controller, request, response });
    } finally {
      session.destroy();
    }
  });
}

function withHttp1(use) {
  const server = http.createServer();
  return withServer(server, async (port) => {
    const client = http
      .request({ host: "127.0.0.1", port, method: "POST", agent: false })
      .on("error", ignore);
    client.write("abcd");
    const [request, response] = await once(server, "request");
    try {
      return await use({ client, request, response });
    } finally {
      client.destroy();
    }
  });
}

/** Runtimes differ in how much of an unread body they drop. */
async function assertWholeOrRejected(input, length) {
  const body = await input.readNBytes(length + 1).catch((error) => assert.ok(length > 0, error));
  if (body) assert.equal(body.length, length);
}

const APIS = ["core", "compatibility"];
const CLIENT_ABORTS = [
  ({ client }) => client.destroy(),
  ({ client }) => client.destroy(new Error("gave up")),
  ({ controller }) => controller.abort(),
  ({ session }) => session.destroy(),
];

export const HTTP_SCENARIOS = {
  async "an HTTP/2 upload that the client aborts rejects the read, waiting or later"() {
    for (const api of APIS) {
      for (const abort of CLIENT_ABORTS) {
        for (const isWaiting of [true, false]) {
          await withHttp2(api, async (ends) => {
            const input = new AsyncDataInputStream(ends.request);
            ends.client.write("abcd");
            await input.readInt();
            const aborted = event(ends.request, "aborted");
            abort(ends);
            if (!isWaiting) await aborted;
            await assert.rejects(input.read());
            await input.close();
          });
        }
      }
    }
  },

  async "an HTTP/2 upload that the client ends only to cancel it rejects the read"() {
    for (const api of APIS) {
      await withHttp2(api, async ({ client, request }) => {
        const input = new AsyncDataInputStream(request);
        client.write("abcd");
        await input.readInt();
        client.close(NGHTTP2_CANCEL);
        await event(request, "aborted");
        await assert.rejects(input.read(), /before its end/);
      });
    }
  },

  async "an HTTP/2 response that is cut off rejects the read"() {
    const cuts = [
      ({ response }) => response.destroy(),
      ({ response }) => response.destroy(new Error("gave up")),
      ({ response }) => response.session.destroy(),
    ];
    for (const cut of cuts) {
      await withHttp2("core", async (ends) => {
        const input = new AsyncDataInputStream(ends.client);
        ends.response.respond();
        ends.response.write("abcd");
        await input.readInt();
        cut(ends);
        await assert.rejects(input.read());
      });
    }
  },

  "an HTTP/2 response that comes before the end of the upload is whole": () =>
    withHttp2("core", async ({ client, response }) => {
      const input = new AsyncDataInputStream(client);
      response.respond();
      response.end("abcd");
      await event(client, "aborted");
      assert.deepEqual([await input.readInt(), await input.read()], [0x61626364, -1]);
    }),

  async "a whole HTTP/2 exchange resolves every close"() {
    const endings = [
      (out) => out.close(),
      (out, input) => Promise.all([out.flush(), input.close()]),
      (out, _input, response) => Promise.all([out.flush(), response.end()]).then(() => out.close()),
    ];
    for (const api of APIS) {
      for (const ending of endings) {
        for (const length of [0, 4, 1e6]) {
          await withHttp2(api, async ({ client, request, response }) => {
            const [upload, download] = [new DataOutputStream(client), new AsyncDataInputStream(client)];
            const [input, out] = [new AsyncDataInputStream(request), new DataOutputStream(response)];
            upload.write(new Uint8Array(length));
            const [body] = await Promise.all([input.readNBytes(2e6), upload.close()]);
            const reply = download.readNBytes(2e6);
            response.respond?.();
            out.write(body);
            await ending(out, input, response);
            if (api !== "core") response.end();
            assert.equal((await reply).length, length);
            await Promise.all([input.close(), download.close()]);
          });
        }
      }
    }
  },

  async "an HTTP/2 reply that the client cuts off rejects close"() {
    for (const api of APIS) {
      for (const abort of [...CLIENT_ABORTS, ({ client }) => client.close(NGHTTP2_CANCEL)]) {
        await withHttp2(api, async (ends) => {
          const { client, request, response } = ends;
          client.end();
          await collect(request);
          const out = new DataOutputStream(response);
          out.write(new Uint8Array(4e6));
          const refused = assert.rejects(out.close());
          await event(client, "response");
          abort(ends);
          await refused;
        });
      }
    }
  },

  "an HTTP/2 upload that the server turns down rejects close, with the response unread": () =>
    withHttp2("core", async ({ client, response }) => {
      const out = new DataOutputStream(client);
      out.write(new Uint8Array(4e6));
      response.respond({ ":status": 413 });
      response.end("too large");
      await assert.rejects(out.close());
    }),

  async "an HTTP/1 upload that the client aborts rejects the read, whenever it is made"() {
    for (const isWaiting of [true, false]) {
      await withHttp1(async ({ client, request }) => {
        const input = new AsyncDataInputStream(request);
        client.destroy();
        if (!isWaiting) await event(request, "close");
        await assert.rejects(input.readNBytes(5));
      });
    }
  },

  "an HTTP/1 response that is cut off rejects the read": () =>
    withHttp1(async ({ client, response }) => {
      response.write("abcd");
      const input = new AsyncDataInputStream(await event(client, "response"));
      await input.readInt();
      response.destroy();
      await assert.rejects(input.read());
    }),

  async "an HTTP/1 message that either side cuts off rejects close"() {
    for (const sender of ["client", "response"]) {
      for (const cutter of ["client", "response"]) {
        await withHttp1(async (ends) => {
          const out = new DataOutputStream(ends[sender]);
          const started = sender === "response" && event(ends.client, "response");
          out.write(new Uint8Array(TOO_MUCH));
          const refused = assert.rejects(out.close());
          await started;
          ends[cutter].destroy();
          await refused;
        });
      }
    }
  },

  async "a reader that is never read does not hold up a kept-alive connection"() {
    const inputs = [];
    const server = http.createServer((request, response) => {
      inputs.push(new AsyncDataInputStream(request));
      response.end("no");
    });
    await withServer(server, async (port) => {
      const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
      const chunked = { "transfer-encoding": "chunked" };
      for (const [length, headers] of [[300_000], [300_000, chunked], [4], [0]]) {
        const client = http.request({ host: "127.0.0.1", port, method: "POST", agent, headers });
        client.on("error", ignore).end(Buffer.alloc(length));
        assert.equal(String(await collect(await event(client, "response"))), "no");
        await assertWholeOrRejected(inputs.at(-1), length);
      }
      agent.destroy();
    });
  },

  async "a reader that is never read does not hold up an HTTP/2 stream"() {
    for (const api of APIS) {
      for (const length of [4, 300_000]) {
        await withHttp2(api, async ({ client, request, response }) => {
          const input = new AsyncDataInputStream(request);
          const closed = event(request.stream ?? request, "close");
          const out = new DataOutputStream(client.resume());
          out.write(new Uint8Array(length));
          const sent = out.close().catch(ignore);
          response.respond?.();
          response.end("hi");
          await Promise.all([closed, sent]);
          await assertWholeOrRejected(input, length);
        });
      }
    }
  },

  "flush gets through the cork of a response, which can then be uncorked as usual": () =>
    withHttp1(async ({ client, response }) => {
      const body = event(client, "response").then(collect);
      const out = new DataOutputStream(response);
      response.cork();
      out.writeBytes("ab");
      await out.flush();
      response.uncork();
      await new Promise((resolve) => response.write("cd", resolve));
      response.end();
      assert.equal(String(await body), "abcd");
    }),
};
