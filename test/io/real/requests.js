// A server drops the body of a request that it has answered, unless something is reading it.

import assert from "node:assert/strict";
import { once } from "node:events";
import * as http from "node:http";
import * as http2 from "node:http2";
import { AsyncDataInputStream } from "numwire/java";
import { assertSame, collect, event, ignore, noise, sleep, withServer } from "./support.js";

const BODIES = [8, 300_000].map(noise);
const FRAMINGS = [(body) => ({ "content-length": body.length }), () => ({})];

/** Calls `handle(request, response, body)` as the handler of a POST, for each body and each framing. */
async function forEachPost(version, handle) {
  for (const body of BODIES) {
    for (const framing of FRAMINGS) {
      const server = (version === 1 ? http : http2).createServer();
      const handled = new Promise((resolve) =>
        server.on("request", (...pair) => resolve(handle(...pair, body))),
      );
      await withServer(server, async (port) => {
        const url = `http://127.0.0.1:${port}`;
        const carrier =
          version === 1 ? new http.Agent({ keepAlive: true }) : http2.connect(url).on("error", ignore);
        const client =
          version === 1
            ? http.request(url, { method: "POST", agent: carrier, headers: framing(body) })
            : carrier.request({ ":method": "POST", ...framing(body) }).resume();
        client.on("error", ignore).write(body);
        client.end();
        await handled.finally(() => carrier.destroy());
      });
    }
  }
}

const wholeOrRejected = (read, body) =>
  read.then(
    (bytes) => assertSame(bytes, body),
    (error) => assert.match(error.message, /answered before|before its end|aborted/),
  );

export const REQUEST_SCENARIOS = {
  async "a request whose read has begun when it is answered gives its whole body"() {
    for (const version of [1, 2]) {
      for (const waits of [false, true]) {
        await forEachPost(version, async (request, response, body) => {
          if (waits) await sleep(20);
          const read = new AsyncDataInputStream(request).readNBytes(1e6);
          response.end();
          assertSame(await read, body);
        });
      }
    }
  },

  async "a request that is answered between two reads gives its whole body"() {
    for (const version of [1, 2]) {
      await forEachPost(version, async (request, response, body) => {
        await sleep(20);
        const input = new AsyncDataInputStream(request);
        const head = await input.readNBytes(4);
        response.end();
        await sleep(20);
        assertSame(Buffer.concat([head, await input.readNBytes(1e6)]), body);
      });
    }
  },

  async "a request that is answered before its first read gives its whole body or rejects"() {
    for (const version of [1, 2]) {
      for (const readerIsEarly of [true, false]) {
        for (const pause of [ignore, () => new Promise(setImmediate), () => sleep(20)]) {
          await forEachPost(version, async (request, response, body) => {
            const early = readerIsEarly && new AsyncDataInputStream(request);
            response.end();
            await pause();
            await wholeOrRejected((early || new AsyncDataInputStream(request)).readNBytes(1e6), body);
          });
        }
      }
    }
  },

  async "an HTTP/2 upload that the server closes after its answer rejects the read"() {
    // Without a length, only the order of the two calls shows it, and Bun hides that.
    const cases = [[{ "content-length": 8 }, () => sleep(20)], ...(globalThis.Bun ? [] : [[{}]])];
    for (const [headers, pause] of cases) {
      const server = http2.createServer();
      await withServer(server, async (port) => {
        const session = http2.connect(`http://127.0.0.1:${port}`).on("error", ignore);
        session
          .request({ ":method": "POST", ...headers })
          .on("error", ignore)
          .resume()
          .write("abcd");
        const [request, response] = await once(server, "request");
        const input = new AsyncDataInputStream(request);
        await input.readInt();
        response.end();
        if (pause) await pause();
        request.stream.close();
        await assert.rejects(input.read(), /before/).finally(() => session.destroy());
      });
    }
  },

  async "a request that is answered, and then loses its connection, rejects the read"() {
    const server = http.createServer();
    await withServer(server, async (port) => {
      const client = http.request(`http://127.0.0.1:${port}`, { method: "POST", agent: false });
      client.on("error", ignore).write("abcd");
      const [request, response] = await once(server, "request");
      const refused = assert.rejects(new AsyncDataInputStream(request).readLong());
      response.end();
      await event(client, "response");
      client.destroy();
      await refused;
    });
  },

  async "a chunked reply that is read to its known length frees its socket"() {
    const server = http.createServer((_request, response) => {
      response.write("abcd");
      setTimeout(() => response.end(), 10);
    });
    await withServer(server, async (port) => {
      const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
      const get = () => event(http.get(`http://127.0.0.1:${port}`, { agent }), "response");
      assert.equal(await new AsyncDataInputStream(await get()).readInt(), 0x61626364);
      assert.equal(String(await collect(await get())), "abcd");
      agent.destroy();
    });
  },
};
