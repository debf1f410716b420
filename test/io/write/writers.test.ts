import { float64, int32, safeInt64 } from "numwire";
import { BinaryWriter } from "numwire/dotnet";
import { ByteArrayOutputStream, DataOutputStream } from "numwire/java";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { concat, expectSameBytes, hex } from "../../support/bytes.ts";
import { keepingSink } from "../../support/io.ts";
import { randomValues, referenceEncode } from "../../support/reference.ts";

describe.each([
  ["DataOutputStream", DataOutputStream, { endian: "big", nan: "java" }],
  ["BinaryWriter", BinaryWriter, { endian: "little", nan: "dotnet" }],
])("%s", (_name, Writer, options) => {
  onEachBackend(() => {
    test("never touches bytes that it gave to the sink", () => {
      const sink = keepingSink();
      const writer = new Writer(sink);
      const values = randomValues("float64", 30_000);
      for (const value of values) writer.writeDouble(value);
      expect(sink.chunks.length).toBeGreaterThan(0);
      writer.writeArray(float64, values);
      writer.writeArray(float64, values.subarray(0, 3));
      writer.close();
      const expected = referenceEncode("float64", values, options);
      expectSameBytes(sink.bytes(), concat([expected, expected, expected.subarray(0, 24)]));
    });

    test("a failed write adds nothing", () => {
      const sink = keepingSink();
      const writer = new Writer(sink);
      writer.writeByte(1);
      expect(() => writer.writeArray(safeInt64, new Float64Array(50_000).fill(0.5, 49_999))).toThrow(
        "index 49999",
      );
      expect(() => writer.writeArray(int32, [1, "2"])).toThrow(TypeError);
      expect(() => writer.writeArray({}, [1])).toThrow("expected a codec");
      expect(() => writer.writeDouble("1")).toThrow(TypeError);
      writer.writeByte(2);
      writer.flush();
      expect(hex(sink.bytes())).toBe("0102");
    });
  });

  test("passes on a sink's error, and keeps the bytes for the next flush", () => {
    const sink = Object.assign(keepingSink(), { failure: new Error("full") });
    const writer = new Writer(sink);
    writer.writeByte(7);
    expect(() => writer.flush()).toThrow("full");
    sink.failure = undefined;
    writer.flush();
    expect(hex(sink.bytes())).toBe("07");
  });

  test("closes the sink once, even if the flush fails, and then refuses writes", () => {
    const sink = Object.assign(keepingSink(), { failure: new Error("full") });
    const writer = new Writer(sink);
    writer.writeByte(7);
    expect(() => writer.close()).toThrow("full");
    writer.close();
    expect(sink.calls).toEqual(["close"]);
    expect(() => writer.writeByte(1)).toThrow("the stream is closed");
  });

  test("disposal flushes and closes", () => {
    const sink = keepingSink();
    const writer = new Writer(sink);
    writer.writeByte(7);
    writer[Symbol.dispose]();
    expect([hex(sink.bytes()), sink.calls]).toEqual(["07", ["flush", "close"]]);
  });

  test("reaches a ByteArrayOutputStream with no flush, in order with its own writes", () => {
    const bytes = new ByteArrayOutputStream(0);
    const writer = new Writer(bytes);
    writer.writeByte(1);
    bytes.write(2);
    writer.writeByte(3);
    expect(hex(bytes.toByteArray())).toBe("010203");
  });

  test("a subclass that overrides write sees every byte", () => {
    const seen = [];
    class Spy extends ByteArrayOutputStream {
      write(bytes) {
        seen.push(...bytes);
      }
    }
    const writer = new Writer(new Spy());
    writer.writeByte(9);
    writer.flush();
    expect(seen).toEqual([9]);
  });

  test("refuses what is no sink, and a copy of bytes that went to one", () => {
    for (const sink of [null, {}, new Uint8Array(4)]) expect(() => new Writer(sink)).toThrow(TypeError);
    const writer = new Writer(keepingSink());
    expect(() => (writer.toArray ?? writer.toByteArray).call(writer)).toThrow("the bytes went to the sink");
  });
});
