// A caller's typed array may be of a subclass, whose constructor and members mean something else.

import * as numwire from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { randomBytes } from "../support/bytes.ts";

const { bits, cast, float32, float64, int16, int32, overlay, record, strided, text, uint8, uint16, vector } =
  numwire;

const MEMBERS = [
  "subarray",
  "slice",
  "map",
  "set",
  "fill",
  "copyWithin",
  "length",
  "byteLength",
  "byteOffset",
  "buffer",
];

/** An array of a subclass on the same memory. Its constructor takes a width and a height, and its members throw. */
function subclassed(array) {
  class Pixels extends array.constructor {
    constructor(width, height = 1) {
      super(width * height);
    }
  }
  for (const name of [...MEMBERS, "BYTES_PER_ELEMENT", Symbol.iterator])
    Object.defineProperty(Pixels.prototype, name, {
      get() {
        throw new Error(`the subclass's ${String(name)} was used`);
      },
    });
  return Object.setPrototypeOf(array.subarray(), Pixels.prototype);
}

const ROWS = 12_000;
const pair = record({ a: uint8, b: int32 });
const wide = record({ a: uint8, name: text(2000) });
const nested = record({ id: int16, points: vector(record({ x: int16, y: int16 }), 2) });
const flags = overlay({
  low: bits(uint16, { start: 0, width: 8 }),
  high: bits(uint16, { start: 8, width: 8 }),
});
const list = (length) => Array.from({ length }, (_, index) => index);
const names = (length) => list(length).map((index) => "é".repeat(40) + index);

/** Each call gets `array(Type, length)`, which makes its typed arrays, and `over(array, Type, length)`, which makes views. */
const CALLS = {
  "a column beside a plain array": (array) => pair.encode({ a: array(Uint8Array, ROWS), b: list(ROWS) }),
  "columns as targets": (array) =>
    pair.decodeInto(array(Uint8Array, 5 * ROWS), { a: array(Uint8Array, ROWS), b: array(Int32Array, ROWS) }),
  "wide rows as a target": (array) =>
    wide.encodeInto({ a: array(Uint8Array, 99), name: names(99) }, array(Uint8Array, 99 * wide.size)),
  "a column of wide rows": (array) =>
    wide.decodeInto(wide.encode({ a: list(99), name: names(99) }), {
      a: array(Uint8Array, 99),
      name: Array(99),
    }),
  "a vector of records": (array) =>
    nested.decodeInto(array(Uint8Array, 10 * ROWS), { points: { x: array(Int16Array, 2 * ROWS) } }),
  "an overlay": (array) =>
    flags.encodeInto(
      { low: array(Uint8Array, ROWS), high: array(Uint8Array, ROWS) },
      array(Uint16Array, ROWS),
    ),
  "rows over their column": (array, over) => {
    const rows = array(Uint8Array, 5 * 20_000);
    return pair.decodeInto(rows, { b: over(rows, Int32Array, 20_000) });
  },
  "strided values over their source": (array, over) => {
    const rows = array(Uint8Array, 80_000);
    return strided(int16, 4).encodeInto(over(rows, Int16Array, 20_000), rows);
  },
  "lists of vectors": (array) =>
    [3, 40].map((length) =>
      vector(int16, length).encode([array(Int16Array, length), array(Int16Array, length)]),
    ),
  "single values": (array) => {
    const bytes = array(Uint8Array, 4000);
    const values = [
      [int32, 7],
      [cast(int16, Float32Array), 7],
      [text(200), names(1)[0]],
      [vector(int16, 2), [1, 2]],
      [vector(int16, 40), list(40)],
      [pair, { a: 1, b: 2 }],
    ];
    return values.map(([codec, value]) => [codec.write(bytes, 3, value), codec.read(bytes, 3)]);
  },
  "a range of bytes": (array) => int32.decode(array(Uint8Array, 999), { byteOffset: 3, count: 20 }),
  "in place": (array) => [
    int32.decodeInPlace(array(Uint8Array, 4 * ROWS)),
    int32.encodeInPlace(array(Int32Array, ROWS)),
  ],
  "box and unbox": (array) => [
    int16.box(array(Int16Array, 9)),
    float64.unbox(array(Int16Array, 9)),
    pair.box({ a: array(Uint8Array, 9), b: array(Int32Array, 9) }),
  ],
  "packed integers": (array) =>
    [5, 9001].map((rowLength) => {
      const options = { width: 9, rowLength };
      numwire.unpackIntegers(array(Uint8Array, 4 * rowLength), array(Uint16Array, 2 * rowLength), options);
      return numwire.packIntegers(array(Uint8Array, 2 * rowLength), options);
    }),
  "packed bits": (array) => {
    const field = array(Uint8Array, 99);
    field[0] = 1;
    return [
      numwire.packBits(array(Int16Array, 99)),
      numwire.unpackBits(field, 99),
      numwire.encodeBitField(field),
      numwire.decodeBitField(field),
    ];
  },
  deltas: (array) => {
    numwire.deltaEncode(array(Int16Array, 90_000), { channels: 3 });
    numwire.deltaDecode(array(Int16Array, 200_000), { channels: 100_000 });
  },
  "swaps, shuffles and transposes": (array) => {
    numwire.swapBytes(array(Int32Array, ROWS));
    numwire.shuffleBytes(array(Int32Array, ROWS), 4, array(Int32Array, ROWS));
    return numwire.transpose(array(Int32Array, ROWS), 3);
  },
  floats: (array) => {
    numwire.canonicalizeNaNs(array(Float32Array, ROWS));
    return [
      numwire.mismatch(array(Float64Array, 0), array(Float64Array, 9)),
      float32.encode(numwire.intBitsToFloats(array(Uint32Array, 9))),
    ];
  },
};

/** What a call returns, and what its arrays hold afterwards. */
function outcome(call, disguise) {
  const buffers = new Map();
  const over = (other, Type, length) => disguise(new Type(buffers.get(other), 0, length));
  function array(Type, length) {
    const { buffer } = randomBytes(length * Type.BYTES_PER_ELEMENT, buffers.size);
    const made = disguise(new Type(buffer));
    buffers.set(made, buffer);
    return made;
  }
  return JSON.stringify([
    call(array, over),
    [...buffers.values()].map((buffer) => new Uint8Array(buffer).join()),
  ]);
}

onEachBackend(() => {
  test.each(Object.entries(CALLS))("a subclass does as a plain typed array does: %s", (_name, call) => {
    expect(outcome(call, subclassed) === outcome(call, (array) => array)).toBe(true);
  });

  test("a subclass of Array is never constructed", () => {
    class Names extends Array {
      constructor(items) {
        super(...items);
      }
    }
    const columns = { a: list(99), name: names(99) };
    expect(wide.decode(wide.encode({ ...columns, name: new Names(columns.name) })).name).toEqual(
      columns.name,
    );
    expect(text(4).box(new Names(["a", "b"]))).toEqual(["a", "b"]);
  });
}, ["wasm", "js"]);
