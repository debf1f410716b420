import { type FieldPlan, Plan, type Use } from "../../engine/plan.js";
import { run } from "../../engine/run.js";
import { SCRATCH_BYTES } from "../../engine/tuning.js";
import { type Kernel, repeated } from "../../kernels/kernel.js";
import { scatter } from "../../kernels/rows.js";
import { bufferOf, bytesAt, copy, dataViewOf, isShared, typeOf } from "../../support/typed-array.js";
import { type Call, changedMeanwhile } from "../call.js";
import { type Coder, numberTypeOf, sliceOf } from "../coder.js";
import { applyTo, type Format } from "../options.js";
import type { Staging } from "../plain/staging.js";
import { borrowScratch, returnScratch } from "../scratch.js";
import { columnsOf, liesUnder, someColumn } from "./columns.js";
import { copyStrided } from "./copy-strided.js";
import { bytesIn, type Field, inField, writtenFields } from "./fields.js";
import { runWithPlainColumns } from "./plain-columns.js";
import { isWorthCopying, rowsPerPiece } from "./row-routes.js";
import { writeInGroups } from "./word-groups.js";

/** Adds to a field's kernels whatever takes its bytes to their place in rows of `stride` bytes. */
export type Placement = (kernels: Kernel[], coder: Coder, stride: number) => Kernel[];

const scattered: Placement = (kernels, { size, elements }, stride) => {
  const [last, rest] = [kernels[kernels.length - 1], kernels.slice(0, -1)];
  if (last && size === stride) return kernels;
  if (elements === 1 && last?.toRows) return [...rest, last.toRows(stride)];
  if (elements === 1 && last?.onlySwaps) return [...rest, scatter(size, stride, 1)];
  return [...kernels, scatter(size, stride, 0)];
};

type Gaps = Extract<Use, "zeroGaps" | "keepGaps">;

/** What was planned for a format and a kind of array for each field. */
interface Encoding {
  readonly format: Format;
  readonly kinds: readonly (string | undefined)[];
  /** Undefined if no field goes through the window. */
  readonly plan: Plan | undefined;
  /** Whether every field does. */
  readonly hasAllInWindow: boolean;
  /** How each field of the plan reads a plain array, if any of them has one. */
  readonly stagings: readonly (Staging | undefined)[] | undefined;
}

/** A record can meet any number of combinations, so only the latest are kept. */
const MAX_ENCODINGS = 16;

function isFor({ format, kinds }: Encoding, wanted: Format, columns: readonly unknown[]): boolean {
  for (let index = 0; index < kinds.length; index++)
    if (kinds[index] !== typeOf(columns[index])) return false;
  return format === wanted;
}

/**
 * Encodes columns to rows of `rowSize` bytes. Fields of numbers go through the window together. The rest go field by
 * field, each through its own coder: text, vectors in plain arrays, nested rows that are not flat, and all of very wide rows.
 */
export class RowWriter {
  readonly #fields: readonly Field[];
  readonly #rowSize: number;
  readonly #outerFields: readonly Field[];
  readonly #gaps: Gaps;
  readonly #hasGaps: boolean;
  readonly #placement: Placement;
  readonly #encodings: Encoding[] = [];
  /** For a nested record that is given row objects, and so has no columns to stand among the row's own. */
  #unflattened: RowWriter | undefined;

  /** With `flattens`, the fields of nested records go through the window as the row's own do. */
  constructor(fields: readonly Field[], rowSize: number, gaps: Gaps, placement = scattered, flattens = true) {
    const flat = flattens ? writtenFields(fields) : fields;
    // A nested record's own padding is written as zeros, unlike gaps that are kept, so a padded one stays one field.
    this.#fields = gaps === "keepGaps" && bytesIn(flat) < bytesIn(fields) ? fields : flat;
    this.#outerFields = fields;
    this.#rowSize = rowSize;
    this.#gaps = gaps;
    this.#hasGaps = bytesIn(this.#fields) < rowSize;
    this.#placement = placement;
  }

  encode(call: Call, values: unknown, bytes: ArrayBufferView, count: number): void {
    const columns = columnsOf(values, this.#fields);
    if (!columns) {
      this.#unflattened ??= new RowWriter(this.#outerFields, this.#rowSize, this.#gaps, scattered, false);
      this.#unflattened.encode(call, values, bytes, count);
      return;
    }
    const encoding = this.#encodingFor(call.format, columns);
    // Gaps that another thread may be writing must not be copied back.
    const plan = this.#gaps === "keepGaps" && isShared(bufferOf(bytes)) ? undefined : encoding.plan;
    const hasAllInWindow = plan !== undefined && encoding.hasAllInWindow;
    const { stagings } = encoding;
    // One chunk is read whole before any of it is written.
    const mayOverlapFreely = hasAllInWindow && !stagings && count <= plan.rowsPerChunk;
    if (!mayOverlapFreely && count > 0 && someColumn(this.#fields, columns, liesUnder(bytes))) {
      this.#encodeOverSource(call, values, bytes, count);
      return;
    }
    let valid = count;
    if (plan && stagings) valid = runWithPlainColumns(plan, this.#fields, stagings, bytes, columns, count);
    else if (plan) valid = run(plan, bytes, columns, 0, count);
    if (valid < count) this.#reject(call, columns, valid);
    if (!hasAllInWindow) this.#encodeByField(call, columns, bytes, count, plan);
  }

  #encodingFor(format: Format, columns: readonly unknown[]): Encoding {
    const known = this.#encodings;
    for (let index = 0; index < known.length; index++)
      if (isFor(known[index], format, columns)) return known[index];
    if (known.unshift(this.#plan(format, columns.map(typeOf))) > MAX_ENCODINGS) known.pop();
    return known[0];
  }

  #plan(format: Format, kinds: Encoding["kinds"]): Encoding {
    const stagings = this.#fields.map(({ coder }, index) =>
      kinds[index] ? undefined : numberTypeOf(coder)?.staging,
    );
    const sources = kinds.map((kind, index) => kind ?? stagings[index]?.kind);
    if (!isWorthCopying(this.#fields, sources, this.#rowSize))
      return { format, kinds, plan: undefined, hasAllInWindow: false, stagings: undefined };
    const dense = this.#fields.map(({ coder, own }, index) => {
      const from = sources[index];
      const kernels = from ? coder.numbers?.encoder(applyTo(format, own), from) : undefined;
      return kernels?.map((kernel) => repeated(kernel, coder.elements));
    });
    const fields = this.#fields.map(({ coder, offset }, index): FieldPlan | undefined => {
      const kernels = dense[index];
      return kernels && { offset, kernels: this.#placement(kernels, coder, this.#rowSize) };
    });
    writeInGroups(fields, this.#fields, dense, this.#rowSize);
    const hasAllInWindow = fields.every(Boolean);
    // Whatever the window held before must not reach the places of the other fields.
    const fills = hasAllInWindow && !this.#hasGaps && this.#placement === scattered;
    return {
      format,
      kinds,
      plan: new Plan(fields, this.#rowSize, fills ? "fill" : this.#gaps),
      hasAllInWindow,
      stagings: stagings.some(Boolean) ? stagings : undefined,
    };
  }

  /** Encodes to new memory first, so that no column changes before it is read. */
  #encodeOverSource(call: Call, values: unknown, bytes: ArrayBufferView, count: number): void {
    // Gaps that stay as they are may be of any length, so the new memory has none.
    const size = this.#gaps === "keepGaps" ? bytesIn(this.#fields) : this.#rowSize;
    const rows = new Uint8Array(count * size);
    if (size === this.#rowSize) {
      this.encode(call, values, rows, count);
      copy(rows, bytesAt(bytes, 0, rows.length));
      return;
    }
    new RowWriter(this.#outerFields, size, "zeroGaps").encode(call, values, rows, count);
    const target = { view: dataViewOf(bytes), start: 0, stride: this.#rowSize };
    copyStrided({ view: dataViewOf(rows), start: 0, stride: size }, target, size, count);
  }

  /** For the fields that `plan` left out: a piece of rows at a time, each is encoded alone and then put in its place. */
  #encodeByField(
    call: Call,
    columns: readonly unknown[],
    bytes: ArrayBufferView,
    count: number,
    plan: Plan | undefined,
  ): void {
    const stride = this.#rowSize;
    const view = dataViewOf(bytes);
    const scratch = borrowScratch();
    const encoded = scratch.as("Uint8Array");
    const step = rowsPerPiece(this.#fields.filter((_, index) => !plan?.fields[index]));
    for (let first = 0; first < count; first += step) {
      const length = Math.min(step, count - first);
      if (!plan && this.#hasGaps && this.#gaps === "zeroGaps")
        bytesAt(bytes, first * stride, length * stride).fill(0);
      for (let index = 0; index < columns.length; index++) {
        if (plan?.fields[index]) continue;
        const field = this.#fields[index];
        const { size } = field.coder;
        const at = first * stride + field.offset;
        const isOversized = size > SCRATCH_BYTES;
        const piece =
          length < count ? sliceOf(field.coder, columns[index], first, first + length) : columns[index];
        field.coder.encode(
          inField(call, field, first),
          piece,
          isOversized ? bytesAt(bytes, at, size) : encoded,
          length,
        );
        if (!isOversized)
          copyStrided(
            { view: scratch.view, start: 0, stride: size },
            { view, start: at, stride },
            size,
            length,
          );
      }
    }
    returnScratch(scratch);
  }

  /** Has each field encode the bad row alone, so that the one at fault throws its own error. */
  #reject(call: Call, columns: readonly unknown[], row: number): never {
    for (const [index, field] of this.#fields.entries()) {
      const value = sliceOf(field.coder, columns[index], row, row + 1);
      field.coder.encode(inField(call, field, row), value, new Uint8Array(field.coder.size), 1);
    }
    throw changedMeanwhile(call);
  }
}
