// Seeded scripts of calls. Each runs numwire as it goes, so that the real runtime is also given
// numwire's bytes to read. The results that count are the runtime's.

import { TOKENS } from "../vectors/calls.js";
import { bufferedInput, randomAccessFile, seekableStream, viewBuffers } from "./stream-sessions.ts";
import { randomTokens } from "./tokens.ts";

const JAVA_NAN = { double: 0x7ff8000000000000n, float: 0x7fc00000 };
const DOTNET_NAN = { double: -0x8000000000000n, float: -0x400000 };
const text = TOKENS.text.print;

function script(run, count, sessions) {
  const calls = [];
  const call = (...words) => {
    calls.push(words.flat().join(" "));
    return run(calls.at(-1));
  };
  for (let turn = 0; calls.length < count; turn++) sessions[turn % sessions.length](call);
  return calls;
}

/** Writes some values, then reads them back, from all of the bytes or from a cut-off part. */
function roundTrip(random, exchanges) {
  return (call) => {
    call("open");
    const chosen = random.many(12, () => random.pick(exchanges)());
    const reads = chosen.filter(([write]) => !call(write).startsWith("!")).map(([, read]) => read);
    const bytes = call("written").split(" ")[1];
    const isCut = random.below(4) === 0;
    call("load", isCut ? bytes.slice(0, 1 + 2 * random.below((bytes.length + 1) / 2)) : bytes);
    // After a failed read the runtimes have consumed bytes and numwire has not, so the session ends.
    for (const read of reads) {
      if (isCut && String(read).startsWith("readChars")) break;
      if (call(read).startsWith("!")) break;
    }
  };
}

function rows(random, nan) {
  return (call) => {
    const row = () => [random.integer(53), random.double(nan), random.integer(32), random.boolean()];
    call("decodeRows", call("encodeRows", random.many(1 + random.below(5), row).flat()));
  };
}

function array(random, nan) {
  const values = random.many(1 + random.below(6), () => random.double(nan));
  return [
    ["writeArray", ...values],
    ["readArray", values.length],
  ];
}

/** For each type that a buffer puts, a maker of its tokens. */
function bufferValues(random) {
  const { below, integer } = random;
  return {
    "": () => integer(8),
    Char: () => integer(16, false),
    Short: () => integer(16),
    Int: () => integer(32),
    Long: () => integer(64),
    // An engine may alter any other NaN that passes through a number; putArray below has those.
    Float: () => random.float(JAVA_NAN.float),
    Double: () => random.double(JAVA_NAN.double),
    Bytes: () => random.bytes(1 + below(6)),
  };
}

function byteBuffer(random) {
  const { below, pick } = random;
  const values = bufferValues(random);
  const index = () => below(44) - 2;
  const maybeIndex = () => (below(2) ? [index()] : []);
  const put = (type) => [`put${type}`, ...maybeIndex(), values[type]()];
  const get = (type) => [`get${type}`, ...maybeIndex(), ...(type === "Bytes" ? [1 + below(6)] : [])];
  const moves = [
    () => put(pick(Object.keys(values))),
    () => get(pick(Object.keys(values))),
    () => [
      pick(["flip", "clear", "clear", "rewind", "mark", "mark", "reset", "reset", "compact", "duplicate"]),
    ],
    () =>
      pick([
        ["position", index()],
        ["limit", index()],
        ["order", pick(["BIG_ENDIAN", "LITTLE_ENDIAN"])],
        pick([["slice"], ["slice", below(8) - 1, index()]]),
        ["putArray", ...random.many(below(4), () => random.double())],
        ["getArray", below(5)],
      ]),
  ];
  return (call) => {
    call("wrap", random.bytes(40));
    for (let step = 0; step < 30; step++) call("buffer", pick(moves)());
    call("array");
  };
}

export function javaScript(run, count, seed, withFiles) {
  const random = randomTokens(seed);
  const { below, pick, integer } = random;
  const skipped = (name, width) => {
    const value = random.text(false);
    return [
      [name, text(value)],
      ["skipBytes", value.length * width],
    ];
  };
  const exchanges = [
    () => [["write", integer(32)], "read"],
    () => [["writeBoolean", random.boolean()], "readBoolean"],
    () => [["writeByte", integer(32)], pick(["readByte", "readUnsignedByte"])],
    () => [["writeShort", integer(32)], pick(["readShort", "readUnsignedShort"])],
    () => [["writeChar", integer(16, false)], "readChar"],
    () => [["writeInt", integer(32)], "readInt"],
    () => [["writeLong", integer(64)], "readLong"],
    () => [["writeFloat", random.float()], "readFloat"],
    () => [["writeDouble", random.double()], "readDouble"],
    () => [["writeUTF", text(random.text(false))], "readUTF"],
    () => skipped("writeBytes", 1),
    () => skipped("writeChars", 2),
    () => array(random),
  ];
  const malformed = (call) => {
    for (let turn = 0; turn < 6; turn++) {
      const body = "41".repeat(below(4) ? 0 : 70) + random.bytes(below(5)).slice(1);
      call("load", `x${(body.length / 2).toString(16).padStart(4, "0")}${body}`);
      call("readUTF");
    }
  };
  const lines = (call) => {
    call("load", random.bytes(below(30)));
    for (let turn = 0; turn < 4; turn++)
      call(pick(["readLine", "readLine", "readBoolean", "read", ["skipBytes", below(9) - 2]]));
  };
  const comparisons = (call) => {
    for (let turn = 0; turn < 4; turn++) {
      call("doubles", random.double(), random.double());
      call("floats", random.float(), random.float());
    }
  };
  return script(run, count, [
    roundTrip(random, exchanges),
    byteBuffer(random),
    malformed,
    lines,
    comparisons,
    rows(random),
    viewBuffers(random, bufferValues(random)),
    bufferedInput(random),
    ...(withFiles ? [randomAccessFile(random, exchanges)] : []),
  ]);
}

export function dotnetScript(run, count, seed, withFiles) {
  const random = randomTokens(seed);
  const { below, pick, integer } = random;
  const simple = (type, make) => () => [[`write${type}`, make()], `read${type}`];
  const exchanges = [
    simple("Boolean", random.boolean),
    simple("Byte", () => integer(8, false)),
    simple("SByte", () => integer(8)),
    ...[16, 32, 64].flatMap((bits) => [
      simple(`Int${bits}`, () => integer(bits)),
      simple(`UInt${bits}`, () => integer(bits, false)),
    ]),
    // .NET writes a NaN's own bits, and numwire those of `double.NaN`, so that is the one NaN here.
    simple("Single", () => random.float(DOTNET_NAN.float)),
    simple("Double", () => random.double(DOTNET_NAN.double)),
    simple("Decimal", random.decimal),
    simple("Char", () => integer(16, false)),
    // Mono throws on a lone surrogate, where current .NET writes U+FFFD.
    simple("String", () => text(random.text(true))),
    simple("7BitEncodedInt", () => integer(32)),
    () => {
      const value = random.text(true);
      return [
        ["writeChars", text(value)],
        ["readChars", value.length],
      ];
    },
    () => {
      const length = below(9);
      return [
        ["writeBytes", random.bytes(length)],
        ["readBytes", length],
      ];
    },
    () => array(random, DOTNET_NAN.double),
  ];
  const malformed = (call) => {
    call(
      "load",
      `${random.bytes(12)}${pick(["0000", "0000", "0100"])}${pick(["00", "1c", "1d", "ff"])}${pick(["00", "80", "01"])}`,
    );
    call("readDecimal");
    call("load", pick(["x01ff", "x03418041", "xffffffff0f41", "xffffffff0741", "x80"]));
    call("readString");
  };
  const comparisons = (call) => {
    for (let turn = 0; turn < 4; turn++) call("doubles", random.double(DOTNET_NAN.double), random.double());
    call("floats", random.float(DOTNET_NAN.float));
  };
  const conversions = (call) => {
    for (const [[name, token]] of random.many(6, () => pick(exchanges)()))
      if (/^write(Boolean|Char|U?Int\d+|Single|Double)$/.test(name)) call("convert", name.slice(5), token);
  };
  return script(run, count, [
    roundTrip(random, exchanges),
    malformed,
    comparisons,
    rows(random, DOTNET_NAN.double),
    seekableStream(random, exchanges, ["growing", "growing", "fixed", ...(withFiles ? ["file"] : [])]),
    conversions,
  ]);
}
