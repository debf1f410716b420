import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { PassThrough } from "node:stream";
import { AsyncDataInputStream } from "numwire/java";
import { expect, test } from "vitest";
import { sleep, withServer } from "../real/support.js";

test.each([
  ["all", 3, 3],
  ["only part", 4, "the sink was closed before the source had ended"],
])("a client hangs up with %s of the content-length, before the source ends", (_name, length, outcome) => {
  const server = createServer();
  return withServer(server, async (port) => {
    const client = connect(port, "127.0.0.1");
    client.on("data", (chunk) => String(chunk).endsWith("abc") && client.end());
    client.write("GET / HTTP/1.1\r\nhost: a\r\n\r\n");
    const [, response] = await once(server, "request");
    const source = new PassThrough();
    source.write("abc");
    response.writeHead(200, { "content-length": length });
    // Long after the moment for which a transfer goes on when its sink has failed.
    response.on("close", () => sleep(1000).then(() => source.end()));
    const transfer = new AsyncDataInputStream(source).transferTo(response);
    expect(await transfer.catch(({ message }) => message)).toBe(outcome);
  });
});
