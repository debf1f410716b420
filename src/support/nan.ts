/** What an encoder writes for a NaN. The values are shared with assembly/lib/lanes.ts. */
export const PRESERVE_NAN = 0;
export const JAVA_NAN = 1;
export const DOTNET_NAN = 2;

/** The 32 bits that start the canonical NaN of a mode, given those of the positive one. .NET's is negative. */
export function withNaNSign(bits: number, nan: number): number {
  return bits | ((nan >> 1) << 31);
}
