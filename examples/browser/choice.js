// From the text in the form to settings. Each error's message is written for the visitor.

import { counted, grouped } from "./format.js";
import { sizeOf, valueCodec } from "./types.js";

function wholeNumber(text, name, fallback) {
  if (text === "") return fallback;
  if (!/^\d+$/.test(text))
    throw new Error(`The ${name} must be a whole number in plain digits, not "${text}".`);
  return Number(text);
}

function optionalNumber(text, name) {
  if (text === "") return undefined;
  const [, numerator, denominator = 1] = text.match(/^([^/]+)(?:\/(.+))?$/) ?? [];
  const number = Number(numerator) / Number(denominator);
  if (!Number.isFinite(number))
    throw new Error(`The ${name} must be a number such as -0.5, 1e3 or 1/255, not "${text}".`);
  return number;
}

/** Where the chosen channel starts in a frame, and how many bytes apart the frames are. */
function chosenChannel(form, size) {
  const channels = wholeNumber(form.channels, "number of channels", 1);
  if (channels === 0) throw new Error("There must be at least 1 channel.");
  const channel = wholeNumber(form.channel, "channel", 1);
  if (channel < 1 || channel > channels)
    throw new Error(`The channel must be from 1 to ${grouped(channels)}.`);
  const frameSize = channels * size;
  const stride = wholeNumber(form.stride, "stride", frameSize);
  if (stride < frameSize) throw new Error(`The stride must be at least ${counted(frameSize, "byte")}.`);
  return { start: (channel - 1) * size, frameSize, stride };
}

/** The values to read. With no count, that is every whole frame, and `leftover` is the bytes of a partial one. */
function chosenRange(form, fileSize) {
  if (fileSize === 0) throw new Error("The file is empty.");
  const skipped = wholeNumber(form.offset, "number of bytes to skip", 0);
  if (skipped >= fileSize)
    throw new Error(`That skips the whole file, which has ${counted(fileSize, "byte")}.`);
  const { start, frameSize, stride } = chosenChannel(form, sizeOf(form.type));
  const left = fileSize - skipped;
  const most = Math.floor((left - frameSize) / stride) + 1;
  if (most < 1)
    throw new Error(
      `This layout needs at least ${counted(frameSize, "byte")}, but the file has ${grouped(left)} left.`,
    );

  const count = wholeNumber(form.count, "count", most);
  if (count === 0) throw new Error("The count must be at least 1.");
  if (count > most)
    throw new Error(
      `With this layout, the file has only ${counted(most, "value")}. Lower the count, or clear it.`,
    );
  const readsAll = form.count === "";
  const leftover = readsAll ? Math.max(left - most * stride, 0) : 0;
  return { skipped, byteOffset: skipped + start, count, readsAll, stride, leftover };
}

/** The options for `cast`, or undefined if the form gives none. */
function chosenTransform({ type, scale, "value-offset": offset, missing }) {
  // A 64-bit marker such as 9223372036854775807 is no double, so it keeps its digits as a bigint.
  const isLong = type.endsWith("int64") && /^-?\d+$/.test(missing);
  const transform = {
    scale: optionalNumber(scale, "multiplier"),
    offset: optionalNumber(offset, "value to add"),
    missing: isLong ? BigInt(missing) : optionalNumber(missing, "missing value"),
  };
  if (transform.scale === 0) throw new Error("The multiplier must not be 0.");
  if (Object.values(transform).every((value) => value === undefined)) return undefined;
  if (type === "bool")
    throw new Error("A bool cannot be converted. Clear the conversion, or choose another type.");
  try {
    valueCodec({ type, transform });
  } catch {
    throw new Error(`The missing value ${missing} does not fit ${type}. Clear it, or choose another type.`);
  }
  return transform;
}

/** How many values make a row of the image, or undefined for a plot. */
function chosenRowLength(text, count) {
  const length = wholeNumber(text, "length of a row");
  if (length < 1 || length > count) throw new Error(`A row must have from 1 to ${counted(count, "value")}.`);
  return length;
}

/** `form` has the trimmed text of each control, by its id. */
export function chosenSettings(form, fileSize) {
  const range = chosenRange(form, fileSize);
  return {
    ...range,
    type: form.type,
    endian: form.endian,
    transform: chosenTransform(form),
    rowLength: chosenRowLength(form.width, range.count),
    firstRow: form["first-row"],
  };
}
