// The ways in which raw values may lie, and how four of them are loaded into a lane each. A layout is a type argument,
// so each loop is compiled for just one, with no branch inside.

import { loadFourRows, padding, spreader } from "./integers";
import { lowHalves } from "./lanes";

// These take values of any size and byte order, which a swizzle puts in their lanes.
/** Up to four bytes apart, so that one load has four of them. */
export class Near {}
export class EightApart {}
export class Far {}

/** Little-endian values four bytes apart. The load brings them to their lanes, so a mask is enough. */
export class LittleFour {}

// These take little-endian values with no gaps, and need neither.
export class Int16s {}
export class Uint16s {}
export class Uint8s {}

/** The numbers by which src/kernels/scale.ts names the layouts. */
export enum LayoutNumber {
  Near = 0,
  EightApart = 1,
  Far = 2,
  LittleFour = 3,
  Int16s = 4,
  Uint16s = 5,
  Uint8s = 6,
}

/** Whether a type argument is the named class. The compiler knows the answer, and drops the other branch. */
export function is<Given, Named>(): bool {
  return idof<Given>() === idof<Named>();
}

/** The swizzle, or the mask, that leaves each value alone in its lane. A signed one lies at the top. */
export function pickerOf(layout: LayoutNumber, size: i32, signed: i32, swap: i32, stride: i32): v128 {
  const spread = inline.always(spreader(size, signed, swap, stride));
  return layout === LayoutNumber.LittleFour ? i8x16.ge_s(spread, i8x16.splat(0)) : spread;
}

/** Where the loads start. With no swizzle, a signed value is brought to the top of its lane by starting early. */
export function startOf(layout: LayoutNumber, size: i32, signed: i32, source: usize): usize {
  return layout === LayoutNumber.LittleFour ? source - (padding(size, signed) >> 3) : source;
}

/** A constant stride spares the loop its address arithmetic. */
export function strideOf<Layout>(given: i32): i32 {
  if (is<Layout, Uint8s>()) return 1;
  if (is<Layout, Int16s>() || is<Layout, Uint16s>()) return 2;
  if (is<Layout, LittleFour>()) return 4;
  return is<Layout, EightApart>() ? 8 : given;
}

export function loadFour<Layout>(source: usize, stride: i32, picker: v128): v128 {
  if (is<Layout, Int16s>()) return v128.load16x4_s(source);
  if (is<Layout, Uint16s>()) return v128.load16x4_u(source);
  // One constant swizzle is quicker than widening twice.
  if (is<Layout, Uint8s>())
    return i8x16.swizzle(
      v128.load32_zero(source),
      i8x16(0, -1, -1, -1, 1, -1, -1, -1, 2, -1, -1, -1, 3, -1, -1, -1),
    );
  let words: v128;
  if (is<Layout, Near>() || is<Layout, LittleFour>()) words = v128.load(source);
  else if (is<Layout, Far>()) words = inline.always(loadFourRows(source, stride));
  else words = inline.always(lowHalves(v128.load(source), v128.load(source, 16)));
  return is<Layout, LittleFour>() ? v128.and(words, picker) : i8x16.swizzle(words, picker);
}
