// Archive.cs, ported line by line, with an array call for each of its loops over floats.
// `node archive-dotnet.js write|read <file>`

import { readFileSync } from "node:fs";
import { float32 } from "numwire";
import { BinaryReader, BinaryWriter, BitConverter, MemoryStream, SeekOrigin } from "numwire/dotnet";
import { FileMode, FileStream } from "numwire/node";

const NAMES = ["depth", "temp\u00e9rature", "\ud83c\udf0a"];

function write(path) {
  const stream = new FileStream(path, FileMode.Create);
  const header = new BinaryWriter(stream, { encoding: "ascii", leaveOpen: true });
  header.writeChars("NWAR");
  header.writeUInt16(NAMES.length);
  header.close();
  const writer = new BinaryWriter(stream, { encoding: "utf-16le" });
  const table = writer.baseStream.position;
  writer.seek(8 * NAMES.length, SeekOrigin.Current);
  for (let entry = 0; entry < NAMES.length; entry++) {
    const start = writer.baseStream.position;
    const values = new Float32Array(5000 * (entry + 1));
    for (let index = 0; index < values.length; index++) values[index] = index * 0.25 - entry;
    writer.writeString(NAMES[entry]);
    writer.writeInt32(values.length);
    writer.writeArray(float32, values);
    writer.baseStream.position = table + 8 * entry;
    writer.writeInt64(start);
    writer.seek(0, SeekOrigin.End);
  }
  writer.close();
}

function read(path) {
  const reader = new BinaryReader(new MemoryStream(readFileSync(path)), { encoding: "utf-16le" });
  if (BitConverter.toString(reader.readBytes(4)) !== "4E-57-41-52") throw new Error("not an archive");
  const table = reader.readBytes(8 * reader.readUInt16());
  for (let entry = 0; reader.baseStream.position < reader.baseStream.length; entry++) {
    if (BitConverter.toInt64(table, 8 * entry) !== BigInt(reader.baseStream.position))
      throw new Error("bad offset");
    const name = reader.readString();
    const values = reader.readArray(float32, reader.readInt32());
    console.log(`${name.length} ${values.length} ${values[values.length - 1]}`);
  }
  reader.close();
}

const args = process.argv.slice(2);
if (args[0] === "write") write(args[1]);
else read(args[1]);
