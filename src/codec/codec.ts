// The public object of every codec: the argument checks around a Coder, which is a number's (numbers/), or a
// record's or a vector's (rows/), or a text's (text/).

import { checkInteger, checkRoom, countBytes, toView } from "../support/check.js";
import { byteOffsetOf, type TypedArray, type TypedArrayClass, viewAs } from "../support/typed-array.js";
import { OFFSET_OPTION, RANGE_OPTIONS, selectBytes } from "./byte-range.js";
import { type Call, callOf, withOptions } from "./call.js";
import { capture, decodeAll, encodeAll, HANDLE, type Handle, putAny } from "./coder.js";
import { bulkLength, checkNotArena, countWhole } from "./lengths.js";
import { applyTo, JAVA_FORMAT, merge, parseOptions } from "./options.js";

type Method = (first: never, second: never, third: never, fourth: never) => unknown;

/** The call of a method when it is given no options. */
const defaultCall = ({ coder, own }: Handle, method: string, first = 0): Call =>
  callOf(`${coder.name}.${method}`, applyTo(JAVA_FORMAT, own), first);

/** Whether `bytes` can be indexed as they are, for `size` bytes at `offset`. A subclass may have its own `length`. */
const holds = (bytes: unknown, offset: number, size: number): bytes is Uint8Array =>
  bytes instanceof Uint8Array &&
  typeof offset === "number" &&
  offset >>> 0 === offset &&
  bytes[offset + size - 1] !== undefined;

/** Just the one value at `offset`, since a buffer may be too long to view. */
function cut({ where }: Call, bytes: unknown, offset: number, size: number): Uint8Array {
  const view = toView(where, bytes);
  const byteLength = countBytes(where, view);
  if (checkInteger(where, "offset", offset) + size > byteLength)
    throw new RangeError(`${where}: ${size} bytes at offset ${offset} are outside the ${byteLength} given`);
  checkNotArena(where, view, byteLength, offset);
  return viewAs(Uint8Array, view, offset, size);
}

function inPlaceMethods(handle: Handle, Decoded: TypedArrayClass): Record<string, Method> {
  const { coder } = handle;
  const { size, options: allowed } = coder;
  const encoding = defaultCall(handle, "encodeInPlace");
  const decoding = defaultCall(handle, "decodeInPlace");
  return {
    encodeInPlace(array: TypedArray, options: unknown) {
      const count = coder.room(encoding.where, array);
      const bytes = viewAs(Uint8Array, array, 0, count * size);
      coder.encode(withOptions(encoding, options, allowed), array, bytes, count);
      return bytes;
    },
    decodeInPlace(bytes: unknown, options: unknown) {
      const { where } = decoding;
      const view = toView(where, bytes);
      const count = countWhole(where, view, size);
      if (byteOffsetOf(view) % size)
        throw new RangeError(`${where}: byte offset ${byteOffsetOf(view)} is not aligned to ${size}`);
      const values = viewAs(Decoded, view, 0, count);
      coder.decode(withOptions(decoding, options, allowed), view, values, count, 0);
      return values;
    },
  };
}

/** `InPlace` is the array type of a codec that has the in-place methods. */
export function codecOf<Public>(handle: Handle, InPlace?: TypedArrayClass): Public {
  const { coder, own } = handle;
  // An engine can inline `get` and `put` into a caller's loop because they are constants of these methods.
  const { size, options: allowed, get, put } = coder;
  const hasColumns = coder.capture !== undefined;
  const allowedWithOffset = allowed.concat(OFFSET_OPTION);
  const allowedWithRange = allowed.concat(RANGE_OPTIONS);
  const encode = defaultCall(handle, "encode");
  const encodeInto = defaultCall(handle, "encodeInto");
  const decode = defaultCall(handle, "decode");
  const decodeInto = defaultCall(handle, "decodeInto");
  const reading = defaultCall(handle, "read", Number.NaN);
  const writing = defaultCall(handle, "write", Number.NaN);

  const codec = {
    size,
    encode: (values: unknown, options: unknown) =>
      encodeAll(coder, withOptions(encode, options, allowed), values),
    encodeInto(given: unknown, target: unknown, options: unknown) {
      const call = withOptions(encodeInto, options, allowedWithOffset);
      const { where } = call;
      const values = hasColumns ? capture(coder, where, given, "source") : given;
      const count = coder.count(where, values);
      const view = selectBytes(where, target, options, size);
      checkRoom(where, count * size, bulkLength(where, view), "bytes");
      coder.encode(call, values, view, count);
      return count * size;
    },
    decode(bytes: unknown, options: unknown) {
      const call = withOptions(decode, options, allowedWithRange);
      return decodeAll(coder, call, selectBytes(call.where, bytes, options, size));
    },
    decodeInto(bytes: unknown, given: unknown, options: unknown) {
      const call = withOptions(decodeInto, options, allowedWithRange);
      const { where } = call;
      const target = hasColumns ? capture(coder, where, given, "target") : given;
      const view = selectBytes(where, bytes, options, size);
      const count = countWhole(where, view, size);
      checkRoom(where, count, coder.room(where, target), "values");
      coder.decode(call, view, target, count, 0);
      return count;
    },
    read(bytes: unknown, offset: number, options: unknown) {
      const call = withOptions(reading, options, allowed);
      return holds(bytes, offset, size)
        ? get(bytes, offset, call)
        : get(cut(call, bytes, offset, size), 0, call);
    },
    write(bytes: unknown, offset: number, value: unknown, options: unknown) {
      const call = withOptions(writing, options, allowed);
      if (!holds(bytes, offset, size) || !put(bytes, offset, value, call))
        putAny(coder, cut(call, bytes, offset, size), 0, value, call);
      return offset + size;
    },
    box(column: unknown) {
      const where = `${coder.name}.box`;
      return coder.box(where, capture(coder, where, column, "decoded"));
    },
    unbox: (values: unknown) => coder.unbox(`${coder.name}.unbox`, values),
    with: (options: unknown) =>
      codecOf(
        { coder, own: merge(own, parseOptions(`${coder.name}.with`, options ?? null, allowed)) },
        InPlace,
      ),
  };

  if (InPlace) Object.assign(codec, inPlaceMethods(handle, InPlace));
  return Object.freeze(Object.defineProperty(codec, HANDLE, { value: handle })) as Public;
}
