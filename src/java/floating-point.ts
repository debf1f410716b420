import { checkInt, checkLong, checkNumber } from "../io/arguments.js";
import { bitsToDouble, doubleToBits } from "../support/double-bits.js";
import { JAVA_NAN, PRESERVE_NAN } from "../support/nan.js";
import { bitsOfFloat32, float32Of } from "../support/words.js";

function compare(a: number, b: number): number {
  if (Object.is(a, b)) return 0;
  return a < b || Number.isNaN(b) || (a === b && Object.is(a, -0)) ? -1 : 1;
}

/** The static bit and order methods of `java.lang.Double`. */
export const Double = /* @__PURE__ */ Object.freeze({
  /** Every NaN gives 0x7ff8000000000000. */
  doubleToLongBits: (value: number): bigint => doubleToBits(checkNumber("doubleToLongBits", value), JAVA_NAN),
  /** A NaN gives the bits that the engine holds for it. */
  doubleToRawLongBits: (value: number): bigint =>
    doubleToBits(checkNumber("doubleToRawLongBits", value), PRESERVE_NAN),
  longBitsToDouble: (bits: bigint | number): number => bitsToDouble(checkLong("longBitsToDouble", bits)),
  /** -1, 0 or 1. -0 is below 0; NaN equals NaN and is above Infinity. */
  compare: (a: number, b: number): number => compare(checkNumber("compare", a), checkNumber("compare", b)),
  hashCode(value: number): number {
    const bits = doubleToBits(checkNumber("hashCode", value), JAVA_NAN);
    return Number(BigInt.asIntN(32, bits ^ (bits >> 32n)));
  },
});

/** The same for `java.lang.Float`. Arguments are rounded to float first. */
export const Float = /* @__PURE__ */ Object.freeze({
  floatToIntBits: (value: number): number => bitsOfFloat32(checkNumber("floatToIntBits", value), JAVA_NAN),
  floatToRawIntBits: (value: number): number =>
    bitsOfFloat32(checkNumber("floatToRawIntBits", value), PRESERVE_NAN),
  intBitsToFloat: (bits: number): number => float32Of(checkInt("intBitsToFloat", bits)),
  compare: (a: number, b: number): number =>
    compare(Math.fround(checkNumber("compare", a)), Math.fround(checkNumber("compare", b))),
  hashCode: (value: number): number => bitsOfFloat32(checkNumber("hashCode", value), JAVA_NAN),
});
