// node flushes.js <count> <URL of a build's java.js>: prints the milliseconds that it takes to write and flush
// that many messages to a socket, with only the last flush awaited.

import { once } from "node:events";
import { connect, createServer } from "node:net";

const [count, url] = process.argv.slice(2);
const { DataOutputStream } = await import(url);
const server = createServer((peer) => peer.resume());
await once(server.listen(0, "127.0.0.1"), "listening");
const socket = connect(server.address().port, "127.0.0.1");
await once(socket, "connect");

const start = performance.now();
const out = new DataOutputStream(socket);
let flushed;
for (let message = 0; message < Number(count); message++) {
  out.writeInt(message);
  flushed = out.flush();
}
await flushed;
console.log(performance.now() - start);
socket.end();
server.close();
