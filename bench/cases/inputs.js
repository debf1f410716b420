// The calls beside the fastest ones: single values, plain arrays, and typed arrays of another type.

import { ByteBuffer } from "numwire/java";
import { boxingLoop, compile, encodingLoop, PLAIN_CODECS, plainValues } from "./by-hand.js";
import { LOOP, sample, viewOf } from "./data.js";

const COUNT = 20_000;
const inNode = !globalThis.document;
const SINGLE = inNode ? "Buffer's method" : "a ready DataView";
const BOXING = "copying loop";
const byName = (wanted) => PLAIN_CODECS.find(({ name }) => name === wanted);

/** Buffer's name for each type that it has, and the further argument that some take. */
const BUFFER_METHODS = {
  int8: ["Int8"],
  uint8: ["UInt8"],
  int16: ["Int16BE"],
  uint16: ["UInt16BE"],
  int24: ["IntBE", ", 3"],
  uint24: ["UIntBE", ", 3"],
  int32: ["Int32BE"],
  uint32: ["UInt32BE"],
  int64: ["BigInt64BE"],
  uint64: ["BigUInt64BE"],
  float32: ["FloatBE"],
  float64: ["DoubleBE"],
};

function single(entry, method, options = "") {
  const { name, codec, stride } = entry;
  const [type, more = ""] = (inNode && BUFFER_METHODS[name]) || [];
  const kin = options ? type?.replace("BE", "LE") : type;
  const rival = kin || !inNode ? SINGLE : "a ready DataView";
  const targets = { read: inNode ? 1 : 0.08, write: inNode ? 0.8 : 0.08 };
  return {
    work: `${name}.${method}${options && " with options"}, 20,000 calls`,
    targets: { [rival]: options ? undefined : rival === SINGLE ? targets[method] : 0.08 },
    setUp() {
      const values = codec.unbox(plainValues(entry, COUNT));
      const encoded = codec.encode(values);
      const bytes = inNode ? Buffer.from(encoded.buffer) : encoded;
      const view = viewOf(bytes);
      const each = (body) => {
        const loop = compile(
          "codec, bytes, view, values",
          `for (let i = 0; i < ${COUNT}; i++) { const at = i * ${stride}; ${method === "read" ? `values[i] = ${body};` : `const value = values[i]; ${body}`} }`,
        );
        return () => loop(codec, bytes, view, values);
      };
      const calls = {
        read: [`codec.read(bytes, at${options})`, kin ? `bytes.read${kin}(at${more})` : entry.get(!!options)],
        write: [
          `codec.write(bytes, at, value${options})`,
          kin ? `bytes.write${kin}(value, at${more})` : entry.set(!!options),
        ],
      };
      const [ours, theirs] = calls[method].map(each);
      return { output: method === "read" ? values : bytes, ours, rivals: { [rival]: theirs } };
    },
  };
}

function encodeFrom(name, from, target, make) {
  const entry = byName(name);
  return {
    work: `${name}.encodeInto from ${from}, 20,000`,
    targets: { [LOOP]: target },
    setUp() {
      const values = make ? make() : plainValues(entry, COUNT);
      const output = new Uint8Array(COUNT * entry.stride);
      const view = viewOf(output);
      // Unchecked even for NaN, as the rival of a checked call.
      const set = entry.isFloat ? () => `view.setFloat${entry.stride * 8}(at, value);` : entry.set;
      const loop = encodingLoop({ ...entry, set }, false, typeof values[0] === "bigint");
      return {
        output,
        ours: () => entry.codec.encodeInto(values, output),
        rivals: { [LOOP]: () => loop(values, view) },
      };
    },
  };
}

function box(entry) {
  return {
    work: `${entry.name}.box, 20,000`,
    targets: { [BOXING]: 0.8 },
    setUp() {
      const [values, loop] = [entry.codec.unbox(plainValues(entry, COUNT)), boxingLoop(entry)];
      return { ours: () => entry.codec.box(values), rivals: { [BOXING]: () => loop(values) } };
    },
  };
}

function byteBuffer(method) {
  const rival = "a ready DataView";
  return {
    work: `ByteBuffer.${method}, 20,000 calls`,
    targets: { [rival]: 0.4 },
    setUp() {
      const values = sample(Float64Array, COUNT);
      const buffer = ByteBuffer.allocate(COUNT * 8).putArray(byName("float64").codec, values);
      const view = viewOf(buffer.array());
      const bodies = {
        putDouble: ["buffer.putDouble(values[i])", "view.setFloat64(i * 8, values[i])"],
        getDouble: ["values[i] = buffer.getDouble()", "values[i] = view.getFloat64(i * 8)"],
      };
      const [ours, theirs] = bodies[method].map((body) => {
        const loop = compile(
          "buffer, view, values",
          `buffer.clear(); for (let i = 0; i < ${COUNT}; i++) ${body};`,
        );
        return () => loop(buffer, view, values);
      });
      return { output: method === "getDouble" ? values : buffer.array(), ours, rivals: { [rival]: theirs } };
    },
  };
}

export const inputCases = [
  ...["read", "write"].flatMap((method) => [
    ...PLAIN_CODECS.map((entry) => single(entry, method)),
    single(byName("float64"), method, ', { endian: "little" }'),
  ]),
  ...["int16", "int32", "float32", "float64"].map((name) => encodeFrom(name, "number[]", 0.85)),
  encodeFrom("int64", "bigint[]", 0.6),
  encodeFrom("int16", "Int32Array", 2, () => sample(Int32Array, COUNT)),
  encodeFrom("float32", "Float64Array", 1.5, () => sample(Float64Array, COUNT)),
  ...["uint8", "int16", "int32", "int64", "float32", "float64", "bool"].map((name) => box(byName(name))),
  ...["putDouble", "getDouble"].map(byteBuffer),
];
