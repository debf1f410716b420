export type TypedArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array;

export interface TypedArrayClass<Instance extends TypedArray = TypedArray> {
  new (length: number): Instance;
  new (buffer: ArrayBuffer, byteOffset?: number, length?: number): Instance;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

// The built-ins below work on arrays of any realm. Calling them directly also spares code that sees
// many array types a megamorphic property look-up per call.

function builtIn<Method>(key: PropertyKey): Method {
  const property = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Uint8Array.prototype), key);
  return property?.get ?? property?.value;
}

const getType = /* @__PURE__ */ builtIn<() => string | undefined>(Symbol.toStringTag);
const getLength = /* @__PURE__ */ builtIn<() => number>("length");
const getBuffer = /* @__PURE__ */ builtIn<() => ArrayBufferLike>("buffer");
const getByteOffset = /* @__PURE__ */ builtIn<() => number>("byteOffset");
const getByteLength = /* @__PURE__ */ builtIn<() => number>("byteLength");
const set = /* @__PURE__ */ builtIn<(source: unknown, offset: number) => void>("set");

/** The class name of a typed array, and undefined for anything else. */
export const typeOf = (value: unknown): string | undefined => getType.call(value);

export const classNamed = (kind: string): TypedArrayClass =>
  (globalThis as unknown as Record<string, TypedArrayClass>)[kind];

export const lengthOf = (array: ArrayBufferView): number => getLength.call(array);

export const bufferOf = (view: ArrayBufferView): ArrayBufferLike =>
  getType.call(view) ? getBuffer.call(view) : view.buffer;

export const byteOffsetOf = (view: ArrayBufferView): number =>
  getType.call(view) ? getByteOffset.call(view) : view.byteOffset;

export const byteLengthOf = (view: ArrayBufferView): number =>
  getType.call(view) ? getByteLength.call(view) : view.byteLength;

/** 1 for a DataView. */
export function elementSizeOf(view: ArrayBufferView): number {
  const kind = typeOf(view);
  // Looking up the class takes as long as a small call does.
  return kind ? byteLengthOf(view) / lengthOf(view) || classNamed(kind).BYTES_PER_ELEMENT : 1;
}

/** `target.set(source, index)`, which keeps every bit between arrays of one type. */
export const copy = (
  source: ArrayLike<unknown> | ArrayBufferView,
  target: ArrayBufferView,
  index = 0,
): void => set.call(target, source, index);

/** A view of any buffer; the cast hides that it may be shared, which the constructors do not mind. */
export function viewAs<Instance extends TypedArray>(
  Type: TypedArrayClass<Instance>,
  view: ArrayBufferView,
  byteOffset: number,
  length: number,
): Instance {
  return new Type(bufferOf(view) as ArrayBuffer, byteOffsetOf(view) + byteOffset, length);
}

/** `length` bytes of a view from `start` on, or as many as it has. */
export function bytesAt(view: ArrayBufferView, start: number, length: number): Uint8Array {
  return new Uint8Array(
    bufferOf(view),
    byteOffsetOf(view) + start,
    Math.min(length, byteLengthOf(view) - start),
  );
}

/** The elements from `start` up to `end`, as a plain view. An array's own `subarray` would call its constructor. */
export function elementsAt(array: TypedArray, start: number, end = lengthOf(array)): TypedArray {
  const Type = classNamed(typeOf(array) as string);
  return viewAs(Type, array, start * Type.BYTES_PER_ELEMENT, Math.min(end, lengthOf(array)) - start);
}

export const dataViewOf = (view: ArrayBufferView): DataView =>
  new DataView(bufferOf(view), byteOffsetOf(view), byteLengthOf(view));

/** The first test is quick, and the second is right for a buffer of another realm too. */
export const isShared = (buffer: ArrayBufferLike): boolean =>
  !(buffer instanceof ArrayBuffer) && buffer[Symbol.toStringTag] === "SharedArrayBuffer";
