// Races every codec, bulk method and kind of input against a plain loop, to find the slow ways to call it.

import * as numwire from "numwire";
import {
  BY_HAND,
  boxingLoop,
  compile,
  decodingLoop,
  encodingLoop,
  PLAIN_CODECS,
  plainValues,
} from "./cases/by-hand.js";
import { LOOP, label, viewOf } from "./cases/data.js";
import { checkAgreement, QUICK, race } from "./race.js";

const { cast, float32, int16, padding, record, strided, vector } = numwire;

const TARGET = 0.8;
const SHOWN = 10;
/** A quick race is noisy, so this many of the worst run again in full. */
const RERUN = 60;

const TYPES = [
  ...[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array],
  ...[globalThis.Float16Array, Float32Array, Float64Array, BigInt64Array, BigUint64Array],
].filter(Boolean);

const inRow = record({ _: padding(2), value: int16 });

const COMPOSED = [
  {
    name: "cast(int16, Float32Array, { scale })",
    codec: cast(int16, Float32Array, { scale: 0.5 }),
    stride: 2,
    get: (little) => `view.getInt16(at, ${little}) * 0.5`,
    set: (little) => `view.setInt16(at, Math.round(value / 0.5), ${little});`,
  },
  { ...BY_HAND.float32, name: "cast(float32, Float64Array)", codec: cast(float32, Float64Array), stride: 4 },
  { ...BY_HAND.float32, name: "vector(float32, 4)", codec: vector(float32, 4), stride: 4, isNested: true },
  { ...BY_HAND.float32, name: "strided(float32, 12)", codec: strided(float32, 12), stride: 12 },
  {
    name: "record({ _: padding(2), value: int16 })",
    codec: {
      encodeInto: (value, target, options) => inRow.encodeInto({ value }, target, options),
      decodeInto: (bytes, value, options) => inRow.decodeInto(bytes, { value }, options),
      decode: (bytes, options) => inRow.decode(bytes, options).value,
    },
    stride: 4,
    get: (little) => `view.getInt16(at + 2, ${little})`,
    set: (little) => `view.setInt16(at, 0); view.setInt16(at + 2, value, ${little});`,
  },
];

const smallValues = (Type, count) =>
  Type.from({ length: count }, (_, index) =>
    (Type.name.startsWith("Big") ? BigInt : Number)((index * 37) % 101),
  );

/** Yields `[method and input, whether it allocates, a function that sets the race up]`. */
function* racesOf(entry, count, options) {
  const { codec, stride } = entry;
  const little = !!options;
  const bytes = new Uint8Array(count * stride);
  const view = viewOf(bytes);
  const Decoded = codec.decode(bytes).constructor;
  const contest = (output, ours, loop) => ({ output, ours, rivals: { [LOOP]: loop } });

  for (const Type of [...TYPES, Array]) {
    const prepare = () => {
      const values = Type === Array ? plainValues(entry, count) : smallValues(Type, count);
      return [values, encodingLoop(entry, little, typeof values[0] === "bigint")];
    };
    yield [
      `encodeInto from ${Type.name}`,
      false,
      () => {
        const [values, loop] = prepare();
        return contest(
          bytes,
          () => codec.encodeInto(values, bytes, options),
          () => loop(values, view),
        );
      },
    ];
    if (!codec.encode) continue;
    yield [
      `encode from ${Type.name}`,
      true,
      () => {
        const [values, loop] = prepare();
        return contest(
          undefined,
          () => codec.encode(values, options),
          () => {
            const made = new Uint8Array(bytes.length);
            loop(values, new DataView(made.buffer));
            return made;
          },
        );
      },
    ];
  }

  const decoding = (make) => () => {
    codec.encodeInto(smallValues(Decoded, count), bytes, options);
    return make(new Decoded(count), decodingLoop(entry, little));
  };
  yield [
    "decodeInto",
    false,
    decoding((values, loop) =>
      contest(
        values,
        () => codec.decodeInto(bytes, values, options),
        () => loop(view, values),
      ),
    ),
  ];
  yield [
    "decode",
    true,
    decoding((_, loop) =>
      contest(
        undefined,
        () => codec.decode(bytes, options),
        () => loop(view, new Decoded(count)),
      ),
    ),
  ];

  // Zeros, since these convert their own output again and again.
  const same = codec.decodeInPlace && new Decoded(bytes.buffer);
  const inPlace = (ours, makeLoop) => () => ({
    ...contest(bytes.fill(0), ours, makeLoop()),
    unchecked: [LOOP],
  });
  if (same) {
    yield [
      "decodeInPlace",
      false,
      inPlace(
        () => codec.decodeInPlace(bytes, options),
        () => decodingLoop(entry, little).bind(null, view, same),
      ),
    ];
    yield [
      "encodeInPlace",
      false,
      inPlace(
        () => codec.encodeInPlace(same, options),
        () => encodingLoop(entry, little, !!entry.isLong).bind(null, same, view),
      ),
    ];
  }

  if (options || !codec.box || entry.isNested) return;
  yield [
    "box",
    true,
    () => {
      const [values, loop] = [smallValues(Decoded, count), boxingLoop(entry)];
      return contest(
        undefined,
        () => codec.box(values),
        () => loop(values),
      );
    },
  ];
  yield [
    "unbox",
    true,
    () => {
      const values = plainValues({ ...entry, isFloat: false }, count);
      const loop = compile(
        "values, made",
        "for (let i = 0; i < values.length; i++) made[i] = values[i]; return made;",
      );
      return contest(
        undefined,
        () => codec.unbox(values),
        () => loop(values, new Decoded(count)),
      );
    },
  ];
}

function* everyRace() {
  for (const entry of [...PLAIN_CODECS, ...COMPOSED]) {
    for (const options of entry.takesNoOptions ? [undefined] : [undefined, { endian: "little" }]) {
      for (const count of [1000, 100_000]) {
        for (const [method, allocates, setUp] of racesOf(entry, count, options))
          yield {
            work: `sweep: ${entry.name}.${method}${options ? ", with options" : ""}, ${label(count)}`,
            allocates,
            setUp,
          };
      }
    }
  }
}

async function measure(candidate, pace) {
  const contest = candidate.setUp();
  checkAgreement(candidate.work, contest);
  const { nanoseconds, ratios } = await race(contest.ours, contest.rivals, pace);
  return { ...candidate, nanoseconds, ratio: ratios[LOOP] };
}

const worstOf = (results, count) => results.toSorted((a, b) => a.ratio - b.ratio).slice(0, count);

/** Reports the worst races that do not allocate, and then the worst that do. */
export async function runSweep(filter, report) {
  const results = [];
  for (const candidate of everyRace())
    if (new RegExp(filter).test(candidate.work)) results.push(await measure(candidate, QUICK));
  for (const allocates of [false, true]) {
    const group = results.filter((result) => result.allocates === allocates);
    const again = [];
    for (const candidate of worstOf(group, allocates ? SHOWN : RERUN)) again.push(await measure(candidate));
    const sweep = {
      allocates,
      races: group.length,
      median: worstOf(group, Infinity)[group.length >> 1]?.ratio,
    };
    for (const { work, ratio, nanoseconds } of worstOf(again, SHOWN))
      await report({ work, rival: LOOP, ratio, nanoseconds, target: allocates ? undefined : TARGET, sweep });
  }
}
