// For each function that makes a kernel: its random settings, and the values that it should mostly be given.

import fc from "fast-check";
import { E4M3, E5M2 } from "../../src/kernels/float8.ts";
import { A_LAW, MU_LAW } from "../../src/kernels/g711.ts";
import { rangeOfBits } from "../../src/kernels/integers.ts";
import { randomValues, randomWire } from "../support/reference.ts";

const flag = fc.nat(1);
const truth = fc.boolean();
const nan = fc.nat(2);
const among = fc.constantFrom;
const between = (min, max) => fc.integer({ min, max });
const none = fc.constant([]);

const scales = among(1, -0.01, 3, 2 ** -15, 1 / 255, -(2 ** 7), 1e200);
const scaling = fc.record({
  scale: scales,
  offset: among(0, -0, 1, -7.3),
  missing: among(Number.NaN, Number.NaN, 0, 7),
});
const integers = fc.record({ size: between(1, 4), signed: truth, swap: flag });
const gap = among(0, 0, 1, 2, 3, 4, 6, 7, 30);
const missingLong = among(undefined, 0n, 2n ** 63n - 1n);
const packing = (least) =>
  fc.record({ width: between(least, 32), signed: truth, msbFirst: flag, rowLength: among(0, 0, 1, 5, 19) });

const rowField = fc
  .tuple(among(1, 2, 3, 4, 5, 8, 12, 16, 36), gap, flag)
  .map(([size, extra, swap]) => [size, size + extra, [2, 4, 8].includes(size) ? swap : 0]);

const bitField = fc
  .tuple(among(1, 2, 4, 8), flag, fc.nat(), fc.nat(), truth)
  .map(([size, swap, first, second, signed]) => {
    const start = first % (8 * size);
    return [size, swap, { start, width: 1 + (second % Math.min(8 * size - start, 53)), signed }];
  });

const rangeWithout = (missing, [min, max]) => [min + (missing === min), max];

const small = (count, seed) => randomValues("int8", count, seed).map((value) => value % 100);
const ARRAYS = { 1: Int8Array, 2: Int16Array, 4: Int32Array };
const naturals = (size, count, seed, limit) =>
  size === 8
    ? BigInt64Array.from(small(count, seed), (value) => BigInt(Math.abs(value) % limit))
    : ARRAYS[size].from(small(count, seed), (value) => Math.abs(value) % limit);
const smallDoubles = (_settings, count, seed) => Float64Array.from(small(count, seed));
const halves = (_settings, count, seed) => Float64Array.from(small(count, seed), (value) => value / 2);

/** `good` makes values that a kernel which can fail gets past. */
export const SETTINGS = {
  canonicalize32: { settings: fc.tuple(flag, between(1, 2)) },
  canonicalize64: { settings: fc.tuple(flag, between(1, 2)) },
  checkSign: { settings: none, good: (_, count, seed) => naturals(8, count, seed, 100) },
  decodeBfloat16: { settings: fc.tuple(flag) },
  decodeFloat8: { settings: fc.tuple(among(E4M3, E5M2)) },
  decodeFloat16: { settings: fc.tuple(flag) },
  decodeG711: { settings: fc.tuple(among(MU_LAW, A_LAW)) },
  decodeInt24: { settings: fc.tuple(flag, truth) },
  decodeSafeInt64: {
    settings: fc.tuple(flag),
    good: ([swap], count, seed) => randomWire("safeInt64", count, { endian: swap ? "big" : "little" }, seed),
  },
  decodeSortable: { settings: none },
  doubleToInt32: { settings: fc.tuple(fc.tuple(between(-130, -90), between(90, 130))), good: smallDoubles },
  doubleToOddFloat32: { settings: none },
  doubleToFloat32: { settings: none },
  encodeBfloat16: { settings: fc.tuple(flag, nan) },
  encodeFloat8: {
    settings: fc.tuple(among(E4M3, E5M2), nan, truth),
    good: (_, count, seed) => Float32Array.from(small(count, seed), (value) => value / 2 ** (seed % 16)),
  },
  encodeFloat16: { settings: fc.tuple(flag, nan) },
  encodeG711: { settings: fc.tuple(among(MU_LAW, A_LAW)) },
  encodeInt24: { settings: fc.tuple(flag) },
  encodeSafeInt64: {
    settings: fc.tuple(flag),
    good: (_, count, seed) => randomValues("safeInt64", count, seed),
  },
  encodeSortable: { settings: none },
  extractBits: { settings: bitField },
  gather: { settings: rowField },
  integerToDouble: { settings: fc.tuple(among(1, 2, 4), truth) },
  integerToFloat32: { settings: among([1, false], [1, true], [2, false], [2, true], [4, true]) },
  nanToMissing: {
    settings: between(90, 110).map((missing) => [missing, [missing - (missing % 3), missing]]),
    good: smallDoubles,
  },
  mergeBits: { settings: none },
  normalizeBools: { settings: none },
  packBits: { settings: fc.tuple(flag) },
  packIntegers: {
    settings: fc
      .tuple(packing(1), between(1, 2))
      .map(([layout, size]) => [layout, layout.width > 16 ? 4 : size]),
    good: ([{ width, signed }, size], count, seed) => naturals(size, count, seed, 2 ** (width - signed)),
  },
  placeBits: {
    settings: bitField,
    good: ([size, , { width, signed }], count, seed) => naturals(size, count, seed, 2 ** (width - signed)),
  },
  quantize: {
    settings: fc
      .tuple(among(4, 8), integers, scaling, truth, gap)
      .map(([floatSize, wire, linear, clamp, extra]) => [
        floatSize,
        wire,
        { ...linear, clamp, range: rangeWithout(linear.missing, rangeOfBits(8 * wire.size, wire.signed)) },
        wire.size + extra,
      ]),
    good: ([floatSize, , { scale, offset }], count, seed) =>
      (floatSize === 4 ? Float32Array : Float64Array).from(
        small(count, seed),
        (value) => (8 + Math.abs(value) / 4) * scale + offset,
      ),
  },
  resizeIntegers: {
    settings: fc
      .tuple(
        among([1, false], [1, true], [2, false], [2, true], [4, true]),
        among(1, 2, 4),
        fc.tuple(between(-130, 0), between(90, 70_000)),
      )
      .map(([from, ...rest]) => [...from, ...rest]),
    good: ([size], count, seed) => naturals(size, count, seed, 90),
  },
  roundAndClamp: { settings: fc.tuple(among([-30, 29], [-Infinity, Infinity])), good: halves },
  quantizeLongs: {
    settings: fc.tuple(truth, flag, scaling, truth, among(undefined, 0n, 49n, 2n ** 63n - 1n)),
    good: (_, count, seed) => halves(_, count, seed).map((value) => value * 2 ** (seed % 3 ? seed % 64 : 0)),
  },
  scaleDoubles: { settings: fc.tuple(scaling), good: smallDoubles },
  scaleField: {
    settings: fc
      .tuple(integers, truth, scaling, among(4, 8), gap)
      .map(([raw, isFloat32, linear, floatSize, extra]) => [
        { ...raw, isFloat32: isFloat32 && raw.size === 4 },
        linear,
        floatSize,
        raw.size + extra,
      ]),
  },
  scaleLongs: {
    settings: fc
      .tuple(truth, scaling, missingLong)
      .map((given) => [...given, given[2] === undefined ? undefined : 49n]),
    good: (_, count, seed) => naturals(8, count, seed, 100),
  },
  scatter: { settings: rowField },
  float32ToDouble: { settings: none },
  swapDoubles: { settings: none },
  swapEach: { settings: fc.tuple(among(2, 4, 8)) },
  toFlags: { settings: fc.tuple(truth) },
  unpackBits: { settings: fc.tuple(flag) },
  unpackIntegers: {
    settings: fc.tuple(packing(1), among(1, 2, 4, 8)).filter(([{ width }, size]) => width <= 8 * size),
  },
  unscale: { settings: fc.tuple(scaling) },
};
