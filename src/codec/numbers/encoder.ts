import { Conversion } from "../../engine/conversion.js";
import { convert } from "../../engine/convert.js";
import { DIRECT_PLAIN_VALUES, SCRATCH_BYTES } from "../../engine/tuning.js";
import { bytesAt, dataViewOf, typeOf } from "../../support/typed-array.js";
import type { NumberType } from "../number-type.js";
import { type Format, nanOf, swapOf } from "../options.js";
import type { Staging } from "../plain/staging.js";
import { borrowScratch, returnScratch } from "../scratch.js";

type Encodable = Pick<NumberType, "size" | "staging" | "putPlain" | "encoder">;

/** Encodes any kind of array. It plans for each kind and format when it first meets them. */
export class ArrayEncoder {
  readonly #type: Encodable;
  /** The few that a program uses are quickest in a list. */
  readonly #known: { format: Format; from: string; conversion: Conversion }[] = [];

  constructor(type: Encodable) {
    this.#type = type;
  }

  conversionFor(format: Format, values: unknown): Conversion {
    const from = typeOf(values) ?? this.#type.staging.kind;
    const known = this.#known;
    for (let index = 0; index < known.length; index++)
      if (known[index].from === from && known[index].format === format) return known[index].conversion;
    const conversion = new Conversion(this.#type.encoder(format, from), this.#type.size);
    known.push({ format, from, conversion });
    return conversion;
  }

  /** Returns how many of the `count` rows came before the first bad one. */
  encode(format: Format, values: unknown, target: ArrayBufferView, count: number): number {
    if (typeOf(values))
      return convert(this.conversionFor(format, values), values as ArrayBufferView, target, count);
    const { putPlain, staging } = this.#type;
    if (putPlain && count >= DIRECT_PLAIN_VALUES)
      return putPlain(values as unknown[], dataViewOf(target), count, swapOf(format), nanOf(format));
    return convertPlain(this.conversionFor(format, values), staging, values as unknown[], target, count);
  }
}

/** Wasm cannot read a plain array, so each piece of one is copied to a typed array first. */
function convertPlain(
  conversion: Conversion,
  staging: Staging,
  values: unknown[],
  target: ArrayBufferView,
  count: number,
): number {
  const { rowSize, targetSize } = conversion;
  const scratch = borrowScratch();
  const staged = scratch.as(staging.kind);
  const step = Math.floor(SCRATCH_BYTES / rowSize);
  const rowLength = rowSize / staging.size;
  let done = 0;
  while (done < count) {
    const filled = staging.fill(values, done * rowLength, Math.min(step, count - done) * rowLength, staged);
    const room = done ? bytesAt(target, done * targetSize, step * targetSize) : target;
    const valid = convert(conversion, staged, room, Math.floor(filled / rowLength));
    done += valid;
    // The piece was the last, or has a bad value.
    if (valid < step) break;
  }
  returnScratch(scratch);
  return done;
}
