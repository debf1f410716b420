// The loops that numwire is timed against. Each is written out for the current settings, with plain calls and with
// constants, as someone would write it by hand for one format. A loop that looked its settings up would be slower.

import * as numwire from "numwire";
import { literal } from "./call.js";
import { hasGaps, sizeOf, valueCodec } from "./types.js";

/** The types that JavaScript reads itself, as they are spelt in the names of DataView's methods and typed arrays. */
const BUILT_IN = {
  uint8: "Uint8",
  int8: "Int8",
  uint16: "Uint16",
  int16: "Int16",
  uint32: "Uint32",
  int32: "Int32",
  uint64: "BigUint64",
  int64: "BigInt64",
  float32: "Float32",
  float64: "Float64",
};

const times = (stride) => (stride === 1 ? "i" : `i * ${stride}`);

/** Each way to read raw value `i`: the line that prepares it, and the expression. */
function readsOf({ type, endian, stride }) {
  const [size, at, little] = [sizeOf(type), times(stride), endian === "little"];
  const view = "const view = new DataView(buffer);";
  if (size === 3) {
    const [high, low] = little ? [`${at} + 2`, `${at}, true`] : [at, `${at} + 1`];
    return [
      [view, `(view.get${type === "int24" ? "Int8" : "Uint8"}(${high}) << 16) | view.getUint16(${low})`],
    ];
  }
  const name = BUILT_IN[type] ?? `Uint${8 * size}`;
  const reads = [[view, `view.get${name}(${at}${little && size > 1 ? ", true" : ""})`]];
  if ((little || size === 1) && stride % size === 0)
    reads.push([`const source = new ${name}Array(buffer);`, `source[${times(stride / size)}]`]);
  return reads;
}

const needsTable = (type) => !BUILT_IN[type] && sizeOf(type) <= 2;

/** The statements that turn `raw` into `values[i]`. */
function storeOf({ type, transform }) {
  if (needsTable(type))
    return ["values[i] = table[raw]; // made beforehand, with a value for each bit pattern"];
  if (!transform) return ["values[i] = raw;"];
  const { scale, offset, missing } = transform;
  const isLong = type.endsWith("int64");
  const value = `${isLong ? "Number(raw)" : "raw"}${scale ? ` * ${scale}` : ""}${offset ? ` + ${offset}` : ""}`;
  if (missing === undefined) return [`values[i] = ${value};`];
  const mark = isLong ? BigInt(missing) : type === "float32" ? Math.fround(missing) : missing;
  return [`if (raw === ${literal(mark)}) values[i] = NaN;`, `else values[i] = ${value};`];
}

function tableFor(settings) {
  const size = sizeOf(settings.type);
  const patterns = Array.from({ length: 256 ** size }, (_, index) => index);
  return valueCodec(settings).decode(numwire[`uint${8 * size}`].encode(patterns));
}

/** Whether the bytes are already those of a typed array. */
export function needsNoConversion(settings) {
  const { type, endian, transform } = settings;
  return type in BUILT_IN && !transform && !hasGaps(settings) && (endian === "little" || sizeOf(type) === 1);
}

/** The loops worth trying, each with its `source`. `run(buffer, values)` fills `values` from the start of `buffer`. */
export function loopsFor(settings) {
  const { type } = settings;
  const sources = readsOf(settings).map(([prepare, read]) => {
    const body = [`const raw = ${read};`, ...storeOf(settings)].map((line) => `  ${line}`);
    return [prepare, "for (let i = 0; i < values.length; i++) {", ...body, "}"].join("\n");
  });
  if (needsNoConversion(settings)) sources.push(`values.set(new ${BUILT_IN[type]}Array(buffer));`);

  const table = needsTable(type) ? tableFor(settings) : undefined;
  return sources.map((source) => ({
    source,
    run: new Function("table", `return (buffer, values) => {\n${source}\n};`)(table),
  }));
}
