// One row as an object, as `read` and `write` have it. It goes field by field, with no kernel.

import { isNamedThings, wrongType } from "../../support/check.js";
import { copy } from "../../support/typed-array.js";
import { atIndex, type Call } from "../call.js";
import { putAny } from "../coder.js";
import { isRow, type Row, type RowKeys } from "../plain/row-keys.js";
import { type Field, inField, type Layout, nameOf } from "./fields.js";

/** A call, and that call as each field sees it. */
interface Calls {
  readonly ofRow: Call;
  readonly ofFields: readonly Call[];
}

/** A draft of a longer row is not kept. */
const MOST_KEPT_BYTES = 4096;

const isSameCall = (a: Call, b: Call): boolean =>
  a === b ||
  (a.where === b.where &&
    a.format === b.format &&
    Object.is(a.first, b.first) &&
    a.vectorLength === b.vectorLength);

const notRow = (call: Call, value: unknown): Error =>
  wrongType(call.where, `an object as the row${atIndex(call, 0)}`, value);

/** A Map that lacks a field is not a row with a slip in it, but the wrong kind of thing. */
const lacks = (call: Call, row: Row, field: Field): Error =>
  isNamedThings(row)
    ? new TypeError(`${call.where}: field "${nameOf(field)}" is missing${atIndex(call, 0)}`)
    : notRow(call, row);

/** No caller's code runs while it is in use. */
const word = /* @__PURE__ */ new Uint8Array(8);

/** Each field of an overlay is a whole word whose other bits are 0. */
function addBits(draft: Uint8Array, { coder }: Field, value: unknown, call: Call): void {
  putAny(coder, word, 0, value, call);
  for (let at = 0; at < draft.length; at++) draft[at] |= word[at];
}

export class SingleRow {
  readonly #layout: Layout;
  readonly #keys: RowKeys;
  #latest: Calls | undefined;
  /**
   * Where a row is put together, so that a bad field leaves the target as it was. Its gaps are never written, and so
   * stay 0. A call takes it away while it works, since a getter may make a call of its own.
   */
  #idleDraft: Uint8Array | undefined;

  constructor(layout: Layout, keys: RowKeys) {
    this.#layout = layout;
    this.#keys = keys;
  }

  get(bytes: Uint8Array, at: number, call: Call): Record<string, unknown> {
    const { fields } = this.#layout;
    const { names } = this.#keys;
    const { ofFields } = this.#callsFor(call);
    const row = this.#keys.newRow();
    for (let index = 0; index < fields.length; index++) {
      const { coder, offset } = fields[index];
      row[names[index]] = coder.get(bytes, at + offset, ofFields[index]);
    }
    return row;
  }

  /** row-keys.ts explains the three steps in which it reads the row. */
  put(bytes: Uint8Array, at: number, row: unknown, call: Call): true {
    if (!isRow(row)) throw notRow(call, row);
    const { size, isOverlay } = this.#layout;
    const calls = this.#callsFor(call);
    const draft = this.#idleDraft ?? new Uint8Array(size);
    this.#idleDraft = undefined;
    if (isOverlay) draft.fill(0);
    const { firstName, keys, fields, walked } = this.#keys.expected(row);
    this.#putField(draft, row, 0, row[firstName], calls);
    let next = 0;
    if (walked > 0) {
      for (const key in row) {
        if (key !== keys[next]) break;
        if (fields[next] > 0) this.#putField(draft, row, fields[next], row[key], calls);
        if (++next === walked) break;
      }
    }
    if (next < keys.length) this.#keys.missed(row);
    for (; next < keys.length; next++)
      if (fields[next] > 0) this.#putField(draft, row, fields[next], row[keys[next]], calls);
    copy(draft, bytes, at);
    if (size <= MOST_KEPT_BYTES) this.#idleDraft = draft;
    return true;
  }

  #putField(draft: Uint8Array, row: Row, index: number, value: unknown, { ofRow, ofFields }: Calls): void {
    const { fields, isOverlay } = this.#layout;
    const field = fields[index];
    // A field named `valueOf` must not find the one that all objects have.
    if (value === undefined || typeof value === "function") throw lacks(ofRow, row, field);
    if (isOverlay) addBits(draft, field, value, ofFields[index]);
    else putAny(field.coder, draft, field.offset, value, ofFields[index]);
  }

  #callsFor(call: Call): Calls {
    if (!this.#latest || !isSameCall(this.#latest.ofRow, call))
      this.#latest = { ofRow: call, ofFields: this.#layout.fields.map((field) => inField(call, field)) };
    return this.#latest;
  }
}
