// What two real packages gain, and how much their bundles grow, when a drop-in replaces their dependency.

import { deepStrictEqual } from "node:assert";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { range } from "../jobs/data.js";
import { figure, median, table } from "../printer.js";

const VALUES = 20_000;
const IMAGE_SIDE = 512;
const ROUNDS = 9;
const SAMPLE_MS = 50;

const numbers = Float64Array.from(range(VALUES), (index) => 1000 * Math.sin(index));

/** An uncompressed, big-endian TIFF of 16-bit grey pixels, in one strip. */
function greyTiff(side) {
  const [header, strip, long] = [8, 2 * side * side, 4];
  const tags = [
    [256, side], // ImageWidth
    [257, side], // ImageLength
    [258, 16], // BitsPerSample
    [262, 1], // PhotometricInterpretation: black is zero
    [273, header], // StripOffsets
    [278, side], // RowsPerStrip
    [279, strip], // StripByteCounts
  ];
  const file = Buffer.alloc(header + strip + 2 + 12 * tags.length + 4);
  file.write("MM\0*");
  let at = file.writeUInt32BE(header + strip, 4);
  for (let pixel = 0; pixel < side * side; pixel++) at = file.writeUInt16BE((pixel * 7919) & 0xffff, at);
  at = file.writeUInt16BE(tags.length, at);
  for (const [tag, value] of tags) {
    at = file.writeUInt16BE(long, file.writeUInt16BE(tag, at));
    at = file.writeUInt32BE(value, file.writeUInt32BE(1, at));
  }
  return file;
}

const inBuffer = (work, type, body) => ({
  name: `\`buffer\`, ${work} ${type.toLowerCase()}s`,
  replaced: "ieee754",
  input: numbers,
  program: `import { Buffer } from "buffer";
    export function prepare(numbers) {
      const [bytes, values] = [Buffer.alloc(8 * numbers.length), new Float64Array(numbers.length)];
      const write = () => { for (let i = 0; i < numbers.length; i++) bytes.write${type}BE(numbers[i], 8 * i); };
      const read = () => { for (let i = 0; i < values.length; i++) values[i] = bytes.read${type}BE(8 * i); };
      write();
      return () => { ${body} };
    }`,
});

/** Each program exports `prepare`, which takes the input and gives the function to time. That returns a typed array. */
const cases = () => [
  ...["Float", "Double"].flatMap((type) => [
    inBuffer("read", type, "read(); return values;"),
    inBuffer("write", type, "write(); return bytes;"),
  ]),
  {
    name: "`tiff`, decode an image",
    replaced: "iobuffer",
    input: greyTiff(IMAGE_SIDE),
    program: `import { decode } from "tiff";
      export const prepare = (file) => () => decode(file)[0].data;`,
  },
];

async function bundled({ program, input }, alias) {
  const stdin = { contents: program, resolveDir: import.meta.dirname };
  const options = { stdin, alias, bundle: true, minify: true, format: "esm", write: false };
  const [{ text }] = (await build(options)).outputFiles;
  const { prepare } = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  return { run: prepare(input), size: gzipSync(text).length };
}

function timeOf({ run }) {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < SAMPLE_MS; calls++) run();
  return (performance.now() - start) / calls;
}

/** The table, for this build only. */
export async function dependents() {
  const body = [];
  for (const each of cases()) {
    const dropIn = `numwire/${each.replaced}`;
    const [original, ours] = [await bundled(each, {}), await bundled(each, { [each.replaced]: dropIn })];
    deepStrictEqual([...ours.run()], [...original.run()], `${each.name}: ${dropIn} gives another result`);
    // The first round warms both up.
    const ratios = range(1 + ROUNDS).map(() => timeOf(original) / timeOf(ours));
    const added = (ours.size - original.size).toLocaleString("en");
    body.push([each.name, `\`${dropIn}\``, figure(median(ratios.slice(1))), added]);
  }
  return table([["work", "drop-in", "times faster", "gzipped bytes added"], ...body]);
}
