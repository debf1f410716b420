import { countTyped } from "../codec/lengths.js";
import { sizeOf } from "../codec/numbers/kinds.js";
import type { TypedArray } from "../codec/types.js";
import { unzeroed } from "../engine/host.js";
import { checkInteger, checkRoom, wrongType } from "../support/check.js";
import { classNamed, typeOf } from "../support/typed-array.js";
import { transposeMatrix } from "./tiles.js";

/** Any typed array. It is described, not listed, so that Float16Array is one. */
type Sliceable = ArrayBufferView & { readonly BYTES_PER_ELEMENT: number; slice(): unknown };

/**
 * Rows of `columns` values, column by column, with every bit kept. Returns a new array of the same type, or `target`,
 * which may be longer and may overlap. A partial row is a RangeError.
 *
 * @example
 * const twoPixels = Uint8Array.of(1, 2, 3, 4, 5, 6);
 * console.log(transpose(twoPixels, 3)); // Uint8Array(6) [ 1, 4, 2, 5, 3, 6 ]
 */
export function transpose<Values extends Sliceable>(
  array: Values,
  columns: number,
): ReturnType<Values["slice"]>;
export function transpose<Target extends Sliceable>(
  array: Sliceable,
  columns: number,
  target: Target,
): Target;
export function transpose(array: Sliceable, columns: number, given?: Sliceable): unknown {
  const where = "transpose";
  const kind = typeOf(array);
  if (!kind) throw wrongType(where, "a typed array", array);
  const length = countTyped(where, array, kind);
  if (length % checkInteger(where, "columns", columns, 1))
    throw new RangeError(`${where}: ${length} values is not a multiple of ${columns} columns`);
  const target = given === undefined ? unzeroed<TypedArray>(classNamed(kind), length) : given;
  checkRoom(where, length, countTyped(where, target, kind), "values");
  transposeMatrix(array, target, length / columns, columns, sizeOf(kind));
  return target;
}
