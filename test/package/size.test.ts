import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";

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

const together = `${["", "/java", "/dotnet", "/stream"].map((entry) => `export * from "numwire${entry}";`).join("")}
  export { Double as JavaDouble } from "numwire/java"; export { Double as DotnetDouble } from "numwire/dotnet";`;

const only = (names) => `export { ${names} } from "numwire";`;

const PRIMITIVES =
  "int8, int16, uint16, int32, int64, float32, float64, bool, encodeBitField, decodeBitField";

test("the size of everything together is reported", async () => {
  const [all, some] = [gzipSync(await bundle(together)), gzipSync(await bundle('export * from "numwire";'))];
  console.log(`the root: ${some.length} bytes; with java, dotnet and stream: ${all.length}`);
  expect(all.length).toBeGreaterThan(some.length);
});

// Each budget is a little above today's size, so that growth is a decision and not an accident.
test.each([
  ["float64", only("float64"), 11_500],
  ["unpackIntegers", only("unpackIntegers"), 8700],
  ["cast with int16", only("cast, int16"), 24_100],
  ["record with int16", only("record, int16"), 17_200],
  ["Java's eight primitives with the bit field", only(PRIMITIVES), 15_900],
  ["ieee754", 'export * from "numwire/ieee754"; export { default } from "numwire/ieee754";', 1000],
])("%s stays within its budget, minified and gzipped", async (name, source, budget) => {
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
