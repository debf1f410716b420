import { countValues } from "../codec/lengths.js";
import { isFloat, sizeOf } from "../codec/numbers/kinds.js";
import { checkOptions } from "../codec/options.js";
import type { IntegerArray } from "../codec/types.js";
import { linker, workspaceFor } from "../engine/backend.js";
import { CHUNK_BYTES } from "../engine/tuning.js";
import { COLUMN, Pane, ROWS } from "../engine/window.js";
import { differences, runningSums } from "../kernels/deltas.js";
import { checkInteger, wrongType } from "../support/check.js";
import { typeOf } from "../support/typed-array.js";

export interface DeltaOptions {
  /** Each value is compared with the one this many before it; 1 by default. */
  channels?: number | undefined;
  /** Each row of this many values starts afresh; by default all are one row. */
  rowLength?: number | undefined;
}

const DELTA_OPTIONS = ["channels", "rowLength"];

const link = /* @__PURE__ */ linker([runningSums, differences], (workspace) => ({
  input: new Pane(workspace.buffer, ROWS),
  output: new Pane(workspace.buffer, COLUMN),
  sums: workspace.bind(runningSums),
  subtract: workspace.bind(differences),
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
  const { input, output, sums, subtract } = link(workspaceFor(end));
  const kernel = isSum ? sums : subtract;
  if (rowBytes <= CHUNK_BYTES) {
    const step = CHUNK_BYTES - (CHUNK_BYTES % rowBytes);
    for (let start = 0; start < end; start += step) {
      const length = Math.min(step, end - start);
      input.load(array, start, length);
      kernel(size, distance, rowBytes, ROWS, COLUMN, length);
      output.store(array, start, length);
    }
    return;
  }
  // Each chunk of a long row begins with the values that its first are compared with, and leaves those as they are.
  // Sums need them summed already, and differences need them untouched, so the two go in opposite orders.
  const chunks = Math.ceil((rowBytes - distance) / CHUNK_BYTES);
  for (let row = 0; row < end; row += rowBytes) {
    for (let index = 0; index < chunks; index++) {
      const start = row + distance + (isSum ? index : chunks - 1 - index) * CHUNK_BYTES;
      const length = Math.min(CHUNK_BYTES, row + rowBytes - start);
      const earlier = Math.min(distance, length);
      // The kernels take whole pixels, so what lies after a ragged end is converted too, and dropped.
      const whole = earlier + Math.ceil(length / earlier) * earlier;
      input.load(array, start - distance, earlier);
      input.load(array, start, length, earlier);
      kernel(size, earlier, whole, ROWS, COLUMN, whole);
      output.store(array, start, length, earlier);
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
