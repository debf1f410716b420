// What a file says about itself. A layout has a sentence `about` the file, and the `choices` that fill in the form.
// The sentence stays on the page, so it must hold whatever the form says.
// A NumPy table also has `fields`, each with a name and choices of its own.

// These two are the recipes of the manual, which vite.config.js serves.
import { readNpyHeader } from "recipe:read-npy.mjs";
import { readWavHeader } from "recipe:read-wav.mjs";
import * as numwire from "numwire";
import { counted, grouped } from "./format.js";
import { TYPES } from "./types.js";

/** Enough for any .npy header, and for a WAV file that has cover art before its samples. */
const HEADER_BYTES = 8 << 20;
/** A last axis this short is taken for channels, such as the colours of a pixel. */
const MOST_CHANNELS = 4;
const NUMPY_KINDS = { i: "int", u: "uint", f: "float", c: "float", M: "int", m: "int" };

const product = (lengths) => lengths.reduce((total, length) => total * length, 1);

/** A shape as NumPy writes it. */
const tuple = (lengths) => `(${lengths.join(", ")}${lengths.length === 1 ? "," : ""})`;

const unknownLayout = (about, isWarning) => ({ about, isWarning, isUnknown: true, choices: {} });

/** How many of the `promised` frames the file holds, and what to say if some are missing. */
function framesIn(fileSize, byteOffset, stride, promised) {
  const present = Math.floor((fileSize - byteOffset) / stride);
  const count = Math.min(promised ?? present, present);
  if (count < 1)
    throw new Error(promised > 0 ? "the file is cut short before its first value" : "it holds no values");
  return { count, warning: count < promised ? " The file is cut short." : "" };
}

function wavLayout({ codec, scaling, endian, channels, sampleRate, byteOffset, frames }, fileSize) {
  const type = TYPES.find((name) => numwire[name] === codec);
  const { count, warning } = framesIn(fileSize, byteOffset, channels * codec.size, frames);
  const sound = `${counted(channels, "channel")} of ${type} at ${grouped(sampleRate)} Hz`;
  return {
    about: `A WAV file with ${sound}.${warning}`,
    isWarning: warning !== "",
    choices: {
      type,
      endian,
      offset: byteOffset,
      count,
      channels,
      scale: scaling && `1/${1 / scaling.scale}`,
      "value-offset": scaling?.offset,
    },
  };
}

/** The numbers in one item of a NumPy type, at any depth. Text and padding are left out. */
function numericFields(descr, name = "", offset = 0, repeats = 1) {
  if (Array.isArray(descr)) {
    let at = offset;
    return descr.flatMap(([titled, type, shape = []]) => {
      const path = `${name}${name && "."}${[titled].flat().at(-1)}`;
      const fields = numericFields(type, path, at, product(shape));
      at += numwire.dtype(type).size * product(shape);
      return fields;
    });
  }
  const [order, kind] = descr;
  const parts = kind === "c" ? 2 : 1;
  const type = kind === "b" ? "bool" : `${NUMPY_KINDS[kind]}${(8 * numwire.dtype(descr).size) / parts}`;
  const endian = order === ">" ? "big" : "little";
  return TYPES.includes(type) ? [{ name, type, endian, offset, channels: parts * repeats }] : [];
}

function npyLayout({ descr, shape, fortranOrder, byteOffset }, fileSize) {
  const { size } = numwire.dtype(descr);
  const fields = numericFields(descr);
  if (fields.length === 0) throw new Error("it holds no numbers");

  const isTable = Array.isArray(descr);
  const axes = fortranOrder ? [...shape].reverse() : [...shape]; // the last one varies fastest in the file
  const hasChannels = !isTable && axes.at(-1) <= MOST_CHANNELS && product(axes.slice(0, -1)) > MOST_CHANNELS;
  const items = hasChannels ? axes.pop() : 1;
  const { count, warning } = framesIn(fileSize, byteOffset, items * size, product(axes));
  const picture = {
    width: axes.length > 1 ? Math.min(axes.at(-1), count) : undefined,
    "first-row": fortranOrder ? "left" : "top",
  };
  const choicesOf = ({ type, endian, offset, channels }) => ({
    type,
    endian,
    offset: byteOffset + offset,
    count,
    channels: items * channels,
    stride: isTable ? size : undefined,
    ...picture,
  });
  const array = `${isTable ? "records" : descr} with the shape ${tuple(shape)}${fortranOrder ? ", in Fortran order" : ""}`;
  return {
    about: `A NumPy array of ${array}.${warning}`,
    isWarning: warning !== "",
    choices: choicesOf(fields[0]),
    fields: isTable ? fields.map((field) => ({ name: field.name, choices: choicesOf(field) })) : [],
  };
}

/** The readers throw a RangeError when they run out of bytes, which may be the page's doing or the file's. */
function headerOf(read, bytes, fileSize) {
  try {
    return read(bytes);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (bytes.length < fileSize) throw new Error(`it does not end in the first ${HEADER_BYTES >> 20} MiB`);
    throw new Error("the file is cut short inside it");
  }
}

/** A file is known by its first bytes, whatever its name. */
export async function layoutOf(file) {
  if (file.size === 0) return { about: "", choices: {} }; // the form says that it is empty
  try {
    const bytes = new Uint8Array(await file.slice(0, HEADER_BYTES).arrayBuffer());
    const start = String.fromCharCode(...bytes.subarray(0, 12));
    // Four bytes are enough to know a file that is cut short.
    if (/^(RIF[FX]|RF64|BW64)/.test(start) && "WAVE".startsWith(start.slice(8)))
      return wavLayout(headerOf(readWavHeader, bytes, file.size), file.size);
    if (start.length >= 4 && "\x93NUMPY".startsWith(start.slice(0, 6)))
      return npyLayout(headerOf(readNpyHeader, bytes, file.size), file.size);
    return unknownLayout("This is not a WAV or .npy file.");
  } catch (error) {
    return unknownLayout(`The page cannot use this file's header: ${error.message}.`, true);
  }
}
