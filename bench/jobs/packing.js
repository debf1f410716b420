// Integers packed with no gaps, most significant bit first. The rival is unrolled over the fewest values
// that end on a whole byte, and takes only values that fit, which is less than numwire accepts.

import * as numwire from "numwire";
import { groupsIn, range, sample } from "./data.js";

const byteCount = (values, width) => Math.ceil((values * width) / 8);
const shifted = (operand, left) => (left < 0 ? `${operand} >> ${-left}` : `${operand} << ${left}`);

/** How far above a byte's lowest bit a value's lowest bit lies. */
const lift = (value, byte, width) => 8 * (byte + 1) - width * (value + 1);
const overlap = (value, byte, width) => lift(value, byte, width) > -width && lift(value, byte, width) < 8;

function unpackGroup(length, width) {
  const bytes = range(byteCount(length, width));
  const stores = range(length).map((value) => {
    const parts = bytes
      .filter((byte) => overlap(value, byte, width))
      .map((byte) => shifted(`byte${byte}`, -lift(value, byte, width)));
    return `values[i + ${value}] = (${parts.join(" | ")}) & ${2 ** width - 1};`;
  });
  return `const ${bytes.map((byte) => `byte${byte} = packed[at + ${byte}]`)}; ${stores.join(" ")}`;
}

function packGroup(length, width) {
  const values = range(length);
  const stores = range(byteCount(length, width)).map((byte) => {
    const parts = values
      .filter((value) => overlap(value, byte, width))
      .map((value) => shifted(`value${value}`, lift(value, byte, width)));
    return `made[at + ${byte}] = ${parts.join(" | ")};`;
  });
  return `const ${values.map((value) => `value${value} = values[i + ${value}]`)}; ${stores.join(" ")}`;
}

function groupLoop(convert, { width }) {
  const length = [1, 2, 4, 8].find((each) => (each * width) % 8 === 0);
  const step = `i += ${length}, at += ${byteCount(length, width)}`;
  return `for (let i = 0, at = 0; i < count; ${step}) { ${convert(length, width)} }`;
}

/** `options` are those of `packIntegers`. The size is cut down to whole bytes. */
function prepare(options, size) {
  const { width } = options;
  const count = groupsIn(size, 8) * 8;
  const Type = width > 16 ? Uint32Array : width > 8 ? Uint16Array : Uint8Array;
  const values = sample(Type, count).map((value) => value % 2 ** width);
  return { count, options, values, packed: numwire.packIntegers(values, options) };
}

/** Packed bytes to an array that exists. */
export const unpackIntegers = (options) => (size) => {
  const given = prepare(options, size);
  const [call, loop] = ["unpackIntegers(packed, values, options);", groupLoop(unpackGroup, options)];
  return { given, call, loop, reads: [given.packed], writes: [given.values] };
};

/** Integers to new packed bytes. */
export const packIntegers = (options) => (size) => {
  const given = prepare(options, size);
  const loop = `const made = new Uint8Array(packed.length); ${groupLoop(packGroup, options)} return made;`;
  return { given, call: "return packIntegers(values, options);", loop, reads: [given.values] };
};

const ONE_BIT = { width: 1 };

/** Zeros and ones to new bytes. */
export const packBits = (size) => ({ ...packIntegers(ONE_BIT)(size), call: "return packBits(values);" });

/** Bytes to a new array of zeros and ones. */
export function unpackBits(size) {
  const { given, loop, reads } = unpackIntegers(ONE_BIT)(size);
  const call = "return unpackBits(packed, count);";
  return { given, call, loop: `const values = new Uint8Array(count); ${loop} return values;`, reads };
}

/** The same as `packBits`, after a count of two bytes. */
export function encodeBitField(size) {
  const { given, reads } = packBits(size);
  const loop = `const made = new Uint8Array(2 + count / 8); made[0] = count >> 8; made[1] = count;
    ${groupLoop(packGroup, ONE_BIT).replace("at = 0", "at = 2")} return made;`;
  return { given, call: "return encodeBitField(values);", loop, reads };
}

/** The same as `unpackBits`, after a count of two bytes. */
export function decodeBitField(size) {
  const job = unpackBits(size);
  const given = { ...job.given, field: numwire.encodeBitField(job.given.values) };
  return { ...job, given, call: "return decodeBitField(field);" };
}
