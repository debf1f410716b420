import bswap from "numwire/bswap";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";

// The original needs a C++ compiler, so test/clients holds the differential test.
onEachBackend(() => {
  test.each([
    ["default", bswap],
    ["native", bswap.native],
    ["js", bswap.js],
  ])("%s swaps in place, and leaves bytes alone", (_name, swap) => {
    const [shorts, bytes] = [Uint16Array.of(1, 2), Uint8Array.of(1, 2)];
    expect([swap(shorts), swap(bytes), ...shorts, ...bytes]).toEqual([undefined, undefined, 256, 512, 1, 2]);
    expect(() => swap([1])).toThrow(TypeError);
    expect(() => swap(new DataView(shorts.buffer))).toThrow(TypeError);
  });
});
