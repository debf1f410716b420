// V8 keeps a quiet NaN's bits in a number. Other engines need not.

import { BitConverter } from "numwire/dotnet";
import { expect, test } from "vitest";
import { fromHex, hex } from "../support/bytes.ts";

test.each([
  ["Half", "017e"],
  ["Half", "01fe"],
  ["Single", "0100c07f"],
  ["Double", "010000000000f87f"],
])("a %s NaN keeps its payload through BitConverter, as in .NET: %s", (type, bytes) => {
  expect(hex(BitConverter[`get${type}Bytes`](BitConverter[`to${type}`](fromHex(bytes))))).toBe(bytes);
});
