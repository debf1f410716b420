// Short arrays go straight to the cursor, and small streams share blocks of memory. Neither may show.

import fc from "fast-check";
import * as numwire from "numwire";
import { BinaryReader, BinaryWriter, MemoryStream } from "numwire/dotnet";
import { DataInputStream, DataOutputStream } from "numwire/java";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { concat, expectSameBytes, hex, randomBytes } from "../support/bytes.ts";
import {
  CODEC_NAMES,
  randomValues,
  randomWire,
  referenceDecode,
  referenceEncode,
} from "../support/reference.ts";

const COUNTS = [0, 1, 8, 32, 33, 64, 128, 129];
const PORTS = [
  [DataOutputStream, "toByteArray", DataInputStream, { endian: "big", nan: "java" }],
  [BinaryWriter, "toArray", BinaryReader, { endian: "little", nan: "dotnet" }],
];

onEachBackend(() => {
  describe.each(CODEC_NAMES.filter((name) => name !== "sortableFloat64"))("short arrays of %s", (name) => {
    const codec = numwire[name];

    test.each(PORTS)("have the bytes of long ones, NaNs included (%#)", (Writer, finish, Reader, format) => {
      for (const options of [undefined, { endian: "little", nan: "preserve" }, { endian: "big" }]) {
        for (const count of COUNTS) {
          const wanted = { ...format, ...options };
          const values = randomValues(name, count, count);
          const out = new Writer();
          out.writeArray(codec, values, options);
          if (wanted.nan !== "preserve") out.writeArray(codec, Array.from(values), options);
          const once = referenceEncode(name, values, wanted);
          expectSameBytes(out[finish](), wanted.nan === "preserve" ? once : concat([once, once]));

          const wire = randomWire(name, count, wanted, count);
          const input = new Reader(concat([wire, wire]));
          const expected = referenceDecode(name, wire, wanted);
          for (const read of [0, 1].map(() => input.readArray(codec, count, options))) {
            expect(read).toBeInstanceOf(expected.constructor);
            expectSameBytes(read, expected);
          }
        }
      }
    });
  });

  test("a short array with a bad value adds nothing", () => {
    const out = new DataOutputStream();
    out.writeByte(7);
    expect(() => out.writeArray(numwire.int16, [1, 2, 1e5])).toThrow("100000 at index 2");
    expect(() => out.writeArray(numwire.int32, Uint32Array.of(1, 2 ** 31))).toThrow("at index 1");
    expect([out.size(), hex(out.toByteArray())]).toEqual([1, "07"]);
  });
});

test("a message owns its whole buffer, and transferring it harms no stream", () => {
  const outs = [1, 2].map((value) => {
    const out = new DataOutputStream();
    out.writeInt(value);
    return out;
  });
  const bytes = outs[0].toByteArray();
  expect([bytes.byteOffset, bytes.buffer.byteLength]).toEqual([0, 4]);
  structuredClone(bytes, { transfer: [bytes.buffer] });
  for (const out of outs) out.writeByte(9);
  expect(outs.map((out) => hex(out.toByteArray()))).toEqual(["0000000109", "0000000209"]);
});

test("streams that grow, seek and shrink in turns never see one another's bytes", () => {
  const sizes = fc.oneof(fc.nat(40), fc.nat(700), fc.nat(9000));
  const steps = fc.array(
    fc.tuple(fc.nat(3), fc.constantFrom("write", "write", "seek", "setLength", "new"), sizes),
    { maxLength: 40, size: "max" },
  );
  const fresh = (capacity) => ({ stream: new MemoryStream(capacity), model: [], at: 0 });
  const reach = (model, length) => model.push(...new Array(Math.max(length - model.length, 0)).fill(0));
  const property = fc.property(steps, (list) => {
    const streams = [undefined, 0, 10, undefined].map(fresh);
    for (const [seed, [index, step, size]] of list.entries()) {
      const each = streams[index];
      if (step === "new") streams[index] = fresh(size);
      else if (step === "seek") each.stream.position = each.at = size;
      else if (step === "setLength") {
        each.stream.setLength(size);
        reach(each.model, size);
        each.model.length = size;
        each.at = Math.min(each.at, size);
      } else {
        const bytes = randomBytes(size + 1, seed);
        each.stream.write(bytes);
        reach(each.model, each.at);
        for (const byte of bytes) each.model[each.at++] = byte;
      }
    }
    for (const { stream, model } of streams) {
      expectSameBytes(stream.toArray(), Uint8Array.from(model));
      stream.position = 0;
      expectSameBytes(new BinaryReader(stream).readBytes(1e6), Uint8Array.from(model));
    }
  });
  fc.assert(property);
});
