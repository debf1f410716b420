import { checkInteger, wrongType } from "../../support/check.js";
import { bytesAt, copy, lengthOf, type TypedArray, typeOf } from "../../support/typed-array.js";
import { atIndex, type Call, callFrom, callOf } from "../call.js";
import { type Coder, capture, present, putAny, type Role, roundTrip, sliceArray, sliceOf } from "../coder.js";
import type { NumberType } from "../number-type.js";
import { type Collector, listCollector } from "../plain/collectors.js";
import { type ArrayTest, collectorFor, liesUnder, someArray } from "./columns.js";
import { layoutOf } from "./fields.js";

type List = ArrayLike<unknown>;

/** Up to this many values are moved one by one, which is quicker than a bulk call. */
const SHORT_VECTOR = 32;
/** Short lists are joined into one of about this many values, and then encoded. */
const JOINED_VALUES = 4096;

const isList = (value: unknown): value is List => Array.isArray(value) || !!typeOf(value);

/** Whether values are a list of vectors, and not one flat column. An empty list is either. */
const isNested = (values: unknown): values is unknown[] =>
  Array.isArray(values) && (values.length === 0 || isList(values[0]));

/** Values that were given as a list of vectors. A piece of them keeps that form, whatever its first value is. */
class Lists {
  constructor(readonly rows: unknown[]) {}
}

const lengthOfList = (list: List): number => (typeOf(list) ? lengthOf(list as TypedArray) : list.length);

function someList(lists: unknown[], test: ArrayTest): boolean {
  for (let index = 0; index < lists.length; index++) {
    const list = lists[index];
    if (isNested(list) ? someList(list, test) : ArrayBuffer.isView(list) && test(list)) return true;
  }
  return false;
}

/** Adds the elements of one vector, flat or nested, from index `first` on. */
function collect(collector: Collector, vector: VectorCoder, list: List, first: number): boolean {
  const count = lengthOfList(list);
  if (count === vector.elements && (vector.inner === vector.element || !isList(list[0]))) {
    for (let at = 0; at < count; at++) if (!collector.add(list[at], first + at)) return false;
    return true;
  }
  const inner = asVector(vector.inner);
  if (!inner || count !== vector.length) return false;
  for (let at = 0; at < count; at++) {
    const part = list[at];
    if (!isList(part) || !collect(collector, inner, part, first + at * inner.elements)) return false;
  }
  return true;
}

/** A coder as a vector, if it is one. Its members tell, since classes differ between copies of the package. */
export const asVector = (coder: Coder): VectorCoder | undefined =>
  "inner" in coder ? (coder as VectorCoder) : undefined;

/** `length` values of another coder as one. Its column is the flat column of its elements. */
export class VectorCoder implements Coder {
  readonly name: string;
  readonly size: number;
  readonly alignment: number;
  readonly elements: number;
  readonly options: readonly string[];
  readonly numbers: NumberType | undefined;
  readonly needsUnbox: boolean | undefined;
  /** The innermost coder, which is no vector. */
  readonly element: Coder;
  /** Where `put` puts a value together. It takes that away while it works, since a getter may make a call of its own. */
  #draft: Uint8Array | undefined;

  constructor(
    readonly inner: Coder,
    readonly length: number,
  ) {
    this.name = `vector(${inner.name}, ${length})`;
    this.size = checkInteger("vector", "size", inner.size * length);
    this.alignment = inner.alignment;
    this.elements = inner.elements * length;
    this.options = inner.options;
    this.numbers = inner.numbers;
    this.needsUnbox = inner.needsUnbox || length === 1;
    this.element = asVector(inner)?.element ?? inner;
  }

  /** A vector as long, of another coder. `cast` asks for it here, so that a bundle with no vector has no such class. */
  around(inner: Coder): VectorCoder {
    return new VectorCoder(inner, this.length);
  }

  capture(where: string, given: unknown, role: Role): unknown {
    return role === "source" && isNested(given)
      ? new Lists(given)
      : capture(this.element, where, given, role);
  }

  present(column: unknown): unknown {
    return present(this.element, column);
  }

  collector(capacity: number): Collector {
    const { elements } = this;
    if (elements > SHORT_VECTOR) return listCollector(isList, (rows) => new Lists(rows));
    const inner = collectorFor(this.element, capacity * elements);
    let isFlat = false;
    return {
      add: (value, index) => {
        // Vectors of one may all be given as their elements, as in a flat column.
        if (index === 0) isFlat = elements === 1 && !isList(value);
        return isFlat
          ? inner.add(value, index)
          : isList(value) && collect(inner, this, value, index * elements);
      },
      take: (count) => inner.take(count * elements),
    };
  }

  count(where: string, values: unknown): number {
    return values instanceof Lists
      ? values.rows.length
      : this.#whole(where, this.element.count(where, values));
  }

  slice(values: unknown, start: number, end: number): unknown {
    return values instanceof Lists
      ? new Lists(sliceArray(values.rows, start, end))
      : sliceOf(this.element, values, start * this.elements, end * this.elements);
  }

  someArray(values: unknown, test: ArrayTest): boolean {
    return values instanceof Lists ? someList(values.rows, test) : someArray(this.element, values, test);
  }

  mayReject(values: unknown): boolean {
    return values instanceof Lists || this.element.mayReject(values);
  }

  encode(call: Call, values: unknown, target: ArrayBufferView, count: number): void {
    if (!(values instanceof Lists))
      this.element.encode(this.#inward(call), values, target, count * this.elements);
    // A later list may lie where an earlier one is written.
    else if (count > 0 && someList(values.rows, liesUnder(target))) {
      const bytes = new Uint8Array(count * this.size);
      this.#encodeLists(call, values.rows, bytes);
      copy(bytes, bytesAt(target, 0, bytes.length));
    } else this.#encodeLists(call, values.rows, target);
  }

  create(count: number): unknown {
    return this.element.create(count * this.elements);
  }

  room(where: string, column: unknown): number {
    return Math.floor(this.element.room(where, column) / this.elements);
  }

  decode(call: Call, bytes: ArrayBufferView, column: unknown, count: number, start: number): void {
    this.element.decode(this.#inward(call), bytes, column, count * this.elements, start * this.elements);
  }

  readonly get = (bytes: Uint8Array, at: number, call: Call): unknown[] => {
    const { inner, length, size } = this;
    if (length > SHORT_VECTOR) {
      const column = this.create(1);
      this.decode(call, bytesAt(bytes, at, size), column, 1, 0);
      return this.box(call.where, column)[0] as unknown[];
    }
    const values: unknown[] = [];
    for (let index = 0; index < length; index++) values.push(inner.get(bytes, at + index * inner.size, call));
    return values;
  };

  readonly put = (bytes: Uint8Array, at: number, value: unknown, call: Call): boolean => {
    const { element, elements } = this;
    const list = this.#checkList(call, value, 0, this);
    if (!this.numbers || elements > SHORT_VECTOR || isNested(list)) return false;
    const whole = this.#draft ?? new Uint8Array(this.size);
    this.#draft = undefined;
    for (let index = 0; index < elements; index++)
      if (!element.put(whole, index * element.size, list[index], call)) return false;
    copy(whole, bytes, at);
    this.#draft = whole;
    return true;
  };

  box(where: string, column: unknown): unknown[] {
    const { inner, length } = this;
    const values = inner.box(where, column);
    const lists: unknown[] = new Array(this.#whole(where, values.length * inner.elements));
    for (let index = 0; index < lists.length; index++)
      lists[index] = values.slice(index * length, (index + 1) * length);
    return lists;
  }

  unbox(where: string, values: unknown): unknown {
    if (isNested(values) || this.numbers) return roundTrip(this, where, values);
    const column = this.element.unbox(where, values);
    this.#whole(where, this.element.room(where, this.capture(where, column, "decoded")));
    return column;
  }

  /** The call as the elements see it, so that an error names the row and the element. */
  #inward({ where, format, first, vectorLength }: Call): Call {
    if (Number.isNaN(first)) return callOf(where, format, 0, Number.POSITIVE_INFINITY);
    return callOf(where, format, first * this.elements, (vectorLength || 1) * this.elements);
  }

  #whole(where: string, count: number): number {
    if (count % this.elements)
      throw new RangeError(`${where}: ${count} values is not a multiple of ${this.elements}`);
    return count / this.elements;
  }

  /** One value of `vector`, in a row: a list of its elements or, if it is a vector of vectors, of those. */
  #checkList(call: Call, value: unknown, row: number, { inner, length, elements }: VectorCoder): List {
    if (!isList(value))
      throw wrongType(
        call.where,
        `an array of ${length}${atIndex(call, row)}`,
        value,
        "; a vector takes an array in each row",
      );
    const holdsVectors = inner !== this.element;
    const isFlat = !isList(value[0]);
    const count = lengthOfList(value);
    if (isFlat ? count === elements : holdsVectors && count === length) return value;
    const array = `${inner === this.inner ? "the" : "an inner"} array${atIndex(call, row)}`;
    const given = `${call.where}: ${array} has ${count} ${isFlat ? "values" : "arrays"}`;
    if (holdsVectors) throw new RangeError(`${given}, not ${elements} values, or ${length} arrays`);
    throw isFlat
      ? new RangeError(`${given}, not ${length}`)
      : new TypeError(`${given}, not ${length} values`);
  }

  /** Encodes a list of vectors in a fixed amount of memory: long lists as they are, and short ones joined. */
  #encodeLists(call: Call, rows: unknown[], target: ArrayBufferView): void {
    const { element } = this;
    const inward = this.#inward(call);
    let joined: unknown[] = [];
    let done = 0;

    const write = (list: List): void => {
      const count = lengthOfList(list);
      const room = bytesAt(target, done * element.size, count * element.size);
      // A record encodes columns, and these are its rows.
      if (!layoutOf(element)) element.encode(callFrom(inward, done), list, room, count);
      else
        for (let at = 0; at < count; at++)
          putAny(element, room, at * element.size, list[at], callFrom(inward, done + at));
      done += count;
    };
    const flush = (): void => {
      if (joined.length > 0) write(joined);
      joined = [];
    };
    const visit = (value: unknown, row: number, vector: VectorCoder): void => {
      const list = this.#checkList(call, value, row, vector);
      if (isNested(list)) {
        for (const each of list) visit(each, row, vector.inner as VectorCoder);
      } else if (vector.elements > SHORT_VECTOR) {
        flush();
        write(list);
      } else {
        for (let at = 0; at < vector.elements; at++) joined.push(list[at]);
        if (joined.length >= JOINED_VALUES) flush();
      }
    };

    for (let row = 0; row < rows.length; row++) visit(rows[row], row, this);
    flush();
  }
}
