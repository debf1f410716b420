import { floatsFor, hasGaps, sizeOf } from "./types.js";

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

/** The source of a module that decodes the same values as the page, given the `file`. */
export function callFor(settings) {
  const { type, endian, byteOffset, stride, transform } = settings;
  const names = [transform && "cast", type, hasGaps(settings) && "strided"].filter(Boolean).sort();
  const lines = [
    `import { ${names.join(", ")} } from "numwire";`,
    "",
    "const bytes = await file.arrayBuffer(); // a File, a Blob or a Response",
  ];
  const cast = transform && `cast(${type}, ${floatsFor(type).name}, { ${properties(transform)} })`;
  if (cast) lines.push(`const codec = ${cast};`);
  if (hasGaps(settings)) lines.push(`const channel = strided(${cast ? "codec" : type}, ${stride});`);
  const decoder = hasGaps(settings) ? "channel" : cast ? "codec" : type;
  const options = properties({
    endian: sizeOf(type) > 1 ? `"${endian}"` : undefined,
    byteOffset: byteOffset || undefined,
    count: countFor(settings),
  });
  lines.push(`const values = ${decoder}.decode(bytes${options && `, {\n  ${options},\n}`});`);
  return lines.join("\n");
}
