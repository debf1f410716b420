import fc from "fast-check";
import { allocate, strided } from "numwire";
import { ByteBuffer, DataInputStream, DataOutputStream } from "numwire/java";
import { decodeStream, encodeStream } from "numwire/stream";
import { expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { atOffset, bytesOf, concat, expectSameBytes, generator } from "../../support/bytes.ts";
import { expectSameColumn, leavesOf, mapColumns } from "../../support/columns.ts";
import { compositions } from "../../support/compositions.ts";
import { cut, keepingSink, sourceOf, streamOf } from "../../support/io.ts";

const ordinary = (length) => new Uint8Array(length);
const GUARD = new Uint8Array(24).fill(0xa5);
const MOST_BYTES = 150_000;
const POOL = 13;

/** A composition with values for it, their column, and their bytes under `options`. */
const samples = fc
  .tuple(
    compositions,
    fc.oneof(fc.nat(40), fc.constantFrom(127, 128, 129, 1000, 8193, 20_001)),
    fc.constantFrom(undefined, { endian: "little" }, { endian: "big" }),
    fc.nat(),
  )
  .map(([model, wanted, given, seed]) => {
    const next = generator(seed);
    const options = model.takesOptions ? given : undefined;
    const pool = Array.from({ length: POOL }, () => model.random(next));
    const picks = Array.from(
      { length: Math.min(wanted, Math.ceil(MOST_BYTES / model.size)) },
      () => next() % POOL,
    );
    const bytesUnder = (chosen) => {
      const encoded = pool.map((value) => model.bytes(value, chosen));
      return concat(picks.map((pick) => encoded[pick]));
    };
    const values = picks.map((pick) => pool[pick]);
    const wire = bytesUnder({ ...model.own, ...options });
    const describe = () => `${values.length} of ${model.label}, ${JSON.stringify(options)}`;
    return {
      ...model,
      options,
      values,
      wire,
      bytesUnder,
      expected: model.column(values),
      [fc.toStringMethod]: describe,
    };
  });

/** A copy of a typed array between guards, or an empty one of its size. `rooms` collects the guarded memory. */
const guarded = (make, rooms, isBlank) => (array) => {
  if (Array.isArray(array)) return isBlank ? array.map(() => "") : array;
  const room = atOffset(concat([GUARD, isBlank ? new Uint8Array(array.byteLength) : array, GUARD]), 8, make);
  rooms.push(room);
  return new array.constructor(room.buffer, room.byteOffset + GUARD.length, array.length);
};

const check = (arbitraries, predicate, numRuns = 120) =>
  fc.assert(
    fc.asyncProperty(samples, ...arbitraries, async (...args) => predicate(...args)),
    { numRuns },
  );
const memories = fc.constantFrom(ordinary, allocate);

onEachBackend(() => {
  test("encode and decode agree with the model, from typed and plain arrays", () =>
    check([], ({ codec, size, options, wire, expected }) => {
      expect(codec.size).toBe(size);
      expectSameColumn(codec.decode(atOffset(wire, 3), options), expected);
      expectSameBytes(codec.encode(expected, options), wire);
      expectSameBytes(
        codec.encode(
          mapColumns(expected, (array) => Array.from(array)),
          options,
        ),
        wire,
      );
    }));

  test("the Into methods touch no byte outside their target, in ordinary and resident memory", () =>
    check([memories, memories], ({ codec, options, values, wire, expected }, forBytes, forColumns) => {
      const rooms = [];
      const target = mapColumns(expected, guarded(forColumns, rooms, true));
      expect(codec.decodeInto(atOffset(wire, 1, forBytes), target, options)).toBe(values.length);
      expectSameColumn(target, expected);
      const bytes = atOffset(new Uint8Array(wire.length + 48).fill(0xa5), 5, forBytes);
      expect(codec.encodeInto(target, bytes.subarray(24), options)).toBe(wire.length);
      expectSameBytes(bytes, concat([GUARD, wire, GUARD]));
      for (const room of rooms)
        expectSameBytes(concat([room.subarray(0, 24), room.subarray(-24)]), concat([GUARD, GUARD]));
    }));

  test("the bytes may overlap a column", () =>
    check(
      [memories, fc.integer({ min: -70, max: 70 })],
      ({ codec, options, wire, expected }, make, shift) => {
        const victim = leavesOf(expected).findLast((array) => ArrayBuffer.isView(array));
        fc.pre(victim !== undefined);
        const memory = make(160 + Math.max(wire.length, victim.byteLength));
        const shared = new victim.constructor(memory.buffer, memory.byteOffset + 80, victim.length);
        const columns = mapColumns(expected, (array) => (array === victim ? shared : array.slice()));
        const bytes = memory.subarray(80 + shift, 80 + shift + wire.length);
        bytesOf(shared).set(bytesOf(victim));
        codec.encodeInto(columns, bytes, options);
        expectSameBytes(bytes, wire);
        codec.decodeInto(bytes, columns, options);
        expectSameColumn(columns, expected);
      },
    ));

  test("read, write, box and unbox deal in the model's values", () =>
    check([], ({ codec, size, options, values, wire, column }) => {
      const some = values.slice(0, 5);
      const written = new Uint8Array(1 + some.length * size).fill(0xa5);
      for (const [index, value] of some.entries()) {
        expect(codec.read(wire, index * size, options)).toEqual(value);
        expect(codec.write(written, 1 + index * size, value, options)).toBe(1 + (index + 1) * size);
      }
      expectSameBytes(written.subarray(1), wire.subarray(0, some.length * size));
      expect(codec.box(column(some))).toEqual(some);
      expectSameColumn(codec.unbox(some), column(some));
    }));

  test("strided reads them out of wider rows, and writes them back between the gaps", () =>
    check(
      [fc.constantFrom(0, 1, 2, 6, 41), memories],
      ({ codec, size, options, values, wire, expected }, gap, make) => {
        const stride = size + gap;
        const blank = new Uint8Array(Math.max(values.length * stride - gap, 0)).fill(0xa5);
        const rows = blank.slice();
        for (const index of values.keys())
          rows.set(wire.subarray(index * size, (index + 1) * size), index * stride);
        expectSameColumn(strided(codec, stride).decode(atOffset(rows, 1, make), options), expected);
        const target = atOffset(concat([blank, GUARD]), 3, make);
        expect(strided(codec, stride).encodeInto(expected, target, options)).toBe(rows.length);
        expectSameBytes(target, concat([rows, GUARD]));
      },
    ));

  test("they work in streams that are cut anywhere, whose options yield to the codec's own", () =>
    check(
      [fc.array(fc.nat(50), { maxLength: 8 })],
      async ({ codec, own, options, bytesUnder }, lengths) => {
        const wire = bytesUnder({ ...options, ...own });
        const chunks = [];
        const stream = streamOf(cut(wire, lengths)).pipeThrough(decodeStream(codec, options));
        for await (const bytes of stream.pipeThrough(
          encodeStream(codec, own.endian ? { endian: "big" } : options),
        ))
          chunks.push(bytes);
        expectSameBytes(concat(chunks), wire);
      },
      60,
    ));

  test("they work in the array calls, whose options count as the codec's", () =>
    check(
      [],
      ({ codec, options, values, wire, expected }) => {
        const sink = keepingSink();
        const output = new DataOutputStream(sink);
        output.writeArray(codec, expected, options);
        output.close();
        expectSameBytes(sink.bytes(), wire);
        expectSameColumn(
          new DataInputStream(sourceOf(wire, 70_001)).readArray(codec, values.length, options),
          expected,
        );
        const buffer = ByteBuffer.allocate(wire.length).putArray(codec, expected, options);
        expectSameColumn(buffer.flip().getArray(codec, values.length, options), expected);
      },
      60,
    ));
});
