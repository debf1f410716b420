// One row as an object, as `read` and `write` have it. It goes field by field, with no kernel.

import { wrongType } from "../../support/check.js";
import { copy } from "../../support/typed-array.js";
import { atIndex, type Call } from "../call.js";
import { putAny } from "../coder.js";
import type { RowKeys } from "../plain/row-keys.js";
import { type Field, inField, type Layout, nameOf } from "./fields.js";

/** Where a row is put together, so that a bad field leaves the target as it was. */
interface Draft {
  readonly values: unknown[];
  /** Its gaps are never written, and so stay 0. */
  readonly bytes: Uint8Array;
}

/** A draft of a longer row is not kept. */
const MOST_KEPT_BYTES = 4096;

export class SingleRow {
  readonly #layout: Layout;
  readonly #keys: RowKeys;
  readonly #names: readonly string[];
  /** The latest call, and that call as each field sees it. */
  #latest: { readonly call: Call; readonly inFields: readonly Call[] } | undefined;
  /** A call takes it away while it works, since a getter may make a call of its own. */
  #idle: Draft | undefined;

  constructor(layout: Layout, keys: RowKeys) {
    this.#layout = layout;
    this.#keys = keys;
    this.#names = layout.fields.map(nameOf);
  }

  get(bytes: Uint8Array, at: number, call: Call): Record<string, unknown> {
    const { fields } = this.#layout;
    const names = this.#names;
    const calls = this.#inFields(call);
    const row: Record<string, unknown> = {};
    for (let index = 0; index < fields.length; index++) {
      const { coder, offset } = fields[index];
      row[names[index]] = coder.get(bytes, at + offset, calls[index]);
    }
    return row;
  }

  put(bytes: Uint8Array, at: number, row: unknown, call: Call): true {
    const { fields, size, isOverlay } = this.#layout;
    const calls = this.#inFields(call);
    const draft = this.#idle ?? { values: fields.map(() => undefined), bytes: new Uint8Array(size) };
    const { values, bytes: whole } = draft;
    this.#idle = undefined;
    if (!this.#keys.read(row, values))
      throw wrongType(call.where, `an object as the row${atIndex(call, 0)}`, row);
    if (isOverlay) whole.fill(0);
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      const value = values[index];
      values[index] = undefined;
      // A field named `valueOf` must not find the one that all objects have.
      if (value === undefined || typeof value === "function")
        throw new TypeError(`${call.where}: field "${nameOf(field)}" is missing${atIndex(call, 0)}`);
      if (isOverlay) addBits(whole, field, value, calls[index]);
      else putAny(field.coder, whole, field.offset, value, calls[index]);
    }
    copy(whole, bytes, at);
    if (size <= MOST_KEPT_BYTES) this.#idle = draft;
    return true;
  }

  #inFields(call: Call): readonly Call[] {
    if (!this.#latest || !isSameCall(this.#latest.call, call))
      this.#latest = { call, inFields: this.#layout.fields.map((field) => inField(call, field)) };
    return this.#latest.inFields;
  }
}

const isSameCall = (a: Call, b: Call): boolean =>
  a === b ||
  (a.where === b.where &&
    a.format === b.format &&
    Object.is(a.first, b.first) &&
    a.vectorLength === b.vectorLength);

/** No caller's code runs while it is in use. */
const word = /* @__PURE__ */ new Uint8Array(8);

/** Each field of an overlay is a whole word whose other bits are 0. */
function addBits(row: Uint8Array, { coder }: Field, value: unknown, call: Call): void {
  putAny(coder, word, 0, value, call);
  for (let at = 0; at < row.length; at++) row[at] |= word[at];
}
