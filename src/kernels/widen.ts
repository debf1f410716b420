import { compile } from "numwire:wasm/widen";
import { CAN_FAIL, type Kernel, kernel } from "./kernel.js";

export const int8ToInt32: Kernel = kernel(compile, "int8ToInt32", [1, 4], (source, target, count) => {
  for (let index = 0; index < count; index++) target.setInt32(index * 4, source.getInt8(index), true);
  return count;
});

export const uint8ToInt32: Kernel = kernel(compile, "uint8ToInt32", [1, 4], (source, target, count) => {
  for (let index = 0; index < count; index++) target.setInt32(index * 4, source.getUint8(index), true);
  return count;
});

export const int16ToInt32: Kernel = kernel(compile, "int16ToInt32", [2, 4], (source, target, count) => {
  for (let index = 0; index < count; index++)
    target.setInt32(index * 4, source.getInt16(index * 2, true), true);
  return count;
});

export const uint16ToInt32: Kernel = kernel(compile, "uint16ToInt32", [2, 4], (source, target, count) => {
  for (let index = 0; index < count; index++)
    target.setInt32(index * 4, source.getUint16(index * 2, true), true);
  return count;
});

export const int32ToDouble: Kernel = kernel(compile, "int32ToDouble", [4, 8], (source, target, count) => {
  for (let index = 0; index < count; index++)
    target.setFloat64(index * 8, source.getInt32(index * 4, true), true);
  return count;
});

export const uint32ToDouble: Kernel = kernel(compile, "uint32ToDouble", [4, 8], (source, target, count) => {
  for (let index = 0; index < count; index++)
    target.setFloat64(index * 8, source.getUint32(index * 4, true), true);
  return count;
});

export const singleToDouble: Kernel = kernel(compile, "singleToDouble", [4, 8], (source, target, count) => {
  for (let index = 0; index < count; index++)
    target.setFloat64(index * 8, source.getFloat32(index * 4, true), true);
  return count;
});

/** A bigint as the number that equals it, if there is one. Comparisons between the two are exact. */
export function exactly(long: bigint): number | undefined {
  const rounded = Number(long);
  return rounded <= long && rounded >= long ? rounded : undefined;
}

/** Stops at the first long that a double does not hold exactly. */
export const longToDouble: Kernel = kernel(
  compile,
  "longToDouble",
  [8, 8],
  (source, target, count, signed) => {
    for (let index = 0; index < count; index++) {
      const value = exactly(
        signed ? source.getBigInt64(index * 8, true) : source.getBigUint64(index * 8, true),
      );
      if (value === undefined) return index;
      target.setFloat64(index * 8, value, true);
    }
    return count;
  },
  CAN_FAIL,
);

/** For a Float16Array. An engine that has those converts them itself, so no bundle needs our float16 for it. */
export const halfToDouble: Kernel = kernel(
  undefined,
  "halfToDouble",
  [2, 8],
  (source: DataView & { getFloat16(at: number, little: boolean): number }, target, count) => {
    for (let index = 0; index < count; index++)
      target.setFloat64(index * 8, source.getFloat16(index * 2, true), true);
    return count;
  },
);
