// The short arrays of a message go straight to a cursor's DataView. A trip through the window has a fixed
// cost that only longer ones repay. Each loop sees one or two kinds of array, which keeps it quick.

import type { Call } from "../../codec/call.js";
import type { Coder } from "../../codec/coder.js";
import { nanOf, swapOf } from "../../codec/options.js";
import { commonTypeOf, putCommon } from "../../codec/plain/common-numbers.js";
import { SHORT_ARRAY, SHORT_PLAIN_ARRAY } from "../../engine/tuning.js";
import { PRESERVE_NAN } from "../../support/nan.js";
import { type TypedArray, typeOf } from "../../support/typed-array.js";
import { putDouble, putFloat, putLong } from "../../support/words.js";
import type { ByteWriter } from "./byte-writer.js";

/** False if the array is not of the codec's own type, or has a NaN whose bits a number might not keep. */
function putTyped(
  { view, position: at }: ByteWriter,
  name: string,
  array: TypedArray,
  count: number,
  { format }: Call,
): boolean {
  const little = swapOf(format) === 0;
  const nan = nanOf(format);
  const kind = typeOf(array);
  if (kind === "Float64Array" && name === "float64" && nan !== PRESERVE_NAN) {
    for (let index = 0; index < count; index++)
      putDouble(view, at + 8 * index, array[index] as number, little, nan);
  } else if (kind === "Float32Array" && name === "float32" && nan !== PRESERVE_NAN) {
    for (let index = 0; index < count; index++)
      putFloat(view, at + 4 * index, array[index] as number, little, nan);
  } else if ((kind === "Int32Array" && name === "int32") || (kind === "Uint32Array" && name === "uint32")) {
    for (let index = 0; index < count; index++) view.setInt32(at + 4 * index, array[index] as number, little);
  } else if ((kind === "Int16Array" && name === "int16") || (kind === "Uint16Array" && name === "uint16")) {
    for (let index = 0; index < count; index++) view.setInt16(at + 2 * index, array[index] as number, little);
  } else if (kind === "BigInt64Array" && name === "int64") {
    for (let index = 0; index < count; index++) putLong(view, at + 8 * index, array[index], little);
  } else return false;
  return true;
}

function putPlain(
  { bytes, view, position }: ByteWriter,
  coder: Coder,
  values: unknown[],
  count: number,
  call: Call,
): boolean {
  const type = commonTypeOf(coder.name);
  const swap = swapOf(call.format);
  for (let index = 0, at = position; index < count; index++, at += coder.size) {
    const value = values[index];
    if (!putCommon(type, view, at, value, swap) && !coder.put(bytes, at, value, call)) return false;
  }
  return true;
}

/** Writes `count` values into spare room, or leaves them to the kernels by returning false. */
export function writeShort(
  writer: ByteWriter,
  coder: Coder,
  call: Call,
  values: unknown,
  count: number,
): boolean {
  const isWritten = Array.isArray(values)
    ? count <= SHORT_PLAIN_ARRAY &&
      !coder.capture &&
      !!coder.numbers &&
      putPlain(writer, coder, values, count, call)
    : count <= SHORT_ARRAY && putTyped(writer, coder.name, values as TypedArray, count, call);
  if (isWritten) writer.position += count * coder.size;
  return isWritten;
}
