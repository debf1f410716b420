// Single-value calls: 1,000 of them a time, on buffers that already have the room.

import ByteBuffer from "bytebuffer";
import { IOBuffer } from "iobuffer";
import { MUtf8Decoder, MUtf8Encoder } from "mutf-8";
import { ByteArrayInputStream, ByteArrayOutputStream, DataInputStream, DataOutputStream } from "numwire/java";
import { SmartBuffer } from "smart-buffer";
import { sample, viewOf } from "./data.js";

const CALLS = 1000;
const ROOM = 1 << 21;
const LEVEL = { "smart-buffer": 1, iobuffer: 1, bytebuffer: 1, "mutf-8": 1 };
const doubles = sample(Float64Array, CALLS);

// Text without NULs or surrogates, on which UTF-8 and modified UTF-8 agree, so that all can compete.
const TEXTS = {
  "12 ASCII chars": "temperature_",
  "40 mixed chars": "Größe der Messung: 25 °C ± 0,5 — geprüft",
  "500 ASCII chars": "0123456789".repeat(50),
};

function writers() {
  const sink = new ByteArrayOutputStream(ROOM);
  return {
    sink,
    ours: new DataOutputStream(sink),
    smart: SmartBuffer.fromSize(ROOM),
    io: new IOBuffer(ROOM).setBigEndian(),
    byteBuffer: new ByteBuffer(ROOM),
  };
}

function readers(write) {
  const output = new DataOutputStream();
  for (let index = 0; index < CALLS; index++) write(output, index);
  const bytes = Buffer.from(output.toByteArray().buffer);
  const source = new ByteArrayInputStream(bytes);
  return {
    bytes,
    source,
    ours: new DataInputStream(source),
    smart: SmartBuffer.fromBuffer(bytes),
    io: new IOBuffer(bytes).setBigEndian(),
    byteBuffer: ByteBuffer.wrap(bytes),
  };
}

function writeDouble() {
  const { sink, ours, smart, io, byteBuffer } = writers();
  return {
    ours() {
      sink.reset();
      for (let index = 0; index < CALLS; index++) ours.writeDouble(doubles[index]);
      return sink.size();
    },
    rivals: {
      "smart-buffer"() {
        smart.clear();
        for (let index = 0; index < CALLS; index++) smart.writeDoubleBE(doubles[index]);
        return smart.length;
      },
      iobuffer() {
        io.rewind();
        for (let index = 0; index < CALLS; index++) io.writeFloat64(doubles[index]);
        return io.offset;
      },
      bytebuffer() {
        byteBuffer.clear();
        for (let index = 0; index < CALLS; index++) byteBuffer.writeDouble(doubles[index]);
        return byteBuffer.offset;
      },
    },
  };
}

function readDouble() {
  const { source, ours, smart, io, byteBuffer } = readers((output, index) =>
    output.writeDouble(doubles[index]),
  );
  const output = new Float64Array(CALLS);
  return {
    output,
    ours() {
      source.reset();
      for (let index = 0; index < CALLS; index++) output[index] = ours.readDouble();
    },
    rivals: {
      "smart-buffer"() {
        smart.readOffset = 0;
        for (let index = 0; index < CALLS; index++) output[index] = smart.readDoubleBE();
      },
      iobuffer() {
        io.rewind();
        for (let index = 0; index < CALLS; index++) output[index] = io.readFloat64();
      },
      bytebuffer() {
        byteBuffer.offset = 0;
        for (let index = 0; index < CALLS; index++) output[index] = byteBuffer.readDouble();
      },
    },
  };
}

function writeUTF(text) {
  const { sink, ours, smart, io, byteBuffer } = writers();
  const [encoder, bytes] = [new MUtf8Encoder(), new Uint8Array(ROOM)];
  const view = viewOf(bytes);
  return {
    ours() {
      sink.reset();
      for (let index = 0; index < CALLS; index++) ours.writeUTF(text);
      return sink.size();
    },
    rivals: {
      "smart-buffer"() {
        smart.clear();
        for (let index = 0; index < CALLS; index++)
          smart.writeUInt16BE(Buffer.byteLength(text)).writeString(text);
        return smart.length;
      },
      iobuffer() {
        io.rewind();
        for (let index = 0; index < CALLS; index++) io.writeUint16(Buffer.byteLength(text)).writeUtf8(text);
        return io.offset;
      },
      bytebuffer() {
        byteBuffer.clear();
        for (let index = 0; index < CALLS; index++)
          byteBuffer.writeUint16(Buffer.byteLength(text)).writeUTF8String(text);
        return byteBuffer.offset;
      },
      "mutf-8"() {
        let at = 0;
        for (let index = 0; index < CALLS; index++) {
          const { written } = encoder.encodeInto(text, bytes.subarray(at + 2));
          view.setUint16(at, written);
          at += 2 + written;
        }
        return at;
      },
    },
  };
}

function readUTF(text) {
  const { bytes, source, ours, smart, io, byteBuffer } = readers((output) => output.writeUTF(text));
  const [decoder, view] = [new MUtf8Decoder(), viewOf(bytes)];
  let last;
  return {
    ours() {
      source.reset();
      for (let index = 0; index < CALLS; index++) last = ours.readUTF();
      return last;
    },
    rivals: {
      "smart-buffer"() {
        smart.readOffset = 0;
        for (let index = 0; index < CALLS; index++) last = smart.readString(smart.readUInt16BE());
        return last;
      },
      iobuffer() {
        io.rewind();
        for (let index = 0; index < CALLS; index++) last = io.readUtf8(io.readUint16());
        return last;
      },
      bytebuffer() {
        byteBuffer.offset = 0;
        for (let index = 0; index < CALLS; index++)
          last = byteBuffer.readUTF8String(byteBuffer.readUint16(), ByteBuffer.METRICS_BYTES);
        return last;
      },
      "mutf-8"() {
        for (let index = 0, at = 0; index < CALLS; index++) {
          const end = at + 2 + view.getUint16(at);
          last = decoder.decode(bytes.subarray(at + 2, end));
          at = end;
        }
        return last;
      },
    },
  };
}

export const cursorCases = [
  { work: "writeDouble", targets: LEVEL, setUp: writeDouble },
  { work: "readDouble", targets: LEVEL, setUp: readDouble },
  ...Object.entries(TEXTS).flatMap(([name, text]) => [
    { work: `writeUTF, ${name}`, targets: LEVEL, setUp: () => writeUTF(text) },
    { work: `readUTF, ${name}`, targets: LEVEL, setUp: () => readUTF(text) },
  ]),
];
