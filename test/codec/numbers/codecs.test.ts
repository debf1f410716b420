import fc from "fast-check";
import * as numwire from "numwire";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { atOffset, bytesOf, concat, expectSameBytes, fromHex, hex } from "../../support/bytes.ts";
import {
  CODEC_NAMES,
  optionsFor,
  REFERENCE,
  randomValues,
  randomWire,
  referenceDecode,
  referenceEncode,
} from "../../support/reference.ts";

const { allocate, float16, float32, float64, sortableFloat64 } = numwire;

/** Counts around each vector, block, route and window boundary, for values of `width` bytes. */
function boundaryCounts(width) {
  const edges = [1, 4, 8, 16, 32, 64, 128, 256, 2048 / width, 65536 / width, 131072 / width];
  return [...new Set(edges.flatMap((edge) => [edge - 1, edge, edge + 1]))];
}

const GUARD = new Uint8Array(24).fill(0xa5);
const ordinary = (length) => new Uint8Array(length);

/** Calls `write` on room between two guards, and expects exactly `expected` to appear between them. */
function expectWrites(expected, offset, make, write, label) {
  const whole = atOffset(concat([GUARD, new Uint8Array(expected.byteLength), GUARD]), offset, make);
  write(whole.subarray(GUARD.length));
  expectSameBytes(whole, concat([GUARD, expected, GUARD]), label);
}

const typed = (Type, bytes, count = Math.floor(bytes.length / Type.BYTES_PER_ELEMENT)) =>
  new Type(bytes.buffer, bytes.byteOffset, count);

describe.each(CODEC_NAMES)("%s", (name) => {
  const codec = numwire[name];
  const { Type, size } = REFERENCE[name];
  const counts = boundaryCounts(Type.BYTES_PER_ELEMENT);
  const most = Math.max(...counts);
  const values = randomValues(name, most);
  const cases = optionsFor(name).map((options) => {
    const wire = randomWire(name, most, options);
    return {
      options,
      wire,
      encoded: referenceEncode(name, values, options),
      decoded: referenceDecode(name, wire, options),
    };
  });

  onEachBackend(() => {
    test("agrees with DataView at every boundary, in each byte order and NaN mode", () => {
      for (const { options, wire, encoded, decoded } of cases) {
        for (const count of counts) {
          const label = `${count} values, ${JSON.stringify(options)}`;
          const bytes = atOffset(wire.subarray(0, count * size), 3);
          const result = codec.decode(bytes, options);
          expect(result.constructor).toBe(Type);
          expectSameBytes(result, decoded.subarray(0, count), label);
          expectSameBytes(bytes, wire.subarray(0, count * size), label);
          expectSameBytes(
            codec.encode(values.subarray(0, count), options),
            encoded.subarray(0, count * size),
            label,
          );
        }
      }
    });

    test.each([
      ["ordinary", "ordinary", ordinary, ordinary],
      ["resident", "ordinary", allocate, ordinary],
      ["ordinary", "resident", ordinary, allocate],
      ["resident", "resident", allocate, allocate],
    ])("writes only its own range, from %s to %s memory", (_from, _to, makeSource, makeTarget) => {
      for (const [index, count] of counts.entries()) {
        const { options, wire, encoded, decoded } = cases[index % cases.length];
        const source = typed(Type, atOffset(bytesOf(values.subarray(0, count)), 8, makeSource));
        expectWrites(
          encoded.subarray(0, count * size),
          1,
          makeTarget,
          (target) => {
            expect(codec.encodeInto(source, target, options)).toBe(count * size);
          },
          `encodeInto ${count}`,
        );
        const bytes = atOffset(wire.subarray(0, count * size), 5, makeSource);
        expectWrites(
          decoded.subarray(0, count),
          8,
          makeTarget,
          (target) => {
            expect(codec.decodeInto(bytes, typed(Type, target), options)).toBe(count);
          },
          `decodeInto ${count}`,
        );
      }
    });

    if (size === Type.BYTES_PER_ELEMENT) {
      test.each([
        ["ordinary", ordinary],
        ["resident", allocate],
      ])("converts %s memory in place", (_kind, make) => {
        for (const [index, count] of counts.entries()) {
          const { options, wire, encoded, decoded } = cases[index % cases.length];
          expectWrites(
            encoded.subarray(0, count * size),
            8,
            make,
            (room) => {
              room.set(bytesOf(values.subarray(0, count)));
              const bytes = codec.encodeInPlace(typed(Type, room, count), options);
              expect([bytes.buffer === room.buffer, bytes.byteOffset, bytes.length]).toEqual([
                true,
                room.byteOffset,
                count * size,
              ]);
            },
            `encodeInPlace ${count}`,
          );
          expectWrites(
            decoded.subarray(0, count),
            8,
            make,
            (room) => {
              room.set(wire.subarray(0, count * size));
              const result = codec.decodeInPlace(room.subarray(0, count * size), options);
              expect([result.buffer === room.buffer, result.byteOffset, result.length]).toEqual([
                true,
                room.byteOffset,
                count,
              ]);
            },
            `decodeInPlace ${count}`,
          );
        }
      });
    }

    test("lets source and target overlap", () => {
      const shift = fc.oneof(fc.integer({ min: -40, max: 40 }), fc.integer({ min: -70_000, max: 70_000 }));
      const property = fc.property(
        fc.constantFrom(...cases),
        fc.constantFrom(9, 3000, most),
        shift,
        fc.constantFrom(ordinary, allocate),
        ({ options, wire, encoded, decoded }, count, distance, make) => {
          const memory = make(140_000 + most * 8);
          const array = typed(Type, memory.subarray(70_000), count);
          const bytes = memory.subarray(70_000 + distance, 70_000 + distance + count * size);
          array.set(values.subarray(0, count));
          codec.encodeInto(array, bytes, options);
          expectSameBytes(bytes, encoded.subarray(0, count * size));
          bytes.set(wire.subarray(0, count * size));
          codec.decodeInto(bytes, array, options);
          expectSameBytes(array, decoded.subarray(0, count));
        },
      );
      fc.assert(property, { numRuns: 30 });
    });

    test("encodes plain arrays, and boxes and unboxes them", () => {
      const plain = Array.from(values);
      for (const { options, encoded } of cases.filter(({ options }) => options?.nan !== "preserve")) {
        expectSameBytes(codec.encode(plain, options), encoded);
        expectSameBytes(codec.encode(plain.slice(0, 5), options), encoded.subarray(0, 5 * size));
      }
      const array = cases[0].decoded.subarray(0, 300);
      const boxed = codec.box(array);
      expect(boxed).toEqual(Array.from(array, (value) => (name === "bool" ? value === 1 : value)));
      expect(Array.from(codec.unbox(boxed))).toEqual(Array.from(array));
      expect(codec.unbox([null, null])).toEqual(new Type(2));
    });
  });

  test("reads and writes single values as the bulk methods do", () => {
    for (const { options, wire, encoded, decoded } of cases) {
      const written = new Uint8Array(1 + 300 * size);
      let offset = 1;
      for (let index = 0; index < 300; index++) {
        expect(codec.read(wire, index * size, options)).toBe(
          name === "bool" ? decoded[index] === 1 : decoded[index],
        );
        offset = codec.write(written, offset, values[index], options);
      }
      expect(offset).toBe(written.length);
      if (options?.nan !== "preserve") expectSameBytes(written.subarray(1), encoded.subarray(0, 300 * size));
    }
  });

  test("with gives the same codec, with options that only a call's own come before", () => {
    for (const { options = {}, wire, decoded } of cases) {
      const own = codec.with(options);
      expect(Object.keys(own)).toEqual(Object.keys(codec));
      expectSameBytes(own.decode(wire), decoded);
      expectSameBytes(own.with({}).decodeInPlace?.(wire.slice()) ?? decoded, decoded);
      const first = cases[0];
      expectSameBytes(own.encode(values, first.options), first.encoded);
    }
  });

  test("is frozen and knows its size", () => {
    expect([codec.size, Object.isFrozen(codec)]).toEqual([size, true]);
  });
});

test("writes Java's bytes by default", () => {
  expect(hex(float64.encode([3.14159, Number.NaN]))).toBe("400921f9f01b866e7ff8000000000000");
});

test("writes .NET's NaNs", () => {
  const options = { endian: "little", nan: "dotnet" };
  const written = [float64, float32, float16].map((codec) => hex(codec.encode([Number.NaN], options)));
  expect(written).toEqual(["000000000000f8ff", "0000c0ff", "00fe"]);
});

onEachBackend(() => {
  test("keeps signalling NaNs", () => {
    for (const [codec, bytes] of [
      [float64, "7ff0000000000001"],
      [float32, "ff800001"],
      [float16, "7c01"],
    ]) {
      expect(hex(codec.encode(codec.decode(fromHex(bytes)), { nan: "preserve" }))).toBe(bytes);
    }
  });

  test("sortable keys order as Double.compare does", () => {
    const ordered = [-Infinity, -1e300, -1, -5e-324, -0, 0, 5e-324, 1, 1e300, Infinity, Number.NaN];
    const keys = ordered.map((value) => hex(sortableFloat64.encode([value])));
    expect([...new Set(keys)].sort()).toEqual(keys);
  });
});

test.each(["float64", "int64", "int16"])(
  "%s gives the same bytes on the routes that auto takes for huge arrays",
  (name) => {
    const { Type, size } = REFERENCE[name];
    const pattern = randomValues(name, 1001);
    const repeats = Math.ceil((17 << 20) / pattern.byteLength);
    const values = new Type(concat(new Array(repeats).fill(pattern)).buffer);
    const encoded = concat(new Array(repeats).fill(referenceEncode(name, pattern)));
    const decoded = concat(new Array(repeats).fill(referenceDecode(name, encoded.subarray(0, 1001 * size))));
    expectSameBytes(numwire[name].encode(values), encoded);
    expectSameBytes(numwire[name].decode(atOffset(encoded, 1)), decoded);
    const memory = atOffset(encoded, 0, (length) => new Uint8Array(length + 8));
    numwire[name].decodeInto(memory.subarray(0, -8), typed(Type, memory.subarray(8)));
    expectSameBytes(memory.subarray(8), decoded);
  },
);
