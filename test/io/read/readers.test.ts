import fc from "fast-check";
import { float64, int16, safeInt64 } from "numwire";
import { BinaryReader, EndOfStreamException, FormatException, MemoryStream } from "numwire/dotnet";
import {
  AsyncDataInputStream,
  BufferedInputStream,
  BufferUnderflowException,
  ByteArrayInputStream,
  ByteBuffer,
  DataInputStream,
  EOFException,
  UTFDataFormatException,
} from "numwire/java";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { expectSameBytes, fromHex, randomBytes } from "../../support/bytes.ts";
import { callsOf, hostileBytes, outcomes } from "../../support/fuzz.ts";
import { cut, sourceOf, streamOf } from "../../support/io.ts";
import { referenceDecode } from "../../support/reference.ts";

describe.each([
  ["DataInputStream", DataInputStream, EOFException, "big"],
  ["BinaryReader", BinaryReader, EndOfStreamException, "little"],
])("%s", (_name, Reader, End, endian) => {
  onEachBackend(() => {
    test("reads arrays from memory and from a source that reads short", () => {
      const bytes = randomBytes(1 + 300_000 * 8);
      for (const input of [bytes, sourceOf(bytes, 70_001)]) {
        const reader = new Reader(input);
        reader.readByte();
        expectSameBytes(
          reader.readArray(float64, 299_999),
          referenceDecode("float64", bytes.subarray(1, -8), { endian }),
        );
        expectSameBytes(reader.readArray(int16, 4), referenceDecode("int16", bytes.subarray(-8), { endian }));
      }
    });
  });

  test("says what was wanted, what was left and where, and consumes nothing", () => {
    const bytes = fromHex("01 02 03 04");
    for (const input of [bytes, sourceOf(bytes)]) {
      const reader = new Reader(input);
      reader.readByte();
      expect(() => reader.readDouble()).toThrow(End);
      expect(() => reader.readDouble()).toThrow("readDouble: wanted 8 bytes at offset 1, but 3 left");
      expect(reader.readByte()).toBe(2);
    }
  });

  test("a value out of range consumes nothing", () => {
    const reader = new Reader(new Uint8Array(8).fill(0x7f));
    expect(() => reader.readArray(safeInt64, 1)).toThrow(RangeError);
    expect(reader.readByte()).toBe(0x7f);
  });

  test("allocates nothing for a count that the bytes do not back", () => {
    const source = sourceOf(new Uint8Array(20));
    for (const input of [new Uint8Array(20), source])
      expect(() => new Reader(input).readArray(float64, 2 ** 45)).toThrow(End);
    expect(source.largestBuffer).toBeLessThanOrEqual(4096);
  });

  test("takes from a source only what it needs, and closes it once", () => {
    const source = sourceOf(new Uint8Array(100), 100);
    const reader = new Reader(source);
    reader.readDouble();
    reader[Symbol.dispose]();
    reader.close();
    expect([source.position, source.closed]).toEqual([8, 1]);
    expect(() => reader.readByte()).toThrow("the stream is closed");
  });

  test("shares its position with a ByteArrayInputStream", () => {
    const bytes = new ByteArrayInputStream(fromHex("01 02 03"));
    const reader = new Reader(bytes);
    expect([reader.readByte(), bytes.read(), reader.readByte(), bytes.available()]).toEqual([1, 2, 3, 0]);
  });

  test.each([0, undefined, 99, -2, 0.5])("refuses a source whose read returns %s", (count) => {
    expect(() => new Reader({ read: () => count }).readByte()).toThrow(
      "source.read must return 1 to 1, or -1 at the end",
    );
  });

  test("refuses what is neither bytes nor a source", () => {
    for (const input of [undefined, "abc", [1], {}]) expect(() => new Reader(input)).toThrow(TypeError);
  });
});

describe("a source that has more after it reported its end, as a growing file does", () => {
  /** Gives these bytes one at a time, and reports an end for each -1 among them. */
  function growing(...steps) {
    return {
      read(buffer, offset) {
        const step = steps.shift() ?? -1;
        buffer[offset] = step;
        return step < 0 ? -1 : 1;
      },
    };
  }

  test("loses no byte to readLine", () => {
    const input = new DataInputStream(growing(0x61, -1, 0x62, 0x63));
    expect([input.readLine(), input.readLine()]).toEqual(["a", "bc"]);
  });

  test("gives readChar the end, and then the whole character", () => {
    const reader = new BinaryReader(growing(0xc3, -1, 0xa9));
    expect(() => reader.readChar()).toThrow("readChar: wanted 2 bytes at offset 0, but 1 left");
    expect(reader.readChar()).toBe("é");
  });
});

describe("any bytes give a value or a documented exception, however they arrive", () => {
  test("in the Java streams", async () => {
    const isDocumented = (error) => error instanceof EOFException || error instanceof UTFDataFormatException;
    const property = fc.asyncProperty(
      hostileBytes,
      callsOf(AsyncDataInputStream, /^(read|skip)/),
      fc.array(fc.nat(5)),
      async (bytes, calls, lengths) => {
        const expected = await outcomes(new DataInputStream(bytes), calls, isDocumented);
        expect(await outcomes(new DataInputStream(sourceOf(bytes)), calls, isDocumented)).toEqual(expected);
        const buffered = new DataInputStream(new BufferedInputStream(sourceOf(bytes, 3), 5));
        expect(await outcomes(buffered, calls, isDocumented)).toEqual(expected);
        expect(
          await outcomes(new AsyncDataInputStream(streamOf(cut(bytes, lengths))), calls, isDocumented),
        ).toEqual(expected);
      },
    );
    await fc.assert(property, { numRuns: 1000 });
  });

  test("in BinaryReader", async () => {
    const isDocumented = (error) =>
      error instanceof EndOfStreamException ||
      error instanceof FormatException ||
      /needs two chars/.test(error.message);
    const encodings = fc.constantFrom("utf-8", "utf-16le", "latin1", "ascii");
    const property = fc.asyncProperty(
      hostileBytes,
      callsOf(BinaryReader, /^(read|peek)/),
      encodings,
      async (bytes, calls, encoding) => {
        const on = (input) => outcomes(new BinaryReader(input, { encoding }), calls, isDocumented);
        const expected = await on(bytes);
        expect(await on(sourceOf(bytes))).toEqual(expected);
        expect(await on(new MemoryStream(bytes))).toEqual(expected);
      },
    );
    await fc.assert(property, { numRuns: 1000 });
  });

  test("in ByteBuffer", async () => {
    const property = fc.asyncProperty(hostileBytes, callsOf(ByteBuffer, /^get/), async (bytes, calls) => {
      const buffer = ByteBuffer.wrap(bytes);
      await outcomes(buffer, calls, (error) => error instanceof BufferUnderflowException);
      expect(buffer.position()).toBeLessThanOrEqual(bytes.length);
    });
    await fc.assert(property, { numRuns: 300 });
  });
});
