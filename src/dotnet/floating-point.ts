import { checkInt, checkLong, checkNumber } from "../io/arguments.js";
import { bitsToDouble, doubleToBits } from "../io/numbers.js";
import { DOTNET_NAN, PRESERVE_NAN } from "../kernels/kernel.js";
import { bitsOfSingle, singleOf } from "../kernels/words.js";

/**
 * The bit methods of `System.BitConverter`. JavaScript's `NaN` gives the bits of .NET's, which is
 * negative; any other NaN gives the bits that the engine holds for it.
 */
export const BitConverter = /* @__PURE__ */ Object.freeze({
  doubleToInt64Bits(value: number): bigint {
    const bits = doubleToBits(checkNumber("doubleToInt64Bits", value), PRESERVE_NAN);
    return bits === 0x7ff8000000000000n ? doubleToBits(value, DOTNET_NAN) : bits;
  },
  int64BitsToDouble: (bits: bigint | number): number => bitsToDouble(checkLong("int64BitsToDouble", bits)),
  singleToInt32Bits(value: number): number {
    const bits = bitsOfSingle(checkNumber("singleToInt32Bits", value), PRESERVE_NAN);
    return bits === 0x7fc00000 ? bitsOfSingle(value, DOTNET_NAN) : bits;
  },
  int32BitsToSingle: (bits: number): number => singleOf(checkInt("int32BitsToSingle", bits)),
});

function compare(where: string, a: number, b: number): number {
  if (checkNumber(where, a) < checkNumber(where, b)) return -1;
  return a > b ? 1 : Number(Number.isNaN(b)) - Number(Number.isNaN(a));
}

/** The order of `System.Double`: -0 equals 0; NaN equals NaN and is below -Infinity. */
export const Double = /* @__PURE__ */ Object.freeze({
  /** -1, 0 or 1. */
  compareTo: (a: number, b: number): number => compare("compareTo", a, b),
  equals: (a: number, b: number): boolean => compare("equals", a, b) === 0,
});
