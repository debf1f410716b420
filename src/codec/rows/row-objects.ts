// An array of row objects goes to the kernels a piece at a time: its values are collected into columns, and those are
// encoded as a caller's would be.

import { FEW_OBJECTS, PIECE_OBJECTS, SCRATCH_BYTES } from "../../engine/tuning.js";
import { bytesAt } from "../../support/typed-array.js";
import { type Call, callFrom, callOf, changedMeanwhile } from "../call.js";
import type { Coder } from "../coder.js";
import { NATIVE_FORMAT } from "../options.js";
import type { RowCollector } from "../plain/row-collector.js";
import { borrowScratch, returnScratch } from "../scratch.js";
import { bytesIn, type Field, inField, layoutOf } from "./fields.js";

/** Row objects that stand in for a record's columns: `count` of those in `list`, from `start` on. */
export interface Rows {
  readonly list: readonly unknown[];
  readonly start: number;
  readonly count: number;
}

/** Puts `count` collected values into a column, from `start` on, as they would come back from their bytes. */
function unboxInto(
  call: Call,
  coder: Coder,
  values: unknown,
  column: unknown,
  count: number,
  start: number,
): void {
  const fields = layoutOf(coder)?.fields;
  if (fields) {
    for (const [index, { coder, label }] of fields.entries()) {
      const inner = callOf(call.where + label, NATIVE_FORMAT, call.first);
      unboxInto(inner, coder, (values as unknown[])[index], (column as unknown[])[index], count, start);
    }
    return;
  }
  const scratch = borrowScratch();
  const bytes = coder.size > SCRATCH_BYTES ? new Uint8Array(coder.size) : scratch.as("Uint8Array");
  coder.encode(call, values, bytes, count);
  coder.decode(call, bytes, column, count, start);
  returnScratch(scratch);
}

interface RowCoder extends Coder {
  collector(capacity: number): RowCollector;
}

export class RowObjects {
  readonly #record: RowCoder;
  readonly #fields: readonly Field[];
  readonly #rowsPerPiece: number;
  /** Kept from the last call. A call takes it away while it works, since a getter may make a call of its own. */
  #idle: { readonly collector: RowCollector; readonly capacity: number } | undefined;

  constructor(record: RowCoder, fields: readonly Field[]) {
    this.#record = record;
    this.#fields = fields;
    this.#rowsPerPiece = Math.min(Math.floor(SCRATCH_BYTES / bytesIn(fields)) || 1, PIECE_OBJECTS);
  }

  /** Writes the bytes that the columns of `unbox` would give. */
  encode(call: Call, rows: Rows, target: ArrayBufferView): void {
    const record = this.#record;
    const { size, needsUnbox } = record;
    if (rows.count <= FEW_OBJECTS && !needsUnbox) {
      this.#putEach(call, rows, bytesAt(target, 0, rows.count * size));
      return;
    }
    const longest = Math.min(rows.count, this.#rowsPerPiece);
    const unboxed = needsUnbox
      ? this.#fields.map(({ coder }) => coder.needsUnbox && coder.create(longest))
      : [];
    this.#eachPiece(call, rows, (piece, columns, first, count) => {
      for (let index = 0; index < unboxed.length; index++) {
        if (!unboxed[index]) continue;
        const field = this.#fields[index];
        unboxInto(inField(piece, field), field.coder, columns[index], unboxed[index], count, 0);
        columns[index] = unboxed[index];
      }
      record.encode(piece, columns, first ? bytesAt(target, first * size, count * size) : target, count);
    });
  }

  unbox(call: Call, rows: Rows): unknown[] {
    const unboxed = this.#record.create(rows.count) as unknown[];
    this.#eachPiece(call, rows, (piece, columns, first, count) =>
      unboxInto(piece, this.#record, columns, unboxed, count, first),
    );
    return unboxed;
  }

  #eachPiece(
    call: Call,
    { list, start, count }: Rows,
    use: (call: Call, columns: unknown[], first: number, count: number) => void,
  ): void {
    const step = Math.min(count, this.#rowsPerPiece);
    const idle = this.#idle;
    const held =
      idle && idle.capacity >= step ? idle : { collector: this.#record.collector(step), capacity: step };
    this.#idle = undefined;
    for (let first = 0; first < count; first += step) {
      const piece = { list, start: start + first, count: Math.min(step, count - first) };
      const pieceCall = callFrom(call, first);
      try {
        const columns = held.collector.columnsOf(list, piece.start, piece.count);
        if (!columns) throw changedMeanwhile(call);
        use(pieceCall, columns, first, piece.count);
      } catch (error) {
        this.#reject(pieceCall, piece, error);
      }
    }
    this.#idle = held;
  }

  /** All rows share one call, which spares each its own. */
  #putEach(call: Call, rows: Rows, bytes: Uint8Array): void {
    const { put, size } = this.#record;
    try {
      for (let index = 0; index < rows.count; index++)
        put(bytes, index * size, rows.list[rows.start + index], call);
    } catch (error) {
      this.#reject(call, rows, error);
    }
  }

  /** Writes the rows again, one by one, so that the first bad value is named as it was given, with its field and its row. */
  #reject(call: Call, { list, start, count }: Rows, error: unknown): never {
    const bytes = new Uint8Array(this.#record.size);
    for (let index = 0; index < count; index++)
      this.#record.put(bytes, 0, list[start + index], callFrom(call, index));
    throw error;
  }
}
