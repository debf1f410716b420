// Longs to and from safe integers. The twins work on 32-bit halves, which spares them a BigInt for each value.

import { compile } from "numwire:wasm/longs";
import type { Kernel } from "./kernel.js";
import { at32, at64, bounded, float64s, int32s, twinOf, view } from "./twin-memory.js";

function decodeSafeInt64Twin(swap: number, source: number, target: number, count: number): number {
  const little = swap === 0;
  const highAt = 4 - 4 * (swap & 1);
  const lowAt = 4 - highAt;
  for (let index = 0; index < count; index += 2) {
    const from = bounded(source + 8 * index);
    const to = at64(target + 8 * index);
    const a = view.getInt32(from + highAt, little) * 0x100000000 + view.getUint32(from + lowAt, little);
    const b =
      view.getInt32(from + highAt + 8, little) * 0x100000000 + view.getUint32(from + lowAt + 8, little);
    float64s[to] = a;
    float64s[to + 1] = b;
    if (Math.abs(a) > 0x1fffffffffffff) return index;
    if (Math.abs(b) > 0x1fffffffffffff) return index + 1;
  }
  return count;
}

/** Stops at the first long beyond ±(2^53 − 1). */
export const decodeSafeInt64 = (swap: number): Kernel => ({
  wasm: [compile, "decodeSafeInt64", swap],
  sourceSize: 8,
  targetSize: 8,
  canFail: true,
  twin: twinOf(decodeSafeInt64Twin, swap),
});

function encodeSafeInt64Twin(swap: number, source: number, target: number, count: number): number {
  const little = swap === 0;
  const highAt = 4 - 4 * (swap & 1);
  const lowAt = 4 - highAt;
  for (let index = 0; index < count; index += 2) {
    const from = at64(source + 8 * index);
    const to = bounded(target + 8 * index);
    const a = float64s[from];
    const b = float64s[from + 1];
    view.setInt32(to + highAt, Math.floor(a / 0x100000000), little);
    view.setInt32(to + lowAt, a, little);
    view.setInt32(to + highAt + 8, Math.floor(b / 0x100000000), little);
    view.setInt32(to + lowAt + 8, b, little);
    if (!Number.isSafeInteger(a)) return index;
    if (!Number.isSafeInteger(b)) return index + 1;
  }
  return count;
}

/** Stops at the first double that is no safe integer. */
export const encodeSafeInt64 = (swap: number): Kernel => ({
  wasm: [compile, "encodeSafeInt64", swap],
  sourceSize: 8,
  targetSize: 8,
  canFail: true,
  twin: twinOf(encodeSafeInt64Twin, swap),
});

function checkSignTwin(source: number, target: number, count: number): number {
  for (let index = 0; index < count; index++) {
    const from = at32(source + 8 * index);
    const to = at32(target + 8 * index);
    if (int32s[from + 1] < 0) return index;
    int32s[to] = int32s[from];
    int32s[to + 1] = int32s[from + 1];
  }
  return count;
}

/** Stops at the first long with its top bit set, which is all that parts signed from unsigned. */
export const checkSign = (): Kernel => ({
  wasm: [compile, "checkSign"],
  sourceSize: 8,
  targetSize: 8,
  canFail: true,
  twin: twinOf(checkSignTwin),
});
