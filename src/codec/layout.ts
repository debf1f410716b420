import { type Conversion, conversionOf, type Lane, repeated } from "../engine/conversion.js";
import { unzeroed } from "../engine/host.js";
import { overlaps } from "../engine/overlap.js";
import { rowStep, rowsJob } from "../engine/rows.js";
import { run } from "../engine/run.js";
import type { Kernel } from "../kernels/kernel.js";
import { gather, scatter } from "../kernels/rows.js";
import { copyBytes } from "../kernels/swap.js";
import { type TypedArray, viewAs } from "../kernels/typed-array.js";
import { type Call, encodeAll, type Handle, sliceOf } from "./coder.js";
import { changedMeanwhile } from "./number-coder.js";
import { applyTo } from "./options.js";

/** A codec at its place in a row. The one field of `strided` has no name. */
export interface Field extends Handle {
  readonly name?: string;
  readonly offset: number;
}

export const inField = (where: string, { name }: Field): string =>
  name === undefined ? where : `${where}, field "${name}"`;

/** The call as a field sees it: its own options win. */
export function callOf(call: Call, field: Field, row = 0): Call {
  return {
    where: inField(call.where, field),
    format: applyTo(call.format, field.own),
    first: call.first + row,
  };
}

/** A field's own conversions, and the same joined to the rows; undefined stands for its raw bytes. */
type Joined = Map<Conversion | undefined, Conversion>;

const touches = (bytes: ArrayBufferView, view: unknown): boolean =>
  ArrayBuffer.isView(view) && overlaps(bytes, bytes.byteLength, view, view.byteLength);

/**
 * Fields at fixed places in rows of `size` bytes. Each is a lane of one job, so the rows are passed over once.
 * A field that the engine cannot convert, such as text or a nested record, goes by way of a column of its bytes.
 */
export class Layout {
  readonly #gathered: Joined[];
  readonly #scattered: Joined[];

  constructor(
    readonly fields: readonly Field[],
    readonly size: number,
    /** What encoding does with the bytes between the fields. */
    readonly gaps: "write" | "clear" | "update",
  ) {
    this.#gathered = fields.map(() => new Map());
    this.#scattered = fields.map(() => new Map());
  }

  /** Decodes `count` rows into each column that is given, from index `start` on. */
  decode(
    call: Call,
    bytes: ArrayBufferView,
    columns: readonly unknown[],
    count: number,
    start: number,
  ): void {
    const { fields, size } = this;
    if (columns.some((column) => touches(bytes, column))) {
      // A bad value must not cost the source, so the first pass only looks for one.
      this.decode(
        call,
        bytes,
        fields.map(({ coder }, index) => columns[index] && coder.create(count)),
        count,
        0,
      );
      this.decode(call, viewAs(Uint8Array, bytes, 0, bytes.byteLength).slice(), columns, count, start);
      return;
    }
    const lanes: Lane[] = [];
    const afterwards: (() => void)[] = [];
    for (const [index, field] of fields.entries()) {
      const { coder, own } = field;
      const column = columns[index] as TypedArray | undefined;
      if (!column) continue;
      const inner = usable(field, coder.decodingOf(applyTo(call.format, own)));
      const target = !inner
        ? unzeroed(Uint8Array, count * coder.size)
        : start
          ? column.subarray(start * coder.width)
          : column;
      lanes.push({ conversion: this.#joined(index, gather, inner), source: undefined, target });
      if (!inner) afterwards.push(() => coder.decode(callOf(call, field), target, column, count, start));
    }
    const valid = lanes.length > 0 ? run(rowsJob(lanes, { bytes, size, use: "read" }, count)) : count;
    if (valid < count) {
      for (const field of fields.filter((_, index) => columns[index])) {
        const value = viewAs(Uint8Array, bytes, valid * size + field.offset, field.coder.size);
        field.coder.decode(callOf(call, field, valid), value, field.coder.create(1), 1, 0);
      }
      throw changedMeanwhile(call);
    }
    for (const finish of afterwards) finish();
  }

  /** Encodes `count` rows from a column for each field. */
  encode(call: Call, columns: readonly unknown[], bytes: ArrayBufferView, count: number): void {
    const { fields, size } = this;
    if (columns.some((column) => touches(bytes, column))) {
      const rows = viewAs(Uint8Array, bytes, 0, Math.min(count * size, bytes.byteLength));
      const spare = rows.slice();
      this.encode(call, columns, spare, count);
      rows.set(spare);
      return;
    }
    const lanes = fields.map((field, index): Lane => {
      const column = columns[index] as Lane["source"];
      const inner = usable(field, field.coder.encodingOf(applyTo(call.format, field.own), column));
      const source = inner ? column : encodeAll(field.coder, callOf(call, field), column);
      return { conversion: this.#joined(index, scatter, inner), source, target: undefined };
    });
    const valid = run(rowsJob(lanes, { bytes, size, use: this.gaps }, count), columns.some(Array.isArray));
    if (valid === count) return;
    for (const [index, field] of fields.entries())
      encodeAll(
        field.coder,
        callOf(call, field, valid),
        sliceOf(field.coder, columns[index], valid, valid + 1),
      );
    throw changedMeanwhile(call);
  }

  #joined(index: number, kernel: Kernel, inner: Conversion | undefined): Conversion {
    const known = (kernel === gather ? this.#gathered : this.#scattered)[index];
    let conversion = known.get(inner);
    if (!conversion) {
      const { coder, offset } = this.fields[index];
      const onRows = rowStep(kernel, coder.size, this.size, offset);
      const steps = (inner?.steps ?? [])
        .filter((each) => each.kernel !== copyBytes)
        .map((each) => repeated(each, coder.width));
      conversion = conversionOf(kernel === gather ? [onRows, ...steps] : [...steps, onRows]);
      known.set(inner, conversion);
    }
    return conversion;
  }
}

/** A field's conversion, unless one value of it is too much for the window. */
function usable({ coder }: Field, conversion: Conversion | undefined): Conversion | undefined {
  return conversion && coder.width <= conversion.maxCount ? conversion : undefined;
}
