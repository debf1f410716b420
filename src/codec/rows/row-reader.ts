import { type FieldPlan, Plan } from "../../engine/plan.js";
import { run } from "../../engine/run.js";
import { SCRATCH_BYTES } from "../../engine/tuning.js";
import { type Kernel, repeated } from "../../kernels/kernel.js";
import { gather } from "../../kernels/rows.js";
import { bytesAt, dataViewOf, elementsAt, type TypedArray } from "../../support/typed-array.js";
import { type Call, changedMeanwhile } from "../call.js";
import type { Coder } from "../coder.js";
import { applyTo, type Format } from "../options.js";
import { borrowScratch, returnScratch } from "../scratch.js";
import { columnsOf, liesOver, someColumn } from "./columns.js";
import { copyStrided } from "./copy-strided.js";
import { type Field, flatten, inField } from "./fields.js";
import { isWorthCopying, rowsPerPiece } from "./row-routes.js";
import { readInGroups } from "./word-groups.js";

/** Puts before a field's kernels whatever takes its bytes from their place in rows of `stride` bytes. */
function gathered(kernels: Kernel[], { size, elements }: Coder, stride: number): Kernel[] {
  const [first, ...rest] = kernels;
  if (first && size === stride) return kernels;
  if (elements === 1 && first?.fromRows) return [first.fromRows(stride), ...rest];
  if (elements === 1 && first?.onlySwaps) return [gather(size, stride, 1), ...rest];
  return [gather(size, stride, 0), ...kernels];
}

function planRows(fields: readonly Field[], format: Format, rowSize: number, readsAll: boolean): Plan {
  const dense = fields.map(({ coder, own }) =>
    coder.numbers?.decoder(applyTo(format, own)).map((kernel) => repeated(kernel, coder.elements)),
  );
  const plans = fields.map(({ coder, offset }, index): FieldPlan | undefined => {
    const kernels = dense[index];
    return kernels && { offset, kernels: gathered(kernels, coder, rowSize) };
  });
  if (readsAll) readInGroups(plans, fields, dense, rowSize);
  return new Plan(plans, rowSize, "read");
}

/**
 * Decodes rows of `rowSize` bytes to columns. Fields of numbers go through the window together. The rest go field by
 * field, each through its own coder: text, vectors of records, and all the fields of rows that are too wide to copy.
 */
export class RowReader {
  readonly #fields: readonly Field[];
  readonly #rowSize: number;
  readonly #hasOnlyNumbers: boolean;
  /** For each format, one for some of the fields, and one for all. */
  readonly #plans: Plan[] = [];

  constructor(fields: readonly Field[], rowSize: number) {
    this.#fields = flatten(fields, () => true);
    this.#rowSize = rowSize;
    this.#hasOnlyNumbers = this.#fields.every(({ coder }) => coder.numbers);
  }

  /** Decodes `count` rows into each column that is given, from index `start` on. */
  decode(call: Call, bytes: ArrayBufferView, target: unknown, count: number, start: number): void {
    if (count > 0) this.#decode(call, bytes, columnsOf(target, this.#fields) as unknown[], count, start);
  }

  #decode(
    call: Call,
    bytes: ArrayBufferView,
    columns: readonly unknown[],
    count: number,
    start: number,
  ): void {
    const plan = isWorthCopying(this.#fields, columns, this.#rowSize)
      ? this.#planFor(call.format, columns)
      : undefined;
    const hasAllInWindow = plan !== undefined && this.#hasOnlyNumbers;
    // One chunk is copied in before any column is written, so only a bad value could cost its source.
    const mayOverlapFreely = hasAllInWindow && count <= plan.rowsPerChunk && !plan.canFail;
    if (!mayOverlapFreely && someColumn(this.#fields, columns, liesOver(bytes))) {
      this.#decodeOverSource(call, bytes, columns, count, start);
      return;
    }
    const valid = plan ? run(plan, bytes, start ? this.#from(columns, start) : columns, 0, count) : count;
    if (valid < count) this.#reject(call, bytes, columns, valid);
    if (!hasAllInWindow)
      this.#decodeByField(call, bytes, plan ? this.#leftOut(columns, plan) : columns, count, start);
  }

  #planFor(format: Format, columns: readonly unknown[]): Plan {
    const readsAll = !columns.includes(undefined);
    const key = 2 * format + +readsAll;
    this.#plans[key] ??= planRows(this.#fields, format, this.#rowSize, readsAll);
    return this.#plans[key];
  }

  #from(columns: readonly unknown[], start: number): unknown[] {
    return this.#fields.map(
      ({ coder }, index) =>
        coder.numbers && columns[index] && elementsAt(columns[index] as TypedArray, start * coder.elements),
    );
  }

  #leftOut(columns: readonly unknown[], plan: Plan): unknown[] {
    return columns.map((column, index) => (plan.fields[index] ? undefined : column));
  }

  /** Works from a copy of the source. A bad value must leave the source as it is, so a dry run looks for one first. */
  #decodeOverSource(
    call: Call,
    bytes: ArrayBufferView,
    columns: readonly unknown[],
    count: number,
    start: number,
  ): void {
    const source = bytesAt(bytes, 0, count * this.#rowSize).slice();
    if (!this.#hasOnlyNumbers || this.#planFor(call.format, columns).canFail) {
      const spare = this.#fields.map(({ coder }, index) => columns[index] && coder.create(count));
      this.#decode(call, source, spare, count, 0);
    }
    this.#decode(call, source, columns, count, start);
  }

  /** A piece of rows at a time, each field's bytes are gathered from where they lie. A long field needs no gathering. */
  #decodeByField(
    call: Call,
    bytes: ArrayBufferView,
    columns: readonly unknown[],
    count: number,
    start: number,
  ): void {
    const stride = this.#rowSize;
    const view = dataViewOf(bytes);
    const scratch = borrowScratch();
    const packed = scratch.as("Uint8Array");
    const step = rowsPerPiece(this.#fields.filter((_, index) => columns[index]));
    for (let first = 0; first < count; first += step) {
      const length = Math.min(step, count - first);
      for (let index = 0; index < columns.length; index++) {
        if (!columns[index]) continue;
        const field = this.#fields[index];
        const { size } = field.coder;
        const at = first * stride + field.offset;
        const isOversized = size > SCRATCH_BYTES;
        if (!isOversized)
          copyStrided(
            { view, start: at, stride },
            { view: scratch.view, start: 0, stride: size },
            size,
            length,
          );
        const piece = isOversized ? bytesAt(bytes, at, size) : packed;
        field.coder.decode(inField(call, field, first), piece, columns[index], length, start + first);
      }
    }
    returnScratch(scratch);
  }

  /** Has each field decode the bad row alone, so that the one at fault throws its own error. */
  #reject(call: Call, bytes: ArrayBufferView, columns: readonly unknown[], row: number): never {
    for (const field of this.#fields.filter((_, index) => columns[index])) {
      const value = bytesAt(bytes, row * this.#rowSize + field.offset, field.coder.size);
      field.coder.decode(inField(call, field, row), value, field.coder.create(1), 1, 0);
    }
    throw changedMeanwhile(call);
  }
}
