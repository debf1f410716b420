// Whatever short cut a kernel takes, cast gives the bits of its documented arithmetic in doubles.

import fc from "fast-check";
import * as numwire from "numwire";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { expectSameBytes, generator } from "../../support/bytes.ts";
import { REFERENCE, randomValues, referenceEncode } from "../../support/reference.ts";

const { cast, record, strided } = numwire;

const POWERS_OF_TWO = [1, -1, 2, 2 ** -7, 2 ** -15, -(2 ** -15), 2 ** -31];
/** Results that are subnormal, zero or infinite in a float32 or in a double, and scales that a float32 cannot hold. */
const EXTREMES = [2 ** -130, 2 ** -152, -(2 ** -160), 2 ** -1074, 2 ** 120, 2 ** 130, 2 ** 1020];
const FRACTIONS = [1 / 255, 1 / 127.5, 1 / 32_767, 1 / 65_535, 0.01, Math.fround(0.01), -1 / 255, -3.7, 3];
const SCALES = [undefined, ...POWERS_OF_TWO, ...EXTREMES, ...FRACTIONS];
const OFFSETS = [undefined, 0, -0, -1, -128, 2 ** 24 + 1, 0.5, 273.15];
const ENDIANS = ["big", "little"];
const FLOATS = [Float32Array, Float64Array];
const SMALL = ["int8", "uint8", "int16", "uint16"];
const WIDE = ["int24", "uint24", "int32", "uint32", "float32", "float64"];
const LAYOUTS = ["dense", 2, 3, 4, 5, "strided", "strided oddly"];
/** Every number of channels divides this. */
const FRAME = 60;

function rangeOf(name) {
  if (name.startsWith("float")) return undefined;
  const bits = 8 * REFERENCE[name].size;
  return name.startsWith("u") ? [0, 2 ** bits - 1] : [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
}

function decoded(raws, Type, { scale, offset, missing }) {
  const values = new Type(raws.length);
  const isLinear = scale !== undefined || offset !== undefined;
  const [times, plus] = [scale ?? 1, offset ?? 0];
  for (let index = 0; index < raws.length; index++) {
    const raw = raws[index];
    values[index] = raw === missing ? Number.NaN : isLinear ? raw * times + plus : raw;
  }
  return values;
}

const roundToEven = (value) => (Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value));

/** The raw value, or undefined if the value is refused. */
function encoded(value, name, range, { scale = 1, offset = 0, missing, clamp }) {
  if (Number.isNaN(value)) return missing ?? (range ? undefined : value);
  const exact = (value - offset) / scale;
  const raw = range ? roundToEven(exact) : name === "float32" ? Math.fround(exact) : exact;
  if (raw === missing && !(clamp && range?.includes(missing))) return undefined;
  if (raw === missing) return raw === range[0] ? raw + 1 : raw - 1;
  if (!range || (raw >= range[0] && raw <= range[1])) return raw;
  if (!clamp) return undefined;
  const [edge, inwards] = raw < range[0] ? [range[0], 1] : [range[1], -1];
  return edge === missing ? edge + inwards : edge;
}

const channelsOf = (codec, count) =>
  record(Object.fromEntries(Array.from({ length: count }, (_, at) => [`c${at}`, codec])));
const strideOf = (layout, size) => (layout === "strided" ? 2 * size : size + 3);

/** The same values with 0x5a in the gaps. */
function spread(bytes, size, stride) {
  const rows = new Uint8Array((bytes.length / size) * stride).fill(0x5a);
  for (let from = 0, to = 0; from < bytes.length; from += size, to += stride)
    for (let byte = 0; byte < size; byte++) rows[to + byte] = bytes[from + byte];
  return rows;
}

/** The columns that dense bytes decode to, read as one stream, as interleaved channels, or with gaps put in. */
function decodeAs(layout, codec, bytes, options) {
  if (layout === "dense") return [codec.decode(bytes, options)];
  if (typeof layout === "number") return Object.values(channelsOf(codec, layout).decode(bytes, options));
  const stride = strideOf(layout, codec.size);
  return [strided(codec, stride).decode(spread(bytes, codec.size, stride), options)];
}

function encodeAs(layout, codec, values, options) {
  if (layout === "dense") return codec.encode(values, options);
  if (typeof layout === "number") {
    const channel = (at) => [`c${at}`, values.filter((_, index) => index % layout === at)];
    const columns = Object.fromEntries(Array.from({ length: layout }, (_, at) => channel(at)));
    return channelsOf(codec, layout).encode(columns, options);
  }
  const stride = strideOf(layout, codec.size);
  const rows = new Uint8Array(values.length * stride);
  strided(codec, stride).encodeInto(values, rows, options);
  return rows.filter((_, at) => at % stride < codec.size);
}

const show = (value) => (Object.is(value, -0) ? "-0" : String(value));
const labelOf = (...parts) => parts.map((part) => fc.stringify(part)).join(" ");

/** Describes the first wrong value, if any. Zeros differ by sign, and all NaNs are alike. */
function firstWrong(columns, expected, raws) {
  for (const [channel, column] of columns.entries()) {
    if (column.constructor !== expected.constructor || column.length * columns.length !== expected.length)
      return `a ${column.constructor.name} of ${column.length}`;
    for (let row = 0, index = channel; row < column.length; row++, index += columns.length) {
      if (!Object.is(column[row], expected[index]))
        return `${show(raws[index])} at ${index} gave ${show(column[row])}, not ${show(expected[index])}`;
    }
  }
  return undefined;
}

const wiresOf = (name, raws) =>
  Object.fromEntries(ENDIANS.map((endian) => [endian, referenceEncode(name, raws, { endian })]));

/** Every value of a small type, and then some again up to a whole frame. */
function everyValue(name) {
  const [min, max] = rangeOf(name);
  const span = max - min + 1;
  const length = FRAME * Math.ceil(Math.max(span, 1000) / FRAME);
  const raws = REFERENCE[name].Type.from({ length }, (_, index) => min + (index % span));
  return { raws, wires: wiresOf(name, raws), missings: [min, max, 0, 7] };
}

/** A float of `Type`, and the next one on each side. */
function withNeighbours(Type, value) {
  const floats = Type.of(value, value, value);
  const bits = new (Type === Float32Array ? Int32Array : BigInt64Array)(floats.buffer);
  bits[0]--;
  bits[2]++;
  return [...floats];
}

/** Values at and beside ties and the edges of the range, and far outside it. */
function hardValues(name, Type, { scale = 1, offset = 0, missing = 1 }, seed) {
  const [min, max] = rangeOf(name) ?? [-(2 ** 25), 2 ** 25];
  const next = generator(seed);
  const anywhere = Array.from({ length: 12 }, () => min + (next() % (max - min + 1)));
  const raws = [
    min,
    max,
    0,
    1,
    2,
    missing,
    2 ** 22,
    2 ** 23,
    2 ** 31,
    -(2 ** 31),
    2 ** 32,
    2 ** 51,
    ...anywhere,
  ];
  const near = raws.flatMap((raw) => [-1, -0.5, 0, 0.5, 1].map((step) => (raw + step) * scale + offset));
  const far = [0, Number.MIN_VALUE, 2 ** 52, 2 ** 63, 3e38, Number.MAX_VALUE, Number.POSITIVE_INFINITY];
  const values = [...near, ...far, ...far.map((value) => -value)].flatMap((value) =>
    withNeighbours(Type, value),
  );
  return [...values, Number.NaN];
}

const of = (choices) => fc.noBias(fc.constantFrom(...choices));
const seeds = fc.noBias(fc.nat());

function settingsOf(name) {
  const range = rangeOf(name);
  return fc.record({
    scale: fc.oneof(
      of(SCALES),
      of(SCALES),
      of([undefined, ...POWERS_OF_TWO]),
      fc.double({ min: 1e-9, max: 1e9, noNaN: true }),
    ),
    offset: fc.oneof(of(OFFSETS), of([undefined])),
    missing: fc.oneof(of([undefined]), of(range ? [...range, 7] : [-999])),
    clamp: of(range ? [false, true] : [false]),
  });
}

const EVERY_VALUE = Object.fromEntries(SMALL.map((name) => [name, everyValue(name)]));

function defineTests() {
  describe.each(FLOATS.map((Type) => [Type.name, Type]))("with a %s", (_name, Type) => {
    test.each(SMALL)("every %s decodes to the bits of the arithmetic in doubles", (name) => {
      const { raws, wires, missings } = EVERY_VALUE[name];
      const next = generator(Type.BYTES_PER_ELEMENT);
      const pick = (choices) => choices[next() % choices.length];
      const check = (settings, layouts) => {
        const [codec, expected] = [cast(numwire[name], Type, settings), decoded(raws, Type, settings)];
        for (const layout of layouts) {
          const endian = pick(ENDIANS);
          const wrong = firstWrong(decodeAs(layout, codec, wires[endian], { endian }), expected, raws);
          expect(wrong && `${labelOf(settings, layout, endian)}: ${wrong}`).toBeUndefined();
        }
      };
      for (const scale of SCALES) {
        check({ scale }, LAYOUTS);
        check({ scale, missing: pick(missings) }, ["dense", pick(LAYOUTS)]);
        for (const offset of OFFSETS.slice(1))
          check({ scale, offset, missing: pick([undefined, undefined, pick(missings)]) }, [
            pick(["dense", pick(LAYOUTS)]),
          ]);
      }
    });

    test.each(WIDE)("any %s decodes to the bits of the arithmetic in doubles", (name) => {
      const edges = [...(rangeOf(name) ?? [-0, -999, 2 ** -149]), 0, 1, 7, 2 ** 23 - 1];
      const raws = randomValues(name, 35 * FRAME);
      raws.set(
        edges.flatMap((edge) => new Array(5).fill(edge)),
        11,
      );
      const wires = wiresOf(name, raws);
      const property = fc.property(settingsOf(name), of(LAYOUTS), of(ENDIANS), (settings, layout, endian) => {
        const columns = decodeAs(layout, cast(numwire[name], Type, settings), wires[endian], { endian });
        expect(firstWrong(columns, decoded(raws, Type, settings), raws)).toBeUndefined();
      });
      fc.assert(property, { numRuns: 150 });
    });

    test.each(["uint8", "int16", "int24"])(
      "channels of %s with unlike settings each follow their own",
      (name) => {
        const raws = randomValues(name, 5 * FRAME);
        const wires = wiresOf(name, raws);
        const channels = fc.array(fc.tuple(settingsOf(name), of(ENDIANS)), { minLength: 2, maxLength: 5 });
        const property = fc.property(channels, (list) => {
          const fields = list.map(([settings, endian], at) => [
            `c${at}`,
            cast(numwire[name], Type, settings).with({ endian }),
          ]);
          const { size } = REFERENCE[name];
          const bytes = wires.big.map((_, at) => wires[list[Math.floor(at / size) % list.length][1]][at]);
          const columns = Object.values(record(Object.fromEntries(fields)).decode(bytes));
          for (const [at, [settings]] of list.entries()) {
            const own = raws.filter((_, index) => index % list.length === at);
            expect(firstWrong([columns[at]], decoded(own, Type, settings), own)).toBeUndefined();
          }
        });
        fc.assert(property, { numRuns: 30 });
      },
    );

    test.each(SMALL)("every tie between two values of %s encodes to the even one", (name) => {
      const { Type: Raw } = REFERENCE[name];
      const range = rangeOf(name);
      for (const settings of [
        {},
        { scale: 2 ** -15 },
        { scale: 1 / 255 },
        { scale: -0.01, offset: 273.15 },
      ]) {
        const { scale = 1, offset = 0 } = settings;
        const clamped = { ...settings, clamp: true };
        const values = Type.from(EVERY_VALUE[name].raws, (raw) => (raw + 0.5) * scale + offset);
        const expected = Raw.from(values, (value) => encoded(value, name, range, clamped));
        expectSameBytes(
          cast(numwire[name], Type, clamped).encode(values, { endian: "little" }),
          expected,
          labelOf(settings),
        );
      }
    });

    test.each([...SMALL, ...WIDE])(
      "hard values encode to %s as the arithmetic has it, or are refused by index",
      (name) => {
        const range = rangeOf(name);
        const property = fc.property(
          settingsOf(name),
          of(LAYOUTS),
          of(ENDIANS),
          seeds,
          (settings, layout, endian, seed) => {
            const codec = cast(numwire[name], Type, settings);
            const rawOf = (value) => encoded(value, name, range, settings);
            const hard = hardValues(name, Type, settings, seed);
            const [good, bad] = [true, false].map((isGood) =>
              hard.filter((value) => (rawOf(value) !== undefined) === isGood),
            );
            fc.pre(good.length > 0);
            const values = Type.from({ length: 7 * FRAME }, (_, index) => good[index % good.length]);
            const wire = referenceEncode(name, REFERENCE[name].Type.from(values, rawOf), { endian });
            expectSameBytes(encodeAs(layout, codec, values, { endian }), wire);

            const next = generator(seed);
            const channels = typeof layout === "number" ? layout : 1;
            for (let turn = 0; turn < Math.min(bad.length, 4); turn++) {
              const at = next() % values.length;
              const spoiled = values.slice().fill(bad.at(turn ? next() % bad.length : -1), at, at + 1);
              spoiled.fill(bad[0], at + FRAME, at + FRAME + 1);
              expect(() => encodeAs(layout, codec, spoiled, { endian })).toThrow(
                ` at index ${Math.floor(at / channels)} `,
              );
            }
          },
        );
        fc.assert(property, { numRuns: 40 });
      },
    );

    test.each([0, 1, 15, 16, 8191, 8192, 39_999])(
      "the first NaN of a long array is named, at index %i",
      (index) => {
        const values = new Type(40_000).fill(Number.NaN, index, index + 1).fill(Number.NaN, -1);
        for (const name of ["uint8", "int16", "int24", "uint32"]) {
          for (const clamp of [false, true]) {
            const call = () => cast(numwire[name], Type, { scale: 2 ** -7, clamp }).encode(values);
            expect(call).toThrow(RangeError);
            expect(call).toThrow(`NaN at index ${index} `);
          }
        }
      },
    );
  });
}

// `auto` has no arithmetic of its own.
onEachBackend(defineTests, ["wasm", "js"]);
