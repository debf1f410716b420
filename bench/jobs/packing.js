// Integers packed with no gaps, most significant bit first. The rival is unrolled over the fewest values
// that end on a whole byte, and takes only values that fit, which is less than numwire accepts.

import * as numwire from "numwire";
import { range, sample } from "./data.js";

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

function groupLoop(convert, { width, rowLength }) {
  const group = [1, 2, 4, 8].find((length) => (length * width) % 8 === 0);
  const step = (length) => `{ ${convert(length, width)} i += ${length}; at += ${byteCount(length, width)}; }`;
  if (!rowLength) return `for (let i = 0, at = 0; i < count; ) ${step(group)}`;
  const rest = rowLength % group;
  return `for (let i = 0, at = 0; i < count; ) {
    for (const end = i + ${rowLength - rest}; i < end; ) ${step(group)}
    ${rest ? step(rest) : ""}
  }`;
}

/** `options` are those of `packIntegers`. A count is cut down to whole rows. */
function prepare(options, wanted) {
  const { width, rowLength } = options;
  const count = wanted - (wanted % (rowLength ?? 1));
  const values = sample(width > 8 ? Uint16Array : Uint8Array, count).map((value) => value % 2 ** width);
  const packed = numwire.packIntegers(values, options);
  const cut = (length) => ({
    bytes: length === count ? packed : packed.subarray(0, byteCount(length, width)),
    integers: values.subarray(0, length),
  });
  return { count, cut, values, packed };
}

export function unpackIntegers(options, wanted, library = numwire) {
  const { values, packed, ...job } = prepare(options, wanted);
  return {
    ...job,
    given: { unpackIntegers: library.unpackIntegers, options, values, packed },
    call: "unpackIntegers(bytes, integers, options)",
    loop: groupLoop(unpackGroup, options),
    reads: [packed],
    writes: [values],
  };
}

export function packIntegers(options, wanted, library = numwire) {
  const { values, packed, ...job } = prepare(options, wanted);
  const { width, rowLength = 8 } = options;
  const byteLength = `count / ${rowLength} * ${byteCount(rowLength, width)}`;
  return {
    ...job,
    given: { packIntegers: library.packIntegers, options, values },
    call: "packIntegers(integers, options)",
    loop: `const made = new Uint8Array(${byteLength}); ${groupLoop(packGroup, options)} return made;`,
    reads: [values],
    writes: [packed],
    allocates: true,
  };
}

export function packBits(count, library = numwire) {
  const job = packIntegers({ width: 1 }, count);
  return { ...job, given: { ...job.given, packBits: library.packBits }, call: "packBits(values)" };
}

export function unpackBits(count, library = numwire) {
  const job = unpackIntegers({ width: 1 }, count);
  return {
    ...job,
    given: { unpackBits: library.unpackBits, packed: job.given.packed },
    call: "unpackBits(packed, count)",
    loop: `const values = new Uint8Array(count); ${job.loop} return values;`,
    allocates: true,
  };
}
