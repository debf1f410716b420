import { compile } from "numwire:wasm/widen";
import { CAN_FAIL, type Kernel, kernel, twinOnly } from "./kernel.js";

/**
 * One of the integers that a `layout` describes: twice their size in bytes, plus 1 if they are signed.
 * The kernels that take a layout give a source size of 1, for the step to scale.
 */
export function integerAt(source: DataView, index: number, layout: number): number {
  if (layout < 4) return layout & 1 ? source.getInt8(index) : source.getUint8(index);
  if (layout < 8) return layout & 1 ? source.getInt16(index * 2, true) : source.getUint16(index * 2, true);
  return layout & 1 ? source.getInt32(index * 4, true) : source.getUint32(index * 4, true);
}

export const integerToDouble: Kernel = kernel(
  compile,
  "integerToDouble",
  [1, 8],
  (source, target, count, layout) => {
    for (let index = 0; index < count; index++)
      target.setFloat64(index * 8, integerAt(source, index, layout), true);
    return count;
  },
);

export const singleToDouble: Kernel = kernel(compile, "singleToDouble", [4, 8], (source, target, count) => {
  for (let index = 0; index < count; index++)
    target.setFloat64(index * 8, source.getFloat32(index * 4, true), true);
  return count;
});

/** Stops at the first long that a double does not hold exactly. SIMD has no such conversion. */
export const longToDouble: Kernel = twinOnly(
  [8, 8],
  (source, target, count, signed) => {
    for (let index = 0; index < count; index++) {
      const low = source.getUint32(index * 8, true);
      const high =
        (signed ? source.getInt32(index * 8 + 4, true) : source.getUint32(index * 8 + 4, true)) * 0x100000000;
      if (high + low - high !== low) return index;
      target.setFloat64(index * 8, high + low, true);
    }
    return count;
  },
  CAN_FAIL,
);

/** For a Float16Array. An engine that has those converts them itself, so no bundle needs our float16 for it. */
export const halfToDouble: Kernel = twinOnly(
  [2, 8],
  (source: DataView & { getFloat16(at: number, little: boolean): number }, target, count) => {
    for (let index = 0; index < count; index++)
      target.setFloat64(index * 8, source.getFloat16(index * 2, true), true);
    return count;
  },
);
