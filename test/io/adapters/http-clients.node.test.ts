import { once } from "node:events";
import * as http from "node:http";
import * as http2 from "node:http2";
import { PassThrough } from "node:stream";
import got from "got";
import { AsyncDataInputStream } from "numwire/java";
import superagent from "superagent";
import { expect, test } from "vitest";
import { event, ignore, withServer } from "../real/support.js";

function sendForEver(request, response) {
  const send = () => response.write(Buffer.alloc(100_000, 7));
  request.resume();
  response.on("drain", send).on("error", ignore);
  send();
}

function getByHttp2(url) {
  const session = http2.connect(url);
  return session.request().on("close", () => session.destroy());
}

test.each([
  ["got", http, (url) => got.stream(url)],
  ["got, after a POST", http, (url) => got.stream.post(url, { body: "query" })],
  ["an HTTP/2 client", http2, getByHttp2],
])("close stops a download of %s without reading more of it", async (_name, protocol, download) => {
  for (const reads of [true, false]) {
    const server = protocol.createServer(sendForEver);
    await withServer(server, async (port) => {
      const stream = download(`http://127.0.0.1:${port}`);
      const input = new AsyncDataInputStream(stream);
      const [[, response]] = await Promise.all([once(server, "request"), once(stream, "response")]);
      const stopped = event(response, "close");
      if (reads) expect(await input.read()).toBe(7);
      const closed = input.close();
      await new Promise(setImmediate);
      expect(stream.destroyed).toBe(true);
      await Promise.all([closed, stopped]);
    });
  }
});

test("a superagent request is refused, with advice that gives its bytes", () =>
  withServer(
    http.createServer((_request, response) => response.end("abcd")),
    async (port) => {
      const request = superagent.get(`http://127.0.0.1:${port}`);
      expect(() => new AsyncDataInputStream(request)).toThrow(/pipe it into a PassThrough/);
      const input = new AsyncDataInputStream(request.pipe(new PassThrough()));
      expect([await input.readInt(), await input.read()]).toEqual([0x61626364, -1]);
    },
  ));
