// The wire types that squeeze a wider number into one byte.

import {
  decodeFloat8,
  E4M3,
  E5M2,
  encodeFloat8,
  type Float8,
  narrowToFloat8,
  widenFloat8,
} from "../../kernels/float8.js";
import { A_LAW, decodeG711, encodeG711, type Law, MU_LAW } from "../../kernels/g711.js";
import type { Range } from "../../kernels/integers.js";
import { toOddFloat32 } from "../../kernels/to-float32.js";
import { float32Of, put8 } from "../../support/words.js";
import { ANY_NUMBER, anIntegerIn, isIntegerIn, type NumberType } from "../number-type.js";
import { nanOf } from "../options.js";
import { boxFloats, boxShorts } from "../plain/boxes.js";
import { AS_DOUBLES, AS_INT32S, asNumber } from "../plain/staging.js";
import { toIntegers, toOddFloat32s } from "./from-arrays.js";

/* @__NO_SIDE_EFFECTS__ */
function companded(name: string, law: Law): NumberType {
  const range: Range = [-0x8000, 0x7fff];
  const { toSample, toByte } = law;
  return {
    name,
    size: 1,
    Decoded: Int16Array,
    expected: anIntegerIn(range),
    range,
    staging: AS_INT32S,
    decoder: () => [decodeG711(law)],
    encoder: (_format, from) => [...toIntegers(from, 2, range), encodeG711(law)],
    get: (bytes, at) => toSample(bytes[at]),
    put: (bytes, at, value) => isIntegerIn(value, range[0], range[1]) && put8(bytes, at, toByte(value)),
    box: boxShorts,
  };
}

export const MULAW: NumberType = companded("mulaw", MU_LAW);
export const ALAW: NumberType = companded("alaw", A_LAW);

/* @__NO_SIDE_EFFECTS__ */
function float8(name: string, type: Float8): NumberType {
  return {
    name,
    size: 1,
    Decoded: Float32Array,
    expected: ANY_NUMBER,
    // Only E4M3 refuses a number.
    explain: (value) =>
      typeof asNumber(value) === "number"
        ? `a number that rounds to one from -448 to 448; a cast of ${name} with clamp: true saturates it`
        : ANY_NUMBER,
    staging: AS_DOUBLES,
    decoder: () => [decodeFloat8(type)],
    encoder: (format, from, clamp = false) => [
      ...toOddFloat32s(from),
      encodeFloat8(type, nanOf(format), clamp),
    ],
    get: (bytes, at) => float32Of(widenFloat8(type, bytes[at])),
    put(bytes, at, value, { format }) {
      const code =
        typeof value === "number" ? narrowToFloat8(type, toOddFloat32(value), nanOf(format), false) : -1;
      return code >= 0 && put8(bytes, at, code);
    },
    box: boxFloats,
  };
}

export const FLOAT8_E4M3: NumberType = float8("float8e4m3", E4M3);
export const FLOAT8_E5M2: NumberType = float8("float8e5m2", E5M2);
