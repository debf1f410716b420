// Moves a field of `size` bytes out of rows into a column, or back. A field of 2, 4 or 8 bytes can be swapped
// on the way. These do not work in place, and may write 16 bytes beyond their last block.

import { byteOrder, inOrder } from "./lib/lanes";

/** For a size above that of a unit. The last unit of each value overlaps the one before it. */
function copyRuns<Unit>(
  size: usize,
  from: usize,
  to: usize,
  source: usize,
  target: usize,
  count: usize,
): void {
  const last = size - sizeof<Unit>();
  for (let left = count; left > 0; left--, source += from, target += to) {
    store<Unit>(target, load<Unit>(source));
    for (let at: usize = sizeof<Unit>(); at < last; at += sizeof<Unit>())
      store<Unit>(target + at, load<Unit>(source + at));
    store<Unit>(target + last, load<Unit>(source + last));
  }
}

function copyStrided(size: usize, from: usize, to: usize, source: usize, target: usize, count: usize): void {
  if (size < 4) copyRuns<u16>(size, from, to, source, target, count);
  else if (size < 8) copyRuns<u32>(size, from, to, source, target, count);
  else if (size < 16) copyRuns<u64>(size, from, to, source, target, count);
  else copyRuns<v128>(size, from, to, source, target, count);
}

/** Whether the rows are so narrow that several tile a vector. */
function tilesVector(size: usize, stride: usize): bool {
  return stride <= 8 && popcnt(stride) === 1 && popcnt(size) === 1;
}

/** For each byte of a vector, `index / inner * outer + index % inner`, where both are powers of two. */
function respace(inner: usize, outer: usize, reversal: usize): v128 {
  const group = i8x16.shl(i8x16.shr_u(inOrder(), ctz(inner) as i32), ctz(outer) as i32);
  const within = v128.and(inOrder(), i8x16.splat((inner - 1) as i8));
  return i8x16.add(group, v128.xor(within, i8x16.splat(reversal as i8)));
}

function gatherTiled(
  size: usize,
  stride: usize,
  swap: i32,
  source: usize,
  target: usize,
  count: usize,
): void {
  const picker = inline.always(respace(size, stride, swap ? size - 1 : 0));
  const step = (size * 16) >> ctz(stride);
  const end = source + count * stride;
  do {
    v128.store(target, i8x16.swizzle(v128.load(source), picker));
    v128.store(target + step, i8x16.swizzle(v128.load(source, 16), picker));
    source += 32;
    target += 2 * step;
  } while (source < end);
}

function scatterTiled(
  size: usize,
  stride: usize,
  swap: i32,
  source: usize,
  target: usize,
  count: usize,
): void {
  const isGap = i8x16.ge_u(v128.and(inOrder(), i8x16.splat((stride - 1) as i8)), i8x16.splat(size as i8));
  const spreader = v128.or(inline.always(respace(stride, size, swap ? size - 1 : 0)), isGap);
  const step = (size * 16) >> ctz(stride);
  const end = target + count * stride;
  do {
    v128.store(
      target,
      v128.or(v128.and(v128.load(target), isGap), i8x16.swizzle(v128.load(source), spreader)),
    );
    source += step;
    target += 16;
  } while (target < end);
}

/** A lane from each of four rows a round, or two if they fill the vector. */
function gatherLanes<Lane>(stride: usize, swap: i32, source: usize, target: usize, count: usize): void {
  const order = inline.always(byteOrder<Lane>(swap));
  const end = target + count * sizeof<Lane>();
  do {
    const first = sizeof<Lane>() === 8 ? v128.load64_zero(source) : v128.load32_zero(source);
    let lanes = v128.load_lane<Lane>(source + stride, first, 1);
    source += 2 * stride;
    if (sizeof<Lane>() < 8) {
      lanes = v128.load_lane<Lane>(source + stride, v128.load_lane<Lane>(source, lanes, 2), 3);
      source += 2 * stride;
    }
    v128.store(target, sizeof<Lane>() === 1 ? lanes : i8x16.swizzle(lanes, order));
    target += min(4 * sizeof<Lane>(), 16);
  } while (target < end);
}

function scatterLanes<Lane>(stride: usize, swap: i32, source: usize, target: usize, count: usize): void {
  const order = inline.always(byteOrder<Lane>(swap));
  const end = source + count * sizeof<Lane>();
  do {
    const lanes = i8x16.swizzle(v128.load(source), order);
    v128.store_lane<Lane>(target, lanes, 0);
    v128.store_lane<Lane>(target + stride, lanes, 1);
    target += 2 * stride;
    if (sizeof<Lane>() < 8) {
      v128.store_lane<Lane>(target, lanes, 2);
      v128.store_lane<Lane>(target + stride, lanes, 3);
      target += 2 * stride;
    }
    source += min(4 * sizeof<Lane>(), 16);
  } while (source < end);
}

export function gather(
  size: usize,
  stride: usize,
  swap: i32,
  source: usize,
  target: usize,
  count: usize,
): usize {
  if (inline.always(tilesVector(size, stride))) gatherTiled(size, stride, swap, source, target, count);
  else if (size === 1) gatherLanes<u8>(stride, swap, source, target, count);
  else if (size === 2) gatherLanes<u16>(stride, swap, source, target, count);
  else if (size === 4) gatherLanes<u32>(stride, swap, source, target, count);
  else if (size === 8) gatherLanes<u64>(stride, swap, source, target, count);
  else copyStrided(size, stride, size, source, target, count);
  return count;
}

export function scatter(
  size: usize,
  stride: usize,
  swap: i32,
  source: usize,
  target: usize,
  count: usize,
): usize {
  if (inline.always(tilesVector(size, stride))) scatterTiled(size, stride, swap, source, target, count);
  else if (size === 1) scatterLanes<u8>(stride, swap, source, target, count);
  else if (size === 2) scatterLanes<u16>(stride, swap, source, target, count);
  else if (size === 4) scatterLanes<u32>(stride, swap, source, target, count);
  else if (size === 8) scatterLanes<u64>(stride, swap, source, target, count);
  else copyStrided(size, size, stride, source, target, count);
  return count;
}

// Three or four adjacent words of four rows are a small matrix, which one transposition takes to their columns, or back.
// The column that the call names is the first when gathering and the last when scattering. The others lie from `planes`
// on, `spacing` bytes apart.

function lowPairs(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(a, b, 0, 4, 1, 5);
}

function highPairs(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(a, b, 2, 6, 3, 7);
}

export function gatherWords(
  words: i32,
  swap: i32,
  stride: usize,
  planes: usize,
  spacing: usize,
  source: usize,
  target: usize,
  count: usize,
): usize {
  const order = inline.always(byteOrder<u32>(1));
  const end = target + count * 4;
  do {
    let a = v128.load(source);
    let b = v128.load(source + stride);
    let c = v128.load(source + 2 * stride);
    let d = v128.load(source + 3 * stride);
    if (swap) {
      a = i8x16.swizzle(a, order);
      b = i8x16.swizzle(b, order);
      c = i8x16.swizzle(c, order);
      d = i8x16.swizzle(d, order);
    }
    const lowAB = inline.always(lowPairs(a, b));
    const lowCD = inline.always(lowPairs(c, d));
    const highAB = inline.always(highPairs(a, b));
    const highCD = inline.always(highPairs(c, d));
    v128.store(target, v128.shuffle<u64>(lowAB, lowCD, 0, 2));
    v128.store(planes, v128.shuffle<u64>(lowAB, lowCD, 1, 3));
    v128.store(planes + spacing, v128.shuffle<u64>(highAB, highCD, 0, 2));
    if (words === 4) v128.store(planes + 2 * spacing, v128.shuffle<u64>(highAB, highCD, 1, 3));
    source += 4 * stride;
    target += 16;
    planes += 16;
  } while (target < end);
  return count;
}

export function scatterWords(
  words: i32,
  stride: usize,
  planes: usize,
  spacing: usize,
  source: usize,
  target: usize,
  count: usize,
): usize {
  const end = source + count * 4;
  do {
    const a = v128.load(planes);
    const b = v128.load(planes + spacing);
    const last = v128.load(source);
    const lowAB = inline.always(lowPairs(a, b));
    const highAB = inline.always(highPairs(a, b));
    // A row of just three words can be written as four, since the next row overwrites the last.
    if (words === 4 || stride === 12) {
      const c = v128.load(words === 4 ? planes + 2 * spacing : source);
      const lowCD = inline.always(lowPairs(c, last));
      const highCD = inline.always(highPairs(c, last));
      v128.store(target, v128.shuffle<u64>(lowAB, lowCD, 0, 2));
      v128.store(target + stride, v128.shuffle<u64>(lowAB, lowCD, 1, 3));
      v128.store(target + 2 * stride, v128.shuffle<u64>(highAB, highCD, 0, 2));
      v128.store(target + 3 * stride, v128.shuffle<u64>(highAB, highCD, 1, 3));
    } else {
      v128.store64_lane(target, lowAB, 0);
      v128.store32_lane(target + 8, last, 0);
      v128.store64_lane(target + stride, lowAB, 1);
      v128.store32_lane(target + stride + 8, last, 1);
      v128.store64_lane(target + 2 * stride, highAB, 0);
      v128.store32_lane(target + 2 * stride + 8, last, 2);
      v128.store64_lane(target + 3 * stride, highAB, 1);
      v128.store32_lane(target + 3 * stride + 8, last, 3);
    }
    source += 16;
    target += 4 * stride;
    planes += 16;
  } while (source < end);
  return count;
}
