// The twin of quantize.ts. `quantizeEach` says what it does, and the other loops do it faster for ordinary values.

import { doubles, words } from "../support/words.js";
import type { Rounding, Scaling } from "./cast-settings.js";
import { type IntegerLayout, ROUNDER, shiftFor } from "./integers.js";
import type { Convert, Twin } from "./kernel.js";
import { moveValues } from "./rows.js";
import { at32, at64, bounded, float32s, float64s, TWIN_SCRATCH, twinOf, view } from "./twin-memory.js";

/** All that the twin needs to know. */
interface Settings extends Scaling {
  readonly floatSize: number;
  /** `missing` as an int32. With none it is any rare value, since a match only sends a round the slow way. */
  readonly missingInt32: number;
  readonly size: number;
  readonly stride: number;
  readonly swap: number;
  /** Brings a big-endian integer to the top of a word. */
  readonly shift: number;
  readonly min: number;
  readonly max: number;
  readonly clamp: boolean;
}

// The three loops below write integers with no gaps, from index `first` on, and return where they stopped. Each integer
// is written as a word, whose excess the next overwrites.

/** Awkward values come in company, so this many are taken the general way before the quick one is tried again. */
const GENERAL_RUN = 256;

/** What a value may become: itself, `min`, `max` or `missing`. A look-up has no branch for the CPU to guess wrongly. */
const choices = /* @__PURE__ */ new Int32Array(4);

/** Takes a run of any values. For one that it refuses, it returns `~index`. */
function quantizeEach(
  settings: Settings,
  source: number,
  target: number,
  first: number,
  count: number,
): number {
  const areDoubles = settings.floatSize === 8;
  const little = settings.swap === 0;
  const size = bounded(settings.size);
  const shift = settings.shift | 0;
  const scale = +settings.scale;
  const offset = +settings.offset;
  const lowest = settings.min + ROUNDER;
  const highest = settings.max + ROUNDER;
  const hasMissing = !Number.isNaN(settings.missing);
  const missing = settings.missingInt32 | 0;
  // A bit for each choice that is refused.
  const refused = (settings.clamp ? 0 : 0b0110) | (hasMissing ? 0 : 0b1000);
  choices[1] = settings.min;
  choices[2] = settings.max;
  choices[3] = missing;
  const end = Math.min(first + GENERAL_RUN, count);
  for (let index = first; index < end; index++) {
    const value = areDoubles
      ? float64s[bounded(at64(source) + index)]
      : float32s[bounded(at32(source) + index)];
    const rounded = (value - offset) / scale + ROUNDER;
    doubles[0] = rounded;
    choices[0] = words[0];
    const choice = +!(rounded >= lowest) + 2 * +!(rounded <= highest);
    const raw = choices[choice];
    if ((refused >> choice) & 1 || (hasMissing && ((raw ^ missing) | choice) === 0)) return ~index;
    view.setInt32(bounded(target + index * size), raw << shift, little);
  }
  return Math.max(first, end);
}

// These two stop at the first round with a value that needs more than rounding.

function roundFloat32s(
  settings: Settings,
  source: number,
  target: number,
  first: number,
  count: number,
): number {
  const little = settings.swap === 0;
  const size = bounded(settings.size);
  const shift = settings.shift | 0;
  const scale = +settings.scale;
  const offset = +settings.offset;
  const min = +settings.min;
  const max = +settings.max;
  const missingInt32 = settings.missingInt32 | 0;
  let index = first;
  for (let to = bounded(target + first * size); index < count; index += 4, to = bounded(to + 4 * size)) {
    const from = bounded(at32(source) + index);
    const a = (float32s[from] - offset) / scale + ROUNDER - ROUNDER;
    const b = (float32s[from + 1] - offset) / scale + ROUNDER - ROUNDER;
    const c = (float32s[from + 2] - offset) / scale + ROUNDER - ROUNDER;
    const d = (float32s[from + 3] - offset) / scale + ROUNDER - ROUNDER;
    if (!(a >= min && a <= max && b >= min && b <= max && c >= min && c <= max && d >= min && d <= max))
      break;
    if (
      (a | 0) === missingInt32 ||
      (b | 0) === missingInt32 ||
      (c | 0) === missingInt32 ||
      (d | 0) === missingInt32
    )
      break;
    view.setInt32(to, a << shift, little);
    view.setInt32(to + size, b << shift, little);
    view.setInt32(to + 2 * size, c << shift, little);
    view.setInt32(to + 3 * size, d << shift, little);
  }
  return index;
}

function roundDoubles(
  settings: Settings,
  source: number,
  target: number,
  first: number,
  count: number,
): number {
  const little = settings.swap === 0;
  const size = bounded(settings.size);
  const shift = settings.shift | 0;
  const scale = +settings.scale;
  const offset = +settings.offset;
  const min = +settings.min;
  const max = +settings.max;
  const missingInt32 = settings.missingInt32 | 0;
  let index = first;
  for (let to = bounded(target + first * size); index < count; index += 4, to = bounded(to + 4 * size)) {
    const from = bounded(at64(source) + index);
    const a = (float64s[from] - offset) / scale + ROUNDER - ROUNDER;
    const b = (float64s[from + 1] - offset) / scale + ROUNDER - ROUNDER;
    const c = (float64s[from + 2] - offset) / scale + ROUNDER - ROUNDER;
    const d = (float64s[from + 3] - offset) / scale + ROUNDER - ROUNDER;
    if (!(a >= min && a <= max && b >= min && b <= max && c >= min && c <= max && d >= min && d <= max))
      break;
    if (
      (a | 0) === missingInt32 ||
      (b | 0) === missingInt32 ||
      (c | 0) === missingInt32 ||
      (d | 0) === missingInt32
    )
      break;
    view.setInt32(to, a << shift, little);
    view.setInt32(to + size, b << shift, little);
    view.setInt32(to + 2 * size, c << shift, little);
    view.setInt32(to + 3 * size, d << shift, little);
  }
  return index;
}

/** Takes turns between the quick loop and the slow one. Integers with gaps between them are then moved into place. */
function quantizeAll(settings: Settings, source: number, target: number, count: number): number {
  const { floatSize, size, stride } = settings;
  const roundInRange = floatSize === 4 ? roundFloat32s : roundDoubles;
  const dense = stride === size ? target : TWIN_SCRATCH;
  let done = 0;
  while (done >= 0 && done < count)
    done = quantizeEach(settings, source, dense, roundInRange(settings, source, dense, done, count), count);
  if (dense !== target) moveValues(size, 0, size, stride, dense, target, count);
  return done < 0 ? ~done : count;
}

export function quantizeTwin(
  floatSize: number,
  { size, swap }: IntegerLayout,
  rounding: Rounding,
  stride: number,
): Twin<Convert> {
  const { scale, offset, missing, range, clamp } = rounding;
  const [min, max] = range;
  const missingInt32 = Number.isNaN(missing) ? 1 << 31 : missing | 0;
  const shift = swap ? shiftFor(size) : 0;
  return twinOf(quantizeAll, {
    floatSize,
    missingInt32,
    size,
    stride,
    swap,
    shift,
    scale,
    offset,
    min,
    max,
    missing,
    clamp,
  });
}
