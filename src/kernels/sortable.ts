import { compile } from "numwire:wasm/sortable";
import { type Kernel, kernel } from "./kernel.js";

export const encodeSortable: Kernel = kernel(compile, "encodeSortable", [8, 8], (source, target, count) => {
  for (let at = 0; at < count * 8; at += 8) {
    const isNotNumber = Number.isNaN(source.getFloat64(at, true));
    const low = isNotNumber ? 0 : source.getInt32(at, true);
    const high = isNotNumber ? 0x7ff80000 : source.getInt32(at + 4, true);
    const negative = high >> 31;
    target.setInt32(at, high ^ (negative | (1 << 31)));
    target.setInt32(at + 4, low ^ negative);
  }
  return count;
});

export const decodeSortable: Kernel = kernel(compile, "decodeSortable", [8, 8], (source, target, count) => {
  for (let at = 0; at < count * 8; at += 8) {
    const high = source.getInt32(at);
    const low = source.getInt32(at + 4);
    const negative = ~high >> 31;
    target.setInt32(at, low ^ negative, true);
    target.setInt32(at + 4, high ^ (negative | (1 << 31)), true);
  }
  return count;
});
