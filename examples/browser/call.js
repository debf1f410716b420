import { FIRST_VALUES, PIECE_BYTES } from "./summaries.js";
import { floatsFor, hasGaps, sizeOf } from "./types.js";

/** The largest file that Node's readFileSync takes. */
const MOST_FILE_BYTES = 2 ** 31 - 1;

/** A number or a bigint as JavaScript source. A small power of two, such as the scale of audio, is written as one. */
export function literal(value) {
  if (typeof value === "bigint") return `${value}n`;
  const exponent = Math.round(Math.log2(value));
  return exponent < -4 && 2 ** exponent === value && value > 0 ? `2 ** ${exponent}` : String(value);
}

/** Each value is a number, a bigint, or source text. */
function properties(object) {
  const entries = Object.entries(object).filter(([, value]) => value !== undefined);
  return entries
    .map(([key, value]) => `${key}: ${typeof value === "string" ? value : literal(value)}`)
    .join(", ");
}

/** To read all the values, a call needs a count only if the file ends inside a frame. */
function countFor({ readsAll, count, leftover, skipped, stride }) {
  if (!readsAll) return count;
  const length = skipped ? `(bytes.byteLength - ${skipped})` : "bytes.byteLength";
  return leftover ? `Math.floor(${length} / ${stride})` : undefined;
}

/** How the script gets its `bytes`: what it imports from node:fs, its lines, and where the values are in the bytes. */
function readingOf({ name, size }, settings) {
  const { type, byteOffset, stride } = settings;
  const path = JSON.stringify(name);
  if (size <= MOST_FILE_BYTES) {
    const lines = [`const bytes = readFileSync(${path});`];
    return { imports: "readFileSync", lines, byteOffset, count: countFor(settings) };
  }
  const count = Math.min(settings.count, Math.ceil(PIECE_BYTES / stride));
  const lines = [
    "// The file is too large for readFileSync, so this reads one piece of it.",
    `const bytes = new Uint8Array(${(count - 1) * stride + sizeOf(type)});`,
    `readSync(openSync(${path}), bytes, { position: ${byteOffset} });`,
  ];
  return { imports: "openSync, readSync", lines };
}

/** The source of a Node module that decodes the same values from `file` as the page, and prints the first few. */
export function callFor(file, settings) {
  const { type, endian, stride, transform } = settings;
  const reading = readingOf(file, settings);
  const names = [transform && "cast", type, hasGaps(settings) && "strided"].filter(Boolean).sort();
  const lines = [
    `import { ${reading.imports} } from "node:fs";`,
    `import { ${names.join(", ")} } from "numwire";`,
    "",
    ...reading.lines,
  ];
  const cast = transform && `cast(${type}, ${floatsFor(type).name}, { ${properties(transform)} })`;
  if (cast) lines.push(`const codec = ${cast};`);
  if (hasGaps(settings)) lines.push(`const channel = strided(${cast ? "codec" : type}, ${stride});`);
  const decoder = hasGaps(settings) ? "channel" : cast ? "codec" : type;
  const options = properties({
    endian: sizeOf(type) > 1 ? `"${endian}"` : undefined,
    byteOffset: reading.byteOffset || undefined,
    count: reading.count,
  });
  lines.push(`const values = ${decoder}.decode(bytes${options && `, {\n  ${options},\n}`});`);
  lines.push(`console.log(values.subarray(0, ${FIRST_VALUES}));`);
  return lines.join("\n");
}
