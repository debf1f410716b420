// The look-up tables of the one-byte codecs' rivals, from the formats' definitions.

import { range } from "./data.js";

const highestBit = (value) => 31 - Math.clz32(value);

function fromMulaw(code) {
  const magnitude = ((((~code & 15) << 3) + 132) << ((~code >> 4) & 7)) - 132;
  return code & 128 ? magnitude : -magnitude;
}

/** Takes a sample's top 14 bits. */
function toMulaw(sample) {
  const biased = Math.min(Math.abs(sample) + 33, 8191);
  const segment = highestBit(biased) - 5;
  return ((segment << 4) | ((biased >> (segment + 1)) & 15)) ^ (sample < 0 ? 0x7f : 0xff);
}

function fromAlaw(code) {
  const [segment, step] = [((code ^ 0x55) >> 4) & 7, (code ^ 0x55) & 15];
  const magnitude = segment === 0 ? (step << 4) + 8 : ((step << 4) + 264) << (segment - 1);
  return code & 128 ? magnitude : -magnitude;
}

/** Takes a sample's top 13 bits. */
function toAlaw(sample) {
  const magnitude = sample < 0 ? ~sample : sample;
  const segment = Math.max(highestBit(magnitude) - 4, 0);
  return ((segment << 4) | ((magnitude >> Math.max(segment, 1)) & 15)) ^ (sample < 0 ? 0x55 : 0xd5);
}

/** Finite codes only, since no race has others. */
const fromFloat8 = (fractionBits, bias) => (code) => {
  const [exponent, fraction] = [(code & 127) >> fractionBits, (code / 2 ** fractionBits) % 1];
  return (code & 128 ? -1 : 1) * (exponent ? 1 + fraction : 2 * fraction) * 2 ** (exponent - bias);
};

/** A table whose middle entry is that of 0. */
const signedTable = (length, encode) => Uint8Array.from(range(length), (at) => encode(at - length / 2));

export const TABLES = {
  mulawSamples: Int16Array.from(range(256), fromMulaw),
  mulawCodes: signedTable(2 ** 14, toMulaw),
  alawSamples: Int16Array.from(range(256), fromAlaw),
  alawCodes: signedTable(2 ** 13, toAlaw),
  e4m3Values: Float32Array.from(range(256), fromFloat8(3, 7)),
  e5m2Values: Float32Array.from(range(256), fromFloat8(2, 15)),
};
