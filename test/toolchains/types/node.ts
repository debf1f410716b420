// Compiled, not run, in a project that has Node's types and not the DOM's.

import { createReadStream, createWriteStream } from "node:fs";
import { Readable } from "node:stream";
import { float64 } from "numwire";
import { BinaryWriter } from "numwire/dotnet";
import { AsyncDataInputStream, DataInputStream } from "numwire/java";
import { FileInputStream } from "numwire/node";
import { decodeStream } from "numwire/stream";

export async function files(): Promise<Float64Array[]> {
  using input = new DataInputStream(new FileInputStream("file"));
  await using later = new AsyncDataInputStream(createReadStream("file"));
  await new BinaryWriter(createWriteStream("file")).close();
  const arrays = [input.readArray(float64, 1), await later.readArray(float64, 1)];
  for await (const values of Readable.toWeb(createReadStream("file")).pipeThrough(decodeStream(float64))) {
    arrays.push(values);
  }
  return arrays;
}
