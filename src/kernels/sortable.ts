import { compile } from "numwire:wasm/sortable";
import type { Kernel } from "./kernel.js";
import { at32, bounded, float64s, int32s, twinOf, view } from "./twin-memory.js";

function encodeSortableTwin(source: number, target: number, count: number): number {
  for (let at = 0; at < count * 8; at += 8) {
    const from = at32(source + at);
    const to = bounded(target + at);
    const isNotNumber = Number.isNaN(float64s[from >> 1]);
    const low = isNotNumber ? 0 : int32s[from];
    const high = isNotNumber ? 0x7ff80000 : int32s[from + 1];
    const negative = high >> 31;
    view.setInt32(to, high ^ (negative | (1 << 31)));
    view.setInt32(to + 4, low ^ negative);
  }
  return count;
}

export const encodeSortable = (): Kernel => ({
  wasm: [compile, "encodeSortable"],
  sourceSize: 8,
  targetSize: 8,
  twin: twinOf(encodeSortableTwin),
});

function decodeSortableTwin(source: number, target: number, count: number): number {
  for (let at = 0; at < count * 8; at += 8) {
    const high = view.getInt32(bounded(source + at));
    const low = view.getInt32(bounded(source + at) + 4);
    const negative = ~high >> 31;
    int32s[at32(target + at)] = low ^ negative;
    int32s[at32(target + at) + 1] = high ^ (negative | (1 << 31));
  }
  return count;
}

export const decodeSortable = (): Kernel => ({
  wasm: [compile, "decodeSortable"],
  sourceSize: 8,
  targetSize: 8,
  twin: twinOf(decodeSortableTwin),
});
