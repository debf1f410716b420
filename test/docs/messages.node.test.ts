import { once } from "node:events";
import { connect, createServer } from "node:net";
import { expect, test } from "vitest";
import { fromHex, hex, randomBytes } from "../support/bytes.ts";
import { importRecipe } from "../support/docs.ts";

const { MAX_MESSAGE_BYTES, readMessages, sendMessage } = await importRecipe("frames.mjs");

/** What a reader gets from a peer: its messages as hex, and then the name of any error. */
async function received(send) {
  const server = createServer(send);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const socket = connect(server.address().port, "127.0.0.1");
  const seen = [];
  try {
    for await (const message of readMessages(socket)) seen.push(hex(message));
  } catch (error) {
    seen.push(error.name);
  }
  socket.destroy();
  server.close();
  return seen;
}

test("messages of any length up to the maximum arrive whole and in order, though no send is awaited", async () => {
  const messages = [3, 0, MAX_MESSAGE_BYTES, 1, 70_000, 2].map((length) => randomBytes(length, length));
  const seen = await received(async (socket) => {
    await Promise.all(messages.map((message) => sendMessage(socket, message)));
    socket.end();
  });
  expect(seen).toEqual(messages.map(hex));
});

test.each([
  ["", []],
  ["00000001 07", ["07"]],
  ["00000001 07 0000", ["07", "EOFException"]],
  ["00000001 07 00000002", ["07", "EOFException"]],
  ["00000002 07", ["EOFException"]],
])("a peer that sends %j and ends gives %j", async (bytes, expected) => {
  expect(await received((socket) => socket.end(fromHex(bytes)))).toEqual(expected);
});

test.each(["00100001", "ffffffff"])("the length %s is refused before its bytes come", async (prefix) => {
  expect(await received((socket) => socket.write(fromHex(prefix)))).toEqual(["RangeError"]);
});

test("a message that is too long is not sent", () => {
  const written = [];
  const sink = { write: (bytes) => written.push(bytes) };
  expect(() => sendMessage(sink, new Uint8Array(MAX_MESSAGE_BYTES + 1))).toThrow(RangeError);
  expect(written).toEqual([]);
});
