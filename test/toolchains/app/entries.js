import { float32, float64, getBackend, setBackend } from "numwire";
import bswap from "numwire/bswap";
import { BinaryReader } from "numwire/dotnet";
import ieee754, { read } from "numwire/ieee754";
import { IOBuffer } from "numwire/iobuffer";
import { DataInputStream } from "numwire/java";
import { decodeStream } from "numwire/stream";
import dependency from "swapper";

/** Calls each entry point that a page can load. */
export async function useEntries() {
  const [big, little] = [Uint8Array.of(0x3f, 0xc0, 0, 0), Uint8Array.of(0, 0, 0xc0, 0x3f)];
  const shorts = Uint16Array.of(1);
  bswap(shorts);
  const { readable, writable } = decodeStream(float32);
  const [{ value }] = await Promise.all([readable.getReader().read(), writable.getWriter().write(big)]);

  setBackend("js");
  const requiredBackend = dependency.numwire.getBackend();
  setBackend("wasm");
  return {
    backend: getBackend(),
    requiredBackend,
    root: Array.from(float64.encode(new Float64Array(100).fill(1.5)).subarray(-8)),
    java: new DataInputStream(big).readFloat(),
    dotnet: new BinaryReader(little).readSingle(),
    stream: value[0],
    ieee754: [ieee754.read(big, 0, false, 23, 4), read(little, 0, true, 23, 4)],
    iobuffer: new IOBuffer(little).readFloat32(),
    bswap: shorts[0],
  };
}
