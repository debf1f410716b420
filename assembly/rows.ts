// Moves a field of `size` bytes out of rows into a column, or back. Unlike the other kernels these touch
// exactly `count` rows, as a block of rows could be far wider than the window. They do not work in place.

import { inOrder } from "./lib/lanes";

function copyValues<Value>(source: usize, target: usize, count: usize, from: usize, to: usize): void {
  let left = count;
  for (; left >= 4; left -= 4, source += from * 4, target += to * 4) {
    store<Value>(target, load<Value>(source));
    store<Value>(target + to, load<Value>(source + from));
    store<Value>(target + to * 2, load<Value>(source + from * 2));
    store<Value>(target + to * 3, load<Value>(source + from * 3));
  }
  for (; left > 0; left--, source += from, target += to) store<Value>(target, load<Value>(source));
}

/** For a size above that of a unit. The last unit of each value overlaps the one before it. */
function copyRuns<Unit>(
  source: usize,
  target: usize,
  count: usize,
  from: usize,
  to: usize,
  size: usize,
): void {
  const last = size - sizeof<Unit>();
  for (let left = count; left > 0; left--, source += from, target += to) {
    store<Unit>(target, load<Unit>(source));
    for (let at: usize = sizeof<Unit>(); at < last; at += sizeof<Unit>())
      store<Unit>(target + at, load<Unit>(source + at));
    store<Unit>(target + last, load<Unit>(source + last));
  }
}

function copyStrided(source: usize, target: usize, count: usize, from: usize, to: usize, size: usize): void {
  if (size === 1) copyValues<u8>(source, target, count, from, to);
  else if (size === 2) copyValues<u16>(source, target, count, from, to);
  else if (size === 4) copyValues<u32>(source, target, count, from, to);
  else if (size === 8) copyValues<u64>(source, target, count, from, to);
  else if (size < 4) copyRuns<u16>(source, target, count, from, to, size);
  else if (size < 8) copyRuns<u32>(source, target, count, from, to, size);
  else if (size < 16) copyRuns<u64>(source, target, count, from, to, size);
  else copyRuns<v128>(source, target, count, from, to, size);
}

/** How many rows go a vector at a time: narrow ones that tile it, less a margin for what a vector overruns. */
function vectorRows(count: usize, size: usize, stride: usize): usize {
  return stride <= 8 && popcnt(stride) === 1 && popcnt(size) === 1 && count >= 48 ? (count - 16) & ~31 : 0;
}

/** For each byte of a vector, `index / inner * outer + index % inner`, where both are powers of two. */
function respace(indices: v128, inner: usize, outer: usize): v128 {
  const group = i8x16.shr_u(indices, ctz(inner) as i32);
  return i8x16.add(i8x16.shl(group, ctz(outer) as i32), v128.and(indices, i8x16.splat((inner - 1) as i8)));
}

export function gather(
  source: usize,
  target: usize,
  count: usize,
  size: usize,
  stride: usize,
  offset: usize,
): usize {
  const bulk = inline.always(vectorRows(count, size, stride));
  if (bulk) {
    const picker = i8x16.add(
      inline.always(respace(inline.always(inOrder()), size, stride)),
      i8x16.splat(offset as i8),
    );
    const step = (size * 16) / stride;
    const end = source + bulk * stride;
    do {
      v128.store(target, i8x16.swizzle(v128.load(source), picker));
      v128.store(target + step, i8x16.swizzle(v128.load(source, 16), picker));
      source += 32;
      target += 2 * step;
    } while (source < end);
  }
  copyStrided(source + offset, target, count - bulk, stride, size, size);
  return count;
}

export function scatter(
  source: usize,
  target: usize,
  count: usize,
  size: usize,
  stride: usize,
  offset: usize,
): usize {
  const bulk = inline.always(vectorRows(count, size, stride));
  if (bulk) {
    const shifted = i8x16.sub(inline.always(inOrder()), i8x16.splat(offset as i8));
    const isField = i8x16.lt_u(v128.and(shifted, i8x16.splat((stride - 1) as i8)), i8x16.splat(size as i8));
    // An index beyond the vector gives 0.
    const spreader = v128.or(inline.always(respace(shifted, stride, size)), v128.not(isField));
    const step = (size * 16) / stride;
    const end = target + bulk * stride;
    do {
      v128.store(
        target,
        v128.or(v128.andnot(v128.load(target), isField), i8x16.swizzle(v128.load(source), spreader)),
      );
      const next = i8x16.swizzle(v128.load(source + step), spreader);
      v128.store(target, v128.or(v128.andnot(v128.load(target, 16), isField), next), 16);
      source += 2 * step;
      target += 32;
    } while (target < end);
  }
  copyStrided(source, target + offset, count - bulk, size, stride, size);
  return count;
}
