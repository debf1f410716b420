// Every kind of stream, as a connection: what is written to `sink` comes out of `source`. Each kind calls
// `use(sink, source)`, where the source may be a promise, and cleans up afterwards.

import { spawn } from "node:child_process";
import { createCipheriv, createDecipheriv } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { open } from "node:fs/promises";
import * as http from "node:http";
import * as http2 from "node:http2";
import { Duplex, PassThrough, Readable } from "node:stream";
import { createBrotliDecompress, createGunzip, createGzip } from "node:zlib";
import busboy from "busboy";
import CombinedStream from "combined-stream";
import compression from "compression";
import duplexify from "duplexify";
import express from "express";
import { Minipass } from "minipass";
import readableStream from "readable-stream";
import streamx from "streamx";
import tar from "tar-stream";
import through2 from "through2";
import { createWebSocketStream, WebSocket, WebSocketServer } from "ws";
import yazl from "yazl";
import { event, ignore, withPath, withServer, withSockets } from "./support.js";

const host = "127.0.0.1";
const CIPHER = ["aes-128-cbc", Buffer.alloc(16, 1), Buffer.alloc(16, 2)];

const through = (make) => (use) => {
  const stream = make();
  return use(stream, stream);
};

const joined = (makeFirst, makeSecond) => (use) => {
  const first = makeFirst();
  return use(first, first.pipe(makeSecond()));
};

const file = (openSink, openSource) => (use) =>
  withPath(async (path) => {
    const sink = await openSink(path);
    return use(
      sink,
      event(sink, "finish").then(() => openSource(path)),
    );
  });

/** Gives `use` the response of an Express app that compresses, and the client's request. */
export function withCompression(type, encoding, use) {
  const app = express().use(compression());
  const responded = new Promise((resolve) => app.use((_request, response) => resolve(response.type(type))));
  return withServer(http.createServer(app), async (port) => {
    const client = http.get({ host, port, agent: false, headers: { "accept-encoding": encoding } });
    return use(await responded, client.on("error", ignore));
  });
}

const compressed = (type, encoding) => (use) =>
  withCompression(type, encoding, (response, client) => {
    const unpack = { gzip: createGunzip, br: createBrotliDecompress };
    const body = event(client, "response").then((reply) => {
      const used = reply.headers["content-encoding"];
      return used ? reply.pipe(unpack[used]()) : reply;
    });
    return use(response, body);
  });

function withHttp2(name, use) {
  const server = http2.createServer();
  return withServer(server, async (port) => {
    const session = http2.connect(`http://${host}:${port}`);
    const client = session.request({ ":method": "POST" }).on("error", ignore);
    try {
      return await use(client, ...(await once(server, name)));
    } finally {
      session.on("error", ignore).destroy();
    }
  });
}

export const NODE_KINDS = {
  PassThrough: through(() => new PassThrough()),
  "an object-mode stream": through(() => new PassThrough({ objectMode: true })),
  "a stream that emits no close": through(() => new PassThrough({ emitClose: false, autoDestroy: false })),
  zlib: joined(createGzip, createGunzip),
  "a cipher": joined(
    () => createCipheriv(...CIPHER),
    () => createDecipheriv(...CIPHER),
  ),
  "a file stream": file(fs.createWriteStream, fs.createReadStream),
  "a FileHandle's stream": file(
    async (path) => (await open(path, "w")).createWriteStream(),
    async (path) => (await open(path)).createReadStream(),
  ),
  "a socket": (use) => withSockets(false, use),
  "a half-open socket": (use) => withSockets(true, use),
  "a child process"(use) {
    const child = spawn("cat");
    return use(child.stdin, child.stdout).finally(() => {
      child.kill();
      child.stdout.destroy();
    });
  },
  "a web stream"(use) {
    const { writable, readable } = new TransformStream();
    return use(writable, readable);
  },
  "a web stream as a Node stream": through(() => Duplex.fromWeb(new TransformStream())),
  "a Node stream as a web stream"(use) {
    const stream = new PassThrough();
    return use(stream, Readable.toWeb(stream));
  },
  "an HTTP/1 request"(use) {
    const server = http.createServer();
    return withServer(server, (port) =>
      use(
        http.request({ host, port, method: "POST", agent: false }).on("error", ignore),
        event(server, "request"),
      ),
    );
  },
  "an HTTP/1 response that is fetched"(use) {
    const server = http.createServer();
    return withServer(server, async (port) => {
      const body = fetch(`http://${host}:${port}`).then((reply) => reply.body);
      return use((await once(server, "request"))[1], body);
    });
  },
  "an HTTP/2 upload": (use) =>
    withHttp2("stream", (client, stream) => use(client, stream.on("error", ignore))),
  "an HTTP/2 request": (use) => withHttp2("request", (client, request) => use(client, request)),
  "an HTTP/2 download": (use) =>
    withHttp2("stream", (client, stream) => {
      stream.resume().respond();
      // Node 20's `pipeline` fails if the last bytes of the download close the exchange.
      return use(
        stream.on("finish", () => client.end()),
        client,
      );
    }),
  "an HTTP/2 response": (use) =>
    withHttp2("request", (client, request, response) => {
      request.resume();
      return use(response, client.end());
    }),
};

export const PACKAGE_KINDS = {
  "Express with compression, of bytes": compressed("bin", "gzip"),
  "Express with compression, of text": compressed("text", "gzip"),
  "Express with Brotli": compressed("text", "br"),
  "readable-stream": through(() => new readableStream.PassThrough()),
  through2: through(() => through2()),
  streamx: through(() => new streamx.PassThrough()),
  minipass: through(() => new Minipass()),
  "an asynchronous minipass": through(() => new Minipass({ async: true })),
  duplexify: through(() => {
    const inner = new PassThrough();
    return duplexify(inner, inner);
  }),
  "tar-stream"(use, size) {
    const [pack, extract] = [tar.pack().on("error", ignore), tar.extract().on("error", ignore)];
    const entry = pack.entry({ name: "data", size }, () => pack.finalize());
    pack.pipe(extract);
    return use(
      entry,
      once(extract, "entry").then(([, stream]) => stream),
    );
  },
  "combined-stream"(use) {
    const [sink, combined] = [new PassThrough(), CombinedStream.create()];
    combined.append(sink);
    return use(sink, combined);
  },
  yazl(use) {
    const [sink, zip] = [new PassThrough(), new yazl.ZipFile()];
    zip.addReadStream(sink, "data", { mtime: new Date(2020, 0), compress: false });
    zip.end();
    return use(sink, zip.outputStream);
  },
  busboy(use) {
    const form = busboy({ headers: { "content-type": "multipart/form-data; boundary=edge" } });
    const upload = once(form, "file").then(([, stream]) => stream);
    form.write('--edge\r\nContent-Disposition: form-data; name="a"; filename="a"\r\n\r\n');
    const sink = new PassThrough().on("end", () => form.end("\r\n--edge--\r\n"));
    sink.pipe(form, { end: false });
    return use(sink, upload);
  },
  ws(use) {
    const server = http.createServer();
    const peers = new WebSocketServer({ server });
    const accepted = event(peers, "connection").then((peer) => createWebSocketStream(peer));
    return withServer(server, async (port) => {
      const client = new WebSocket(`ws://${host}:${port}`);
      await once(client, "open");
      return use(createWebSocketStream(client), accepted).finally(() => {
        for (const socket of [client, ...peers.clients]) socket.terminate();
      });
    });
  },
};
