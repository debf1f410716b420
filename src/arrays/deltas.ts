import { countValues } from "../codec/lengths.js";
import { isFloat, sizeOf } from "../codec/numbers/kinds.js";
import { checkOptions } from "../codec/options.js";
import type { IntegerArray } from "../codec/types.js";
import { memoryFor } from "../engine/backend.js";
import { perMemory } from "../engine/memory.js";
import { CHUNK_BYTES } from "../engine/tuning.js";
import { COLUMN, PANE_BYTES, Pane, ROWS } from "../engine/window.js";
import { differences, runningSums } from "../kernels/deltas.js";
import { checkInteger, wrongType } from "../support/check.js";
import { dataViewOf, typeOf } from "../support/typed-array.js";

export interface DeltaOptions {
  /** Each value is compared with the one this many before it; 1 by default. */
  channels?: number | undefined;
  /** Each row of this many values starts afresh; by default all are one row. */
  rowLength?: number | undefined;
}

const DELTA_OPTIONS = ["channels", "rowLength"];

const link = /* @__PURE__ */ perMemory((memory) => ({
  input: new Pane(memory.buffer, ROWS),
  output: new Pane(memory.buffer, COLUMN),
  sums: memory.bind(runningSums),
  subtract: memory.bind(differences),
}));

/** Everything here is in bytes. A value is compared with the one `distance` before it. */
function convertRows(
  array: IntegerArray,
  isSum: boolean,
  size: number,
  distance: number,
  rowBytes: number,
  end: number,
): void {
  if (distance > PANE_BYTES / 2) {
    // No chunk holds two values that far apart, but a twin works where they lie.
    (isSum ? runningSums : differences).twin(dataViewOf(array), size, distance, rowBytes, 0, 0, end);
    return;
  }
  const { input, output, sums, subtract } = link(memoryFor(end));
  const convertChunk = (start: number, length: number, chunkRowBytes: number): void => {
    input.load(array, start, length);
    (isSum ? sums : subtract)(size, distance, chunkRowBytes, ROWS, COLUMN, length);
    output.store(array, start, length);
  };
  if (rowBytes <= CHUNK_BYTES) {
    const step = CHUNK_BYTES - (CHUNK_BYTES % rowBytes);
    for (let start = 0; start < end; start += step)
      convertChunk(start, Math.min(step, end - start), rowBytes);
    return;
  }
  // Each chunk of a long row begins with the last values of the one before, which it leaves as they are. Sums need
  // those summed already, and differences need them untouched, so the two go in opposite orders.
  const step = Math.ceil(CHUNK_BYTES / distance) * distance;
  const chunks = Math.ceil((rowBytes - distance) / step);
  for (let row = 0; row < end; row += rowBytes) {
    for (let index = 0; index < chunks; index++) {
      const start = (isSum ? index : chunks - 1 - index) * step;
      const length = Math.min(step + distance, rowBytes - start);
      convertChunk(row + start, length, length);
    }
  }
}

function applyDeltas(where: string, isSum: boolean, array: IntegerArray, options: unknown = {}): void {
  const kind = typeOf(array);
  if (!kind || isFloat(kind)) throw wrongType(where, "a typed array of integers", array);
  const length = countValues(where, array);
  const { channels: givenChannels = 1, rowLength: givenLength } = checkOptions(where, options, DELTA_OPTIONS);
  const channels = checkInteger(where, "channels", givenChannels, 1);
  const rowLength = givenLength === undefined ? length : checkInteger(where, "rowLength", givenLength, 1);
  if (rowLength % channels)
    throw new RangeError(`${where}: a row of ${rowLength} values is not a multiple of ${channels} channels`);
  if (length === 0) return;
  if (length % rowLength)
    throw new RangeError(`${where}: ${length} values is not a multiple of rowLength ${rowLength}`);
  const size = sizeOf(kind);
  convertRows(array, isSum, size, channels * size, rowLength * size, length * size);
}

/**
 * Replaces each value by its difference from the one `channels` before it, wrapping around, and returns `array`.
 * Rows and channels that do not divide evenly are a RangeError.
 *
 * @example
 * console.log(deltaEncode(Int16Array.of(100, 101, 103))); // Int16Array(3) [ 100, 1, 2 ]
 */
export function deltaEncode<Integers extends IntegerArray>(
  array: Integers,
  options?: DeltaOptions,
): Integers {
  applyDeltas("deltaEncode", false, array, options);
  return array;
}

/**
 * Undoes `deltaEncode`, in place: a running sum.
 *
 * @example
 * const stereo = Int16Array.of(100, 200, 1, -1);
 * console.log(deltaDecode(stereo, { channels: 2 })); // Int16Array(4) [ 100, 200, 101, 199 ]
 */
export function deltaDecode<Integers extends IntegerArray>(
  array: Integers,
  options?: DeltaOptions,
): Integers {
  applyDeltas("deltaDecode", true, array, options);
  return array;
}
