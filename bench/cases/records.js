import { Parser } from "binary-parser";
import { bool, float64, int32, record, safeInt64 } from "numwire";
import { LOOP, sample, viewOf } from "./data.js";
import { decodeRows } from "./loops.js";

const ROWS = 1e6;
const work = "record.decode, 1M rows of 21 bytes";
const row = record({ time: safeInt64, value: float64, id: int32, flag: bool });

function sampleRows() {
  const id = sample(Int32Array, ROWS);
  const time = Float64Array.from(id, (offset) => 1.7e12 + offset);
  return row.encode({ time, value: sample(Float64Array, ROWS), id, flag: id.map((value) => value & 1) });
}

// Two races, or whoever ran after binary-parser would pay for collecting its million objects.
export const recordCases = [
  {
    work,
    setUp() {
      const bytes = sampleRows();
      const view = viewOf(bytes);
      return { ours: () => row.decode(bytes), rivals: { [LOOP]: () => decodeRows(view, ROWS) } };
    },
  },
  {
    work,
    targets: { "binary-parser": 5 },
    setUp() {
      const bytes = sampleRows();
      // Two words spare it a BigInt a row.
      const type = new Parser().int32be("high").uint32be("low").doublebe("value").int32be("id").uint8("flag");
      const parser = new Parser().array("rows", { type, length: ROWS });
      return {
        ours: () => row.decode(bytes),
        rivals: { "binary-parser": () => parser.parse(bytes) },
        unchecked: ["binary-parser"],
      };
    },
  },
];
