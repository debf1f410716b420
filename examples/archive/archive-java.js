// Archive.java, ported line by line. `node archive-java.js write|read <file>`

import { ByteBuffer, ByteOrder } from "numwire/java";
import { RandomAccessFile } from "numwire/node";

const MAGIC = 0x4e574152;
const NAMES = ["depth", "temp\u00e9rature", "\ud83c\udf0a"];

function write(path) {
  const file = new RandomAccessFile(path, "rw");
  file.setLength(0);
  file.writeInt(MAGIC);
  file.writeShort(NAMES.length);
  const table = file.getFilePointer();
  file.seek(table + 8 * NAMES.length);
  for (let entry = 0; entry < NAMES.length; entry++) {
    const start = file.getFilePointer();
    const values = new Float64Array(5000 * (entry + 1));
    for (let index = 0; index < values.length; index++) values[index] = index * 0.25 - entry;
    const block = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    block.asDoubleBuffer().put(values);
    file.writeUTF(NAMES[entry]);
    file.writeInt(values.length);
    file.write(block.array());
    const end = file.getFilePointer();
    file.seek(table + 8 * entry);
    file.writeLong(start);
    file.seek(end);
  }
  file.close();
}

function read(path) {
  const file = new RandomAccessFile(path, "r");
  if (file.readInt() !== MAGIC) throw new Error("not an archive");
  const starts = new BigInt64Array(file.readUnsignedShort());
  for (let entry = 0; entry < starts.length; entry++) starts[entry] = file.readLong();
  for (let entry = starts.length - 1; entry >= 0; entry--) {
    file.seek(starts[entry]);
    const name = file.readUTF();
    const values = new Float64Array(file.readInt());
    const block = new Uint8Array(8 * values.length);
    file.readFully(block);
    ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    console.log(`${name.length} ${values.length} ${values[values.length - 1]}`);
  }
  file.close();
}

const args = process.argv.slice(2);
if (args[0] === "write") write(args[1]);
else read(args[1]);
