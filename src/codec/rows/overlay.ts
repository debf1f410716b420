import { type BitField, mergeBits } from "../../kernels/bits.js";
import { repeated } from "../../kernels/kernel.js";
import { codecOf } from "../codec.js";
import { handleOf, numberTypeOf } from "../coder.js";
import {
  applyTo,
  CODEC_OPTIONS,
  JAVA_FORMAT,
  merge,
  orderOf,
  type Preference,
  parseOptions,
  swapOf,
} from "../options.js";
import type { AnyCodec, Options } from "../types.js";
import { type Field, fieldAt, nameOf } from "./fields.js";
import { fieldNames, type RecordCodec } from "./record.js";
import { RecordCoder } from "./record-coder.js";
import { type Placement, RowWriter } from "./row-writer.js";

const WHERE = "overlay";

/** Each field is a whole word whose other bits are 0, and adds its own to the row. Such narrow rows always go through the window. */
const merged: Placement = (kernels, { size }) => [...kernels, repeated(mergeBits(), size)];

function overlayCoder(fields: readonly Field[]): RecordCoder {
  const { size, alignment } = fields[0].coder;
  return new RecordCoder(
    WHERE,
    { fields, size, alignment, isOverlay: true },
    new RowWriter(fields, size, "zeroGaps", merged),
  );
}

function bitsOf(field: Field): BitField {
  const { coder } = field;
  const bitField = numberTypeOf(coder)?.bitField;
  if (bitField) return bitField;
  throw new TypeError(
    `${WHERE}: expected bits(…), or a cast of it, as field "${nameOf(field)}", got ${coder.name}`,
  );
}

function wordOf(field: Field, around: Preference): string {
  const { size } = field.coder;
  const isBigEndian = swapOf(applyTo(applyTo(JAVA_FORMAT, around), field.own));
  return size === 1 ? "a byte" : `a ${isBigEndian ? "big" : "little"}-endian word of ${size} bytes`;
}

function checkDisjoint(earlier: Field, field: Field, around: Preference): void {
  const names = `${WHERE}: fields "${nameOf(earlier)}" and "${nameOf(field)}"`;
  const [a, b] = [bitsOf(earlier), bitsOf(field)];
  const words = [wordOf(earlier, around), wordOf(field, around)];
  if (words[0] !== words[1])
    throw new TypeError(`${names} must share one word, but have ${words.join(" and ")}`);
  const shared = Math.max(a.start, b.start);
  if (shared < Math.min(a.start + a.width, b.start + b.width))
    throw new RangeError(`${names} both claim bit ${shared}`);
}

/**
 * A record whose fields share one word. Each is `bits`, or a `cast` of it, over words of one size and order. Bits
 * that are claimed twice are a RangeError, and those that no field claims are written as 0.
 *
 * @example
 * const nibbles = overlay({
 *   high: bits(uint8, { start: 4, width: 4 }),
 *   low: bits(uint8, { start: 0, width: 4 }),
 * });
 * console.log(nibbles.read(Uint8Array.of(0x45), 0)); // { high: 4, low: 5 }
 */
export function overlay<Row extends Readonly<Record<string, AnyCodec>>>(
  fields: Row,
  options?: Options,
): RecordCodec<Row> {
  const own = parseOptions(WHERE, options, CODEC_OPTIONS);
  const given = fieldNames(WHERE, fields).map((name, index) =>
    fieldAt(0, handleOf(WHERE, fields[name], `a codec as field "${name}"`), { name, index }),
  );
  if (given.length === 0) throw new TypeError(`${WHERE}: expected at least one field`);
  for (const [index, field] of given.entries()) {
    bitsOf(field);
    for (const earlier of given.slice(0, index)) checkDisjoint(earlier, field, own);
  }
  // If one field has an order of its own, all take it, so that no option of a call can part them.
  const order = given.reduce((found, field) => found || orderOf(field.own), 0);
  return codecOf({
    coder: overlayCoder(given.map((field) => ({ ...field, own: merge(order, field.own) }))),
    own,
  });
}
