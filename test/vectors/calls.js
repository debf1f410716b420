// Runs the calls of the vector files on numwire, as test/interop/Oracle.java and Oracle.cs run them
// on the real runtimes. It imports no package, so that every runtime and a plain page can load it.
//
// A call is a name and arguments, separated by spaces. Integers are decimal, floats are their bits as
// a signed integer, bytes and UTF-16 text are hex after an "x", and an exception is "!" and its name.

import { dotnetStreamCalls, javaStreamCalls, viewCalls } from "./stream-calls.js";

const cell = new DataView(new ArrayBuffer(8));
function cast(from, to, value) {
  cell[`set${from}`](0, value);
  return cell[`get${to}`](0);
}

const toHex = (items, digits) =>
  `x${Array.from(items, (item) => item.toString(16).padStart(digits, "0")).join("")}`;
const fromHex = (token, pattern) => (token.match(pattern) ?? []).map((digits) => Number.parseInt(digits, 16));

export const TOKENS = {
  int: { parse: Number, print: String },
  long: { parse: BigInt, print: String },
  boolean: { parse: (token) => token === "true", print: String },
  decimal: { parse: String, print: String },
  char: { parse: (token) => String.fromCharCode(token), print: (char) => String(char.charCodeAt(0)) },
  float: {
    parse: (token) => cast("Int32", "Float32", Number(token)),
    print: (value) => (Number.isNaN(value) ? "NaN" : String(cast("Float32", "Int32", value))),
  },
  double: {
    parse: (token) => cast("BigInt64", "Float64", BigInt(token)),
    print: (value) => (Number.isNaN(value) ? "NaN" : String(cast("Float64", "BigInt64", value))),
  },
  bytes: {
    parse: (token) => Uint8Array.from(fromHex(token, /[\da-f]{2}/g)),
    print: (bytes) => toHex(bytes, 2),
  },
  text: {
    parse: (token) =>
      fromHex(token, /[\da-f]{4}/g)
        .map((unit) => String.fromCharCode(unit))
        .join(""),
    print: (text) =>
      text === null
        ? "null"
        : toHex(
            text.split("").map((char) => char.charCodeAt(0)),
            4,
          ),
  },
};
const { int, long, boolean, float, double, bytes, text } = TOKENS;

/** The token type of each `write…`, `read…`, `put…` and `get…`, by the rest of its name. */
export const TYPE_OF = {
  Boolean: "boolean",
  Char: "char",
  Float: "float",
  Single: "float",
  Double: "double",
  Decimal: "decimal",
  Long: "long",
  Int64: "long",
  UInt64: "long",
  UTF: "text",
  Line: "text",
  Chars: "text",
  String: "text",
};
const tokenOf = (suffix) => TOKENS[TYPE_OF[suffix] ?? "int"];

function commonCalls(numwire, state, endian, nan) {
  const row = numwire.record({
    time: numwire.safeInt64,
    _: numwire.padding(2),
    value: numwire.float64,
    id: numwire.int32,
    flag: numwire.bool,
  });
  return {
    writeArray: (...tokens) => state.output.writeArray(numwire.float64, doublesOf(tokens)),
    readArray: (count) => Array.from(state.input.readArray(numwire.float64, +count), double.print).join(" "),
    encodeRows(...tokens) {
      const column = (offset, token) => tokens.filter((_, index) => index % 4 === offset).map(token.parse);
      const columns = {
        time: column(0, int),
        value: column(1, double),
        id: column(2, int),
        flag: column(3, boolean),
      };
      return bytes.print(row.encode(columns, { endian, nan }));
    },
    decodeRows(token) {
      const { time, value, id, flag } = row.decode(bytes.parse(token), { endian });
      return Array.from(
        time,
        (_, index) => `${time[index]} ${double.print(value[index])} ${id[index]} ${flag[index] === 1}`,
      ).join(" ");
    },
  };
}

const doublesOf = (tokens) => new Float64Array(BigInt64Array.from(tokens, BigInt).buffer);

function runner(calls, fallback) {
  return (line) => {
    const [name, ...tokens] = line.split(" ");
    try {
      return String((calls[name] ? calls[name](...tokens) : fallback(name, tokens)) ?? "");
    } catch (error) {
      return `!${error.name}`;
    }
  };
}

function streamCall(state, name, tokens) {
  if (name.startsWith("write")) return state.output[name](tokenOf(name.slice(5)).parse(tokens[0]));
  return tokenOf(name.slice(4)).print(state.input[name](...tokens.map(Number)));
}

function bufferCall({ ByteOrder }, numwire, state, name, tokens) {
  const { buffer } = state;
  const type = tokenOf(name.slice(3));
  const numbers = tokens.map(Number);
  if (name === "order") buffer.order(ByteOrder[tokens[0]]);
  else if (name === "slice" || name === "duplicate") state.buffer = buffer[name](...numbers);
  else if (name === "putBytes") buffer.put(...numbers.slice(0, -1), bytes.parse(tokens[tokens.length - 1]));
  else if (name === "putArray") buffer.putArray(numwire.float64, doublesOf(tokens));
  else if (name === "getArray") return buffer.getArray(numwire.int32, numbers[0]).join(" ");
  else if (name === "getBytes") {
    const target = new Uint8Array(numbers[numbers.length - 1]);
    buffer.get(...numbers.slice(0, -1), target);
    return bytes.print(target);
  } else if (name.startsWith("get")) return type.print(buffer[name](...numbers));
  else if (name.startsWith("put"))
    buffer[name](...numbers.slice(0, -1), type.parse(tokens[tokens.length - 1]));
  else buffer[name](...numbers);
  const now = state.buffer;
  return [
    now.position(),
    now.limit(),
    now.capacity(),
    now.hasArray() ? now.arrayOffset() : now.isDirect(),
    now.hasRemaining(),
    now.order(),
  ].join(" ");
}

export function javaRunner(numwire, java, files) {
  const { Double, Float } = java;
  const state = {};
  const key = (token) => bytes.print(numwire.sortableFloat64.encode(doublesOf([token])));
  const calls = {
    ...commonCalls(numwire, state, "big", "java"),
    ...javaStreamCalls(java, files, state, TOKENS),
    ...viewCalls(state, tokenOf),
    direct(token) {
      state.buffer = java.ByteBuffer.allocateDirect(bytes.parse(token).length)
        .put(bytes.parse(token))
        .clear();
    },
    bufferEquals: (index) => state.buffer.slice(0, 2).equals(state.buffer.slice(+index, 2)),
    open() {
      state.output = new java.DataOutputStream();
    },
    written: () => `${state.output.size()} ${bytes.print(state.output.toByteArray())}`,
    load(token) {
      state.input = new java.DataInputStream(bytes.parse(token));
    },
    writeBytes: (token) => state.output.writeBytes(text.parse(token)),
    skipBytes: (count) => state.input.skipBytes(+count),
    available: () => state.input.available(),
    wrap(token) {
      state.buffer = java.ByteBuffer.wrap(bytes.parse(token));
    },
    array: () => bytes.print(state.buffer.array()),
    buffer: (name, ...tokens) => bufferCall(java, numwire, state, name, tokens),
    doubles: (a, b) =>
      [
        Double.compare(double.parse(a), double.parse(b)),
        Double.hashCode(double.parse(a)),
        Double.doubleToLongBits(Double.longBitsToDouble(long.parse(a))),
        Number(key(a) > key(b)) - Number(key(a) < key(b)),
        numwire.mismatch(doublesOf([a]), doublesOf([b])),
      ].join(" "),
    floats: (a, b) =>
      [
        Float.compare(float.parse(a), float.parse(b)),
        Float.hashCode(float.parse(a)),
        Float.floatToIntBits(Float.intBitsToFloat(+a)),
      ].join(" "),
  };
  return runner(calls, (name, tokens) => streamCall(state, name, tokens));
}

export function dotnetRunner(numwire, dotnet, files) {
  const { BitConverter, Double } = dotnet;
  const state = {};
  const calls = {
    ...commonCalls(numwire, state, "little", "dotnet"),
    ...dotnetStreamCalls(dotnet, files, state, TOKENS, tokenOf),
    open() {
      state.output = new dotnet.BinaryWriter();
    },
    written: () => `${state.output.toArray().length} ${bytes.print(state.output.toArray())}`,
    load(token) {
      state.input = new dotnet.BinaryReader(bytes.parse(token));
    },
    writeBytes: (token) => state.output.writeBytes(bytes.parse(token)),
    readBytes: (count) => bytes.print(state.input.readBytes(+count)),
    doubles: (a, b) =>
      [
        Double.compareTo(double.parse(a), double.parse(b)),
        Double.equals(double.parse(a), double.parse(b)),
        BitConverter.doubleToInt64Bits(BitConverter.int64BitsToDouble(long.parse(a))),
      ].join(" "),
    floats: (a) => BitConverter.singleToInt32Bits(BitConverter.int32BitsToSingle(+a)),
  };
  return runner(calls, (name, tokens) => streamCall(state, name, tokens));
}

/** Replays "call => result" lines, and describes the first few that give another result. */
export function differences(run, vectors) {
  return vectors
    .map((vector) => [vector, `${vector.split(" => ")[0]} => ${run(vector.split(" => ")[0])}`])
    .filter(([expected, actual]) => expected !== actual)
    .slice(0, 5)
    .map(
      ([expected, actual]) =>
        `expected ${expected.slice(0, 300)}, got ${actual.split(" => ")[1].slice(0, 300)}`,
    );
}
