// Seeded inputs. A NaN is written as integer words, since an engine may alter one that passes through a number.

const { floor, imul, max, min } = Math;

/** A count that leaves a ragged end after any number of SIMD lanes. */
export const SHORT = 77;

/** A ragged count of values of `size` bytes that is more than the engine's chunk of 64 KiB. */
export const longCount = (size) => floor(65536 / size) + SHORT;

/** The same 32 well-mixed bits for the same index, in every engine. */
function randomWord(index) {
  const mixed = imul(index + 22, 0x9e3779b1);
  const again = imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return (again ^ (again >>> 13)) >>> 0;
}

const made = new Map();

/** Inputs are shared between calls, so a call that works in place takes a `copyOf` its input. */
function once(key, make) {
  if (!made.has(key)) made.set(key, make());
  return made.get(key);
}

function fill(array, valueAt) {
  for (let index = 0; index < array.length; index++) array[index] = valueAt(index);
  return array;
}

export const bytesOf = (view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
export const copyOf = (array) => new array.constructor(bytesOf(array).slice().buffer);

/** Random bytes. */
export function noise(length) {
  const make = () => new Uint8Array(fill(new Uint32Array((length + 3) >> 2), randomWord).buffer, 0, length);
  return once(`noise ${length}`, make);
}

/** Quiet and signalling NaNs of both signs, with payloads at the top and at the bottom. A double is [low, high]. */
const NANS = {
  4: [[0x7fc00000], [0xffc00000], [0x7fc12345], [0xffe54321], [0x7f800001], [0xffa12345], [0x7fffffff]],
  8: [
    [0, 0x7ff80000],
    [0, 0xfff80000],
    [0x6789abcd, 0x7ff92345],
    [0xffffffff, 0xffffffff],
    [1, 0x7ff00000],
    [0x6789abcd, 0xfff52345],
    [0, 0x7ff40000],
  ],
};

/** Makes every fifth value a NaN, and the last one too, which is in the ragged end. */
function withNaNs(floats) {
  const words = new Uint32Array(floats.buffer);
  const nans = NANS[floats.BYTES_PER_ELEMENT];
  const put = (index, nan) => words.set(nan, index * nan.length);
  for (let index = 0; index < floats.length; index += 5) put(index, nans[index % nans.length]);
  put(floats.length - 1, nans[5]);
  return floats;
}

const EDGES = [0, -0, Infinity, -Infinity, 5e-324, 1e-45, 6e-8, 65504, 65520, 3.4028235677973366e38, -1e300];

/** Edges, values that tie when they are rounded, and values with all their digits. */
function anyNumber(index) {
  if (index % 4 === 0) return EDGES[(index / 4) % EDGES.length];
  const word = randomWord(index) | 0;
  return index % 4 === 1 ? (word >> 19) / 2 : word / (1 + (randomWord(-index) >>> (index % 32)));
}

const SAFE = Number.MAX_SAFE_INTEGER;

/** The whole numbers that each typed array holds exactly, as far as a number can say. */
const WHOLE_RANGES = new Map([
  [Int8Array, [-0x80, 0x7f]],
  [Uint8Array, [0, 0xff]],
  [Uint8ClampedArray, [0, 0xff]],
  [Int16Array, [-0x8000, 0x7fff]],
  [Uint16Array, [0, 0xffff]],
  [Int32Array, [-0x80000000, 0x7fffffff]],
  [Uint32Array, [0, 0xffffffff]],
  [Float32Array, [-0x1000000, 0x1000000]],
  [Float64Array, [-SAFE, SAFE]],
  [BigInt64Array, [-SAFE, SAFE]],
  [BigUint64Array, [0, SAFE]],
]);

export const ARRAY_TYPES = [...WHOLE_RANGES.keys()];
export const isFloat = (Type) => Type === Float32Array || Type === Float64Array;
export const isBig = (Type) => Type === BigInt64Array || Type === BigUint64Array;

/** Any bits at all. Floats include NaNs. */
export function anyOf(Type, count) {
  if (isFloat(Type)) return valuesOf(Type, count, { hasNaNs: true });
  return new Type(noise(count * Type.BYTES_PER_ELEMENT).buffer, 0, count);
}

/** Values from `low` to `high`, both included, that `Type` can hold. Floats with no bounds are of every size. */
export function valuesOf(
  Type,
  count,
  { low = -Infinity, high = Infinity, isWhole = false, hasNaNs = false },
) {
  const from = max(low, WHOLE_RANGES.get(Type)[0]);
  const to = min(high, WHOLE_RANGES.get(Type)[1]);
  function inRange(index) {
    const share = index % 16 < 2 ? index % 16 : randomWord(index) / 0x100000000;
    const value = from * (1 - share) + to * share;
    if (isBig(Type)) return BigInt(floor(value));
    if (isWhole || !isFloat(Type)) return floor(value);
    return index % 2 ? value : floor(value * 2) / 2;
  }
  return once(`${Type.name} ${count} ${low} ${high} ${isWhole} ${hasNaNs}`, () => {
    const values = fill(new Type(count), isFloat(Type) && high === Infinity ? anyNumber : inRange);
    return isFloat(Type) && hasNaNs ? withNaNs(values) : values;
  });
}

/** Copies little-endian values of `size` bytes to an odd address, in the given byte order. */
export function inOrder(bytes, size, endian) {
  const moved = new Uint8Array(bytes.length + 1).subarray(1);
  if (endian !== "little") return fill(moved, (at) => bytes[at + size - 1 - 2 * (at % size)]);
  moved.set(bytes);
  return moved;
}
