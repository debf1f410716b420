import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";

const families = readdirSync("build/wasm").flatMap((name) => name.match(/^(.+)\.wasm$/)?.[1] ?? []);

describe.each(families)("%s", (family) => {
  const text = readFileSync(`build/wasm/${family}.wat`, "utf8");

  test("the optimiser inlines every helper that passes a vector, since a call would spill the loop's registers", () => {
    expect(text.match(/^ \(func .* v128\).*/gm)).toBeNull();
  });

  test("is SIMD, with no data or runtime", () => {
    expect(text).toContain("v128.load");
    expect(text).not.toMatch(/\(data|\(global|memory\.grow/);
  });
});
