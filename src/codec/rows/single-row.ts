// One row as an object, as `read` and `write` have it. It goes field by field, with no kernel.

import { isNamedThings, wrongType } from "../../support/check.js";
import { copy } from "../../support/typed-array.js";
import { atIndex, type Call } from "../call.js";
import { putAny } from "../coder.js";
import { swapOf } from "../options.js";
import { commonTypeOf, putCommon } from "../plain/common-numbers.js";
import { isRow, type Row, type RowKeys } from "../plain/row-keys.js";
import { type Field, inField, type Layout, nameOf } from "./fields.js";

/** A field, as one call sees it. */
interface Slot {
  readonly field: Field;
  readonly offset: number;
  readonly commonType: number;
  readonly swap: number;
  readonly call: Call;
}

/** Where a row is put together, so that a bad field leaves the target as it was. Its gaps are never written, and stay 0. */
interface Draft {
  readonly bytes: Uint8Array;
  readonly view: DataView;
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

function newDraft(size: number): Draft {
  const bytes = new Uint8Array(size);
  return { bytes, view: new DataView(bytes.buffer) };
}

export class SingleRow {
  readonly #layout: Layout;
  readonly #keys: RowKeys;
  #latest: { readonly call: Call; readonly slots: readonly Slot[] } | undefined;
  /** A call takes it away while it works, since a getter may make a call of its own. */
  #idle: Draft | undefined;

  constructor(layout: Layout, keys: RowKeys) {
    this.#layout = layout;
    this.#keys = keys;
  }

  get(bytes: Uint8Array, at: number, call: Call): Record<string, unknown> {
    const { names } = this.#keys;
    const slots = this.#slotsFor(call);
    const row = this.#keys.newRow();
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      row[names[index]] = slot.field.coder.get(bytes, at + slot.offset, slot.call);
    }
    return row;
  }

  /** row-keys.ts explains the three steps in which it reads the row. */
  put(bytes: Uint8Array, at: number, row: unknown, call: Call): true {
    if (!isRow(row)) throw notRow(call, row);
    const { size, isOverlay } = this.#layout;
    const slots = this.#slotsFor(call);
    const draft = this.#idle ?? newDraft(size);
    this.#idle = undefined;
    if (isOverlay) draft.bytes.fill(0);
    const { firstName, keys, fieldIndices, walked } = this.#keys.expected(row);
    this.#putField(draft, slots[0], row[firstName], row, call);
    let next = 0;
    if (walked > 0) {
      for (const key in row) {
        if (key !== keys[next]) break;
        if (fieldIndices[next] > 0) this.#putField(draft, slots[fieldIndices[next]], row[key], row, call);
        if (++next === walked) break;
      }
    }
    if (next < keys.length) this.#keys.missed(row);
    for (; next < keys.length; next++)
      if (fieldIndices[next] > 0)
        this.#putField(draft, slots[fieldIndices[next]], row[keys[next]], row, call);
    copy(draft.bytes, bytes, at);
    if (size <= MOST_KEPT_BYTES) this.#idle = draft;
    return true;
  }

  #putField(draft: Draft, slot: Slot, value: unknown, row: Row, call: Call): void {
    if (putCommon(slot.commonType, draft.view, slot.offset, value, slot.swap)) return;
    // A field named `valueOf` must not find the one that all objects have.
    if (value === undefined || typeof value === "function") throw lacks(call, row, slot.field);
    if (this.#layout.isOverlay) addBits(draft.bytes, slot.field, value, slot.call);
    else putAny(slot.field.coder, draft.bytes, slot.offset, value, slot.call);
  }

  #slotsFor(call: Call): readonly Slot[] {
    if (!this.#latest || !isSameCall(this.#latest.call, call)) {
      const slots = this.#layout.fields.map((field): Slot => {
        const inner = inField(call, field);
        return {
          field,
          offset: field.offset,
          commonType: commonTypeOf(field.coder.name),
          swap: swapOf(inner.format),
          call: inner,
        };
      });
      this.#latest = { call, slots };
    }
    return this.#latest.slots;
  }
}
