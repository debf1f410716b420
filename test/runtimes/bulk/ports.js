// The bulk calls of numwire/java, numwire/dotnet and the drop-ins.

import { ARRAY_TYPES, anyOf, copyOf, longCount, noise, SHORT, valuesOf } from "./inputs.js";
import { ENDIANS } from "./methods.js";
import { NUMBERS, ownValues, wireBytes } from "./numbers.js";

function addArrays(add, { numwire, java, dotnet }, name, count) {
  const codec = numwire[name];
  const values = ownValues(name, count);
  const [big, little] = ENDIANS.map((endian) => wireBytes(numwire, name, count, endian));
  const given = `(${name}, ${count} values)`;
  add(`DataInputStream.readArray${given}`, () => new java.DataInputStream(big).readArray(codec, count));
  add(`DataOutputStream.writeArray${given}`, () => {
    const output = new java.DataOutputStream();
    output.writeArray(codec, values);
    return output.toByteArray();
  });
  add(`ByteBuffer.getArray${given}`, () => java.ByteBuffer.wrap(big).getArray(codec, count));
  add(`ByteBuffer.putArray${given}`, () =>
    java.ByteBuffer.allocate(big.length).putArray(codec, values).array(),
  );
  add(`BinaryReader.readArray${given}`, () => new dotnet.BinaryReader(little).readArray(codec, count));
  add(`BinaryWriter.writeArray${given}`, () => {
    const writer = new dotnet.BinaryWriter();
    writer.writeArray(codec, values);
    return writer.toArray();
  });
}

const VIEWS = {
  Double: "float64",
  Float: "float32",
  Long: "int64",
  Int: "int32",
  Short: "int16",
  Char: "uint16",
};

function addViews(add, { numwire, java: { ByteBuffer, ByteOrder } }) {
  for (const [view, name] of Object.entries(VIEWS)) {
    for (const endian of ENDIANS) {
      const order = ByteOrder[`${endian.toUpperCase()}_ENDIAN`];
      const viewOf = (bytes) => ByteBuffer.wrap(bytes).order(order)[`as${view}Buffer`]();
      for (const count of [3, SHORT, longCount(8)]) {
        const values = ownValues(name, count);
        add(`${view}Buffer.get(${count} values, ${endian})`, () => {
          const target = new values.constructor(count);
          viewOf(wireBytes(numwire, name, count, endian)).get(target);
          return target;
        });
        add(`${view}Buffer.put(${count} values, ${endian})`, () => {
          const bytes = new Uint8Array(values.byteLength);
          viewOf(bytes).put(values);
          return bytes;
        });
      }
    }
  }
}

function addStrings(add, { java, dotnet }) {
  const texts = { ASCII: "plain ".repeat(SHORT), Unicode: "a\0é日😀".repeat(SHORT) };
  for (const [kind, text] of Object.entries(texts)) {
    add(`encodeModifiedUtf8 and decodeModifiedUtf8(${kind})`, () => {
      const bytes = java.encodeModifiedUtf8(text);
      return [bytes, java.decodeModifiedUtf8(bytes)];
    });
    add(`BinaryWriter.writeString and BinaryReader.readString(${kind})`, () => {
      const writer = new dotnet.BinaryWriter();
      writer.writeString(text);
      return [writer.toArray(), new dotnet.BinaryReader(writer.toArray()).readString()];
    });
  }
}

const IOBUFFER_TYPES = "int8 uint8 int16 uint16 int32 uint32 int64 uint64 float32 float64".split(" ");

/** The mantissa bits and the bytes of the floats that `ieee754` is given. */
const IEEE_FORMATS = [
  [10, 2],
  [23, 4],
  [52, 8],
];

function addDropIns(add, { numwire, bswap, ieee754, IOBuffer }) {
  for (const Type of ARRAY_TYPES) {
    add(`bswap(${Type.name})`, () => {
      const array = copyOf(anyOf(Type, SHORT));
      bswap(array);
      return array;
    });
  }
  for (const type of IOBUFFER_TYPES) {
    for (const [endian, setOrder] of Object.entries({ big: "setBigEndian", little: "setLittleEndian" })) {
      add(`IOBuffer.readArray(${type}, ${endian})`, () =>
        new IOBuffer(wireBytes(numwire, type, SHORT, endian))[setOrder]().readArray(SHORT, type),
      );
    }
  }
  add("IOBuffer.writeBytes", () => new IOBuffer(1).writeBytes(noise(SHORT)).toArray());
  for (const [mantissa, size] of IEEE_FORMATS) {
    add(`ieee754.write and ieee754.read(${size} bytes)`, () =>
      Array.from(valuesOf(Float64Array, SHORT, {}), (value, index) => {
        const bytes = new Uint8Array(size);
        ieee754.write(bytes, value, 0, index % 2 === 0, mantissa, size);
        return [bytes, ieee754.read(bytes, 0, index % 2 === 0, mantissa, size)];
      }),
    );
  }
}

export function addPorts(add, modules) {
  for (const name of Object.keys(NUMBERS)) addArrays(add, modules, name, SHORT);
  addArrays(add, modules, "float64", longCount(8));
  for (const addKind of [addViews, addStrings, addDropIns]) addKind(add, modules);
}
