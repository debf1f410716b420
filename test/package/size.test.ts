import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { BUDGETS } from "../support/budgets.ts";

async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0].text;
}

const only = (names) => `export { ${names} } from "numwire";`;

test.each(BUDGETS)("%s stays within its budget, minified and gzipped", async (name, source, budget) => {
  const size = gzipSync(await bundle(source)).length;
  console.log(`${name}: ${size} of ${budget} bytes`);
  expect(size).toBeLessThanOrEqual(budget);
});

test("a bundle leaves out what it does not use", async () => {
  const float64 = await bundle('export { float64 } from "numwire";');
  expect(float64.match(/safe integer|packBits|record|resizeIntegers|Float16"|gather/g)).toBeNull();
  expect(await bundle('export * from "numwire/ieee754";')).not.toContain("WebAssembly");
});

test("a program that composes codecs ships no wire type or array function that it does not import", async () => {
  const markers = {
    mulaw: "Mulaw",
    float8e4m3: "E4m3",
    bits: "placeBits",
    overlay: "mergeBits",
    deltaDecode: "runningSums",
    transpose: "transpose",
    dtype: "UTF-32",
  };
  const composed = await bundle(only("cast, int16, record, strided, text, vector"));
  for (const [name, marker] of Object.entries(markers)) {
    expect(await bundle(only(name)), name).toContain(marker);
    expect(composed, name).not.toContain(marker);
  }
});
