/** Returns how many leading floats are equal: the same bits, or both NaN. */
function countEqual<Float>(left: usize, right: usize, count: usize): usize {
  for (let offset: usize = 0; offset < count * sizeof<Float>(); offset += 16) {
    const a = v128.load(left + offset);
    const b = v128.load(right + offset);
    const bothNaN = v128.and(v128.ne<Float>(a, a), v128.ne<Float>(b, b));
    const differingBytes = i8x16.bitmask(v128.andnot(i8x16.ne(a, b), bothNaN));
    if (differingBytes) return (offset + ctz(differingBytes)) / sizeof<Float>();
  }
  return count;
}

/** For floats of `size` bytes. */
export function firstMismatch(size: i32, left: usize, right: usize, count: usize): usize {
  return size === 4 ? countEqual<f32>(left, right, count) : countEqual<f64>(left, right, count);
}
