// G.711. A code is a sign, a 3-bit segment and a 4-bit step, with some of its bits inverted.

import { compile } from "numwire:wasm/g711";
import type { Convert, Kernel } from "./kernel.js";
import { at16, bounded, int16s, twinOf, uint8s } from "./twin-memory.js";

function mulawToSample(byte: number): number {
  const code = ~byte;
  const magnitude = ((((code & 15) << 3) | 0x84) << ((code >> 4) & 7)) - 0x84;
  return code & 0x80 ? -magnitude | 0 : magnitude;
}

function alawToSample(byte: number): number {
  const code = byte ^ 0xd5;
  const segment = (code >> 4) & 7;
  const base = ((code & 15) << 4) | 8;
  const magnitude = segment ? (base | 0x100) << (segment - 1) : base;
  return code & 0x80 ? -magnitude : magnitude;
}

/** The place of a magnitude's leading one, counted from `first`, and the four bits after it. */
const segmented = (magnitude: number, first: number): number => {
  const place = 31 - Math.clz32(magnitude);
  return ((place - first) << 4) | ((magnitude >> (place - 4)) & 15);
};

const sampleToMulaw = (sample: number): number => {
  const negative = sample >> 15;
  const magnitude = (((sample >> 2) ^ negative) - negative + 33) | 0;
  return (magnitude > 0x1fff ? 0x7f : segmented(magnitude, 5)) ^ 0xff ^ (negative & 0x80);
};

const sampleToAlaw = (sample: number): number => {
  const magnitude = (sample ^ (sample >> 15)) >> 4;
  return (magnitude < 16 ? magnitude : segmented(magnitude, 3)) ^ 0xd5 ^ ((sample >> 15) & 0x80);
};

function toMulaw(source: number, target: number, count: number): number {
  for (let index = 0; index < count; index += 2) {
    const from = at16(source + 2 * index);
    const to = bounded(target + index);
    uint8s[to] = sampleToMulaw(int16s[from]);
    uint8s[to + 1] = sampleToMulaw(int16s[from + 1]);
  }
  return count;
}

function toAlaw(source: number, target: number, count: number): number {
  for (let index = 0; index < count; index += 2) {
    const from = at16(source + 2 * index);
    const to = bounded(target + index);
    uint8s[to] = sampleToAlaw(int16s[from]);
    uint8s[to + 1] = sampleToAlaw(int16s[from + 1]);
  }
  return count;
}

export interface Law {
  readonly name: string;
  readonly toSample: (byte: number) => number;
  readonly toByte: (sample: number) => number;
  /** The loop over `toByte`. One that served both laws could inline neither. */
  readonly toBytes: Convert;
}

export const MU_LAW: Law = {
  name: "Mulaw",
  toSample: mulawToSample,
  toByte: sampleToMulaw,
  toBytes: toMulaw,
};
export const A_LAW: Law = { name: "Alaw", toSample: alawToSample, toByte: sampleToAlaw, toBytes: toAlaw };

function decodeG711Twin(samples: Int16Array, source: number, target: number, count: number): number {
  for (let index = 0; index < count; index += 4) {
    const from = bounded(source + index);
    const to = at16(target + 2 * index);
    int16s[to] = samples[uint8s[from]];
    int16s[to + 1] = samples[uint8s[from + 1]];
    int16s[to + 2] = samples[uint8s[from + 2]];
    int16s[to + 3] = samples[uint8s[from + 3]];
  }
  return count;
}

export const decodeG711 = ({ name, toSample }: Law): Kernel => ({
  wasm: [compile, `decode${name}`],
  sourceSize: 1,
  targetSize: 2,
  twin(buffer) {
    const samples = new Int16Array(256).map((_, byte) => toSample(byte));
    return twinOf(decodeG711Twin, samples)(buffer);
  },
});

export const encodeG711 = ({ name, toBytes }: Law): Kernel => ({
  wasm: [compile, `encode${name}`],
  sourceSize: 2,
  targetSize: 1,
  twin: twinOf(toBytes),
});
