import { callOf, rejection } from "../codec/call.js";
import { sliceArray } from "../codec/coder.js";
import { countValues } from "../codec/lengths.js";
import { anIntegerIn } from "../codec/number-type.js";
import { ArrayEncoder } from "../codec/numbers/encoder.js";
import { stagingFor, toIntegers } from "../codec/numbers/from-arrays.js";
import { contains, isFloat, isSigned, sizeOf } from "../codec/numbers/kinds.js";
import { checkOptions } from "../codec/options.js";
import type { Bytes, IntegerArray, Values } from "../codec/types.js";
import { Conversion } from "../engine/conversion.js";
import { convert } from "../engine/convert.js";
import { unzeroed } from "../engine/host.js";
import { overlaps } from "../engine/overlap.js";
import { SCRATCH_BYTES } from "../engine/tuning.js";
import { type Range, rangeOfBits } from "../kernels/integers.js";
import { type Kernel, repeated } from "../kernels/kernel.js";
import { packIntegers as packKernel, unpackedSize } from "../kernels/pack.js";
import { type Packing, packedRowSize, unpackIntegers as unpackKernel } from "../kernels/unpack.js";
import { checkFlag, checkInteger, toView, wrongType } from "../support/check.js";
import { byteLengthOf, bytesAt, elementsAt, lengthOf, typeOf } from "../support/typed-array.js";
import { type BitOptions, checkBitOrder, requireBits } from "./bit-order.js";

export interface PackingOptions extends BitOptions {
  /** Bits per integer, from 0 to 32. With 0, every value is 0 and takes no bytes. */
  width: number;
  /** Two's complement; false by default. */
  signed?: boolean | undefined;
  /** Each row of this many values starts on a whole byte, as in TIFF and PNG. */
  rowLength?: number | undefined;
}

const PACKING_OPTIONS = ["width", "signed", "bitOrder", "rowLength"];

/** A row that may not fit a piece, as doubles, is converted by a call of its own. */
const hasLongRows = ({ rowLength }: Packing): boolean => rowLength * 8 > SCRATCH_BYTES;

/** A program can meet any number of row lengths, so only this many plans are kept. */
const MAX_PLANS = 256;

function parsePacking(where: string, options: unknown, count: number): Packing {
  if (options === undefined) throw wrongType(where, "options such as { width: 12 }", options);
  const {
    width: givenWidth,
    rowLength: givenLength,
    signed,
    bitOrder,
  } = checkOptions(where, options, PACKING_OPTIONS);
  const width = checkInteger(where, "width", givenWidth, 0, 32);
  const rowLength = givenLength === undefined ? 0 : checkInteger(where, "rowLength", givenLength, 1);
  if (rowLength && count % rowLength)
    throw new RangeError(`${where}: ${count} values is not a multiple of rowLength ${rowLength}`);
  return {
    width,
    signed: checkFlag(where, "signed", signed),
    msbFirst: checkBitOrder(where, bitOrder),
    // Rows that fill their bytes simply run on.
    rowLength: (rowLength * width) % 8 ? rowLength : 0,
  };
}

const rangeOf = ({ width, signed }: Packing): Range => (width ? rangeOfBits(width, signed) : [0, 0]);

const keyOf = ({ width, signed, msbFirst, rowLength }: Packing): number =>
  ((rowLength * 64 + width) * 2 + +signed) * 2 + msbFirst;

function keep<Value>(known: Map<number, Value>, key: number, value: Value): Value {
  if (known.size === MAX_PLANS) known.clear();
  known.set(key, value);
  return value;
}

const packers = /* @__PURE__ */ new Map<number, ArrayEncoder>();

function createPacker(packing: Packing): ArrayEncoder {
  const range = rangeOf(packing);
  function encoder(_format: number, from: string): Kernel[] {
    const size = unpackedSize(packing, from);
    // The kernel checks the range itself. It refuses a negative value too, unless that could be a large unsigned one.
    const signed = packing.signed || (isSigned(from) && packing.width < 8 * size);
    const resizing = size === 1 ? [] : toIntegers(from, size, rangeOfBits(8 * size, signed));
    return [...resizing.map((kernel) => repeated(kernel, packing.rowLength || 1)), packKernel(packing, size)];
  }
  return new ArrayEncoder({ size: 1, staging: stagingFor(range), encoder });
}

/** Returns how many values came before the first bad one. */
function pack(packing: Packing, values: Values, bytes: Uint8Array, count: number): number {
  const { rowLength } = packing;
  const key = keyOf(packing);
  const rows = count / (rowLength || 1);
  const packer = hasLongRows(packing)
    ? undefined
    : (packers.get(key) ?? keep(packers, key, createPacker(packing)));
  let row = packer?.encode(0, values, bytes, rows) ?? 0;
  if (!rowLength) return row;
  // Long rows go one by one, and so does a bad one, to find its bad value.
  for (const rowSize = packedRowSize(packing); row < rows; row++) {
    const part = sliceArray(values, row * rowLength, (row + 1) * rowLength);
    const valid = pack({ ...packing, rowLength: 0 }, part, bytes.subarray(row * rowSize), rowLength);
    if (valid < rowLength) return row * rowLength + valid;
  }
  return count;
}

/**
 * Integers of `width` bits with no gaps, as new bytes; unused bits are 0. One out of range is a RangeError.
 *
 * @example
 * const bytes = packIntegers([0xabc, 0x123], { width: 12 });
 * console.log(Array.from(bytes, (byte) => byte.toString(16))); // [ 'ab', 'c1', '23' ]
 */
export function packIntegers(values: Values, options: PackingOptions): Uint8Array<ArrayBuffer> {
  const where = "packIntegers";
  const count = countValues(where, values);
  const packing = parsePacking(where, options, count);
  const bytes = unzeroed(Uint8Array, Math.ceil((count / (packing.rowLength || 1)) * packedRowSize(packing)));
  const valid = pack(packing, values, bytes, count);
  if (valid === count) return bytes;
  throw rejection(callOf(where), valid, values[valid], anIntegerIn(rangeOf(packing)));
}

/** Each is for one kind of target, which it has checked. */
const unpackers = /* @__PURE__ */ new Map<number, { kind: string | undefined; conversion: Conversion }[]>();

function checkTarget(where: string, target: unknown, packing: Packing): number {
  const kind = typeOf(target);
  if (kind && !isFloat(kind) && contains(rangeOfBits(8 * sizeOf(kind), isSigned(kind)), rangeOf(packing)))
    return sizeOf(kind);
  throw wrongType(
    where,
    `an integer array that holds ${packing.signed ? "signed" : "unsigned"} ${packing.width}-bit values`,
    target,
  );
}

function unpackerFor(where: string, target: unknown, packing: Packing): Conversion {
  const key = keyOf(packing);
  const known = unpackers.get(key) ?? keep(unpackers, key, []);
  const kind = typeOf(target);
  for (let index = 0; index < known.length; index++)
    if (known[index].kind === kind) return known[index].conversion;
  const conversion = new Conversion([unpackKernel(packing, checkTarget(where, target, packing))]);
  known.push({ kind, conversion });
  return conversion;
}

function unpackLongRows(
  conversion: Conversion,
  packing: Packing,
  bytes: ArrayBufferView,
  target: IntegerArray,
): void {
  const { rowLength } = packing;
  const rowSize = packedRowSize(packing);
  const byteLength = (lengthOf(target) / rowLength) * rowSize;
  const source = overlaps(bytes, byteLength, target, byteLengthOf(target))
    ? bytesAt(bytes, 0, byteLength).slice()
    : bytes;
  for (let at = 0, start = 0; at < byteLength; at += rowSize, start += rowLength)
    convert(conversion, bytesAt(source, at, rowSize), elementsAt(target, start), rowLength);
}

/**
 * Fills `target` with integers of `width` bits, and returns it. Throws a TypeError if its type cannot hold
 * every such integer, and a RangeError if there are too few bytes.
 *
 * @example
 * const bytes = Uint8Array.of(0x00, 0x1f, 0xff);
 * console.log(unpackIntegers(bytes, new Uint16Array(2), { width: 12 })); // Uint16Array(2) [ 1, 4095 ]
 */
export function unpackIntegers<Target extends IntegerArray>(
  bytes: Bytes,
  target: Target,
  options: PackingOptions,
): Target {
  const where = "unpackIntegers";
  const count = typeOf(target) ? countValues(where, target) : 0;
  const packing = parsePacking(where, options, count);
  const isLong = hasLongRows(packing);
  const conversion = unpackerFor(where, target, isLong ? { ...packing, rowLength: 0 } : packing);
  const view = toView(where, bytes);
  const rows = count / (packing.rowLength || 1);
  requireBits(where, view, 8 * rows * packedRowSize(packing));
  if (packing.width === 0) bytesAt(target, 0, byteLengthOf(target)).fill(0);
  else if (isLong) unpackLongRows(conversion, packing, view, target);
  else convert(conversion, view, target, rows);
  return target;
}
