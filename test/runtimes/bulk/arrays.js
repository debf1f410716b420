import { ARRAY_TYPES, anyOf, bytesOf, copyOf, isFloat, longCount, noise, SHORT, valuesOf } from "./inputs.js";
import { NAN_MODES, residentCopy, show } from "./methods.js";

const BIT_ORDERS = ["msb", "lsb"];
const countsOf = (size) => [SHORT, longCount(size)];

function addFloats(add, numwire, Floats, Bits, toBits, fromBits) {
  for (const count of countsOf(Floats.BYTES_PER_ELEMENT)) {
    const floats = anyOf(Floats, count);
    const given = `${Floats.name} of ${count}`;
    for (const nan of NAN_MODES) {
      add(`${toBits}(${given}, ${nan})`, () => numwire[toBits](floats, { nan }));
      add(`canonicalizeNaNs(${given}, ${nan})`, () => numwire.canonicalizeNaNs(copyOf(floats), { nan }));
    }
    add(`${toBits}(plain numbers of ${count})`, () => numwire[toBits]([...floats]));
    add(`${fromBits}(${count} values)`, () => numwire[fromBits](new Bits(floats.buffer)));
    add(`canonicalizeNaNs(allocate, ${given})`, () =>
      numwire.canonicalizeNaNs(residentCopy(numwire, floats)),
    );
    add(`mismatch(${given})`, () => {
      const other = numwire.canonicalizeNaNs(copyOf(floats));
      const whenEqual = numwire.mismatch(floats, other);
      other[count - 2] = 0.1;
      return [whenEqual, numwire.mismatch(floats, other)];
    });
  }
}

function addPackedBits(add, { packBits, unpackBits, encodeBitField, decodeBitField }) {
  const flagsOf = (Type, count) => valuesOf(Type, count, { low: 0, high: 2, isWhole: true, hasNaNs: true });
  for (const bitOrder of BIT_ORDERS) {
    for (const Type of ARRAY_TYPES)
      add(`packBits(${Type.name}, ${bitOrder})`, () => packBits(flagsOf(Type, SHORT), { bitOrder }));
    for (const count of countsOf(1)) {
      add(`packBits(${count} values, ${bitOrder})`, () => packBits(flagsOf(Uint8Array, count), { bitOrder }));
      add(`unpackBits(${count} values, ${bitOrder})`, () => unpackBits(noise(count), count, { bitOrder }));
    }
  }
  const booleans = Array.from(flagsOf(Uint8Array, SHORT), Boolean);
  add("packBits(plain booleans)", () => packBits(booleans));
  add("encodeBitField", () => encodeBitField(booleans));
  add("decodeBitField", () => decodeBitField(Uint8Array.of(0, SHORT, ...noise(Math.ceil(SHORT / 8)))));
}

function addPackedIntegers(add, { packIntegers, unpackIntegers }) {
  const addBoth = (count, options) => {
    const { width, signed } = options;
    const types = signed ? [Int8Array, Int16Array, Int32Array] : [Uint8Array, Uint16Array, Uint32Array];
    const Type = types.find((Type) => Type.BYTES_PER_ELEMENT * 8 >= width);
    const low = signed ? -(2 ** (width - 1)) : 0;
    const values = valuesOf(Type, count, { low, high: low + 2 ** width - 1 });
    const given = `(${count} values, ${show(options)})`;
    add(`packIntegers${given}`, () => packIntegers(values, options));
    add(`unpackIntegers${given}`, () => unpackIntegers(noise(count * 4), new Type(count), options));
  };
  for (const bitOrder of BIT_ORDERS) {
    for (let width = 1; width <= 32; width++) {
      for (const signed of [false, true]) addBoth(SHORT, { width, signed, bitOrder });
      addBoth(SHORT * 3, { width, bitOrder, rowLength: SHORT });
    }
    addBoth(SHORT, { width: 0, bitOrder });
    addBoth(longCount(2), { width: 12, bitOrder });
    addBoth(longCount(4), { width: 27, signed: true, bitOrder });
  }
  add("packIntegers(plain numbers)", () => packIntegers([...noise(SHORT)], { width: 11 }));
}

function addDeltas(add, numwire) {
  const addBoth = (Type, count, options) => {
    for (const name of ["deltaEncode", "deltaDecode"]) {
      add(`${name}(${Type.name} of ${count}, ${show(options)})`, () =>
        numwire[name](copyOf(anyOf(Type, count)), options),
      );
    }
  };
  for (const Type of ARRAY_TYPES.filter((Type) => !isFloat(Type))) {
    for (const channels of [1, 2, 3, 4, 17]) {
      addBoth(Type, SHORT * channels, { channels });
      addBoth(Type, SHORT * channels * 2, { channels, rowLength: SHORT * channels });
    }
  }
  for (const Type of [Uint8Array, Int16Array, Int32Array, BigInt64Array])
    addBoth(Type, longCount(Type.BYTES_PER_ELEMENT));
}

function addReordering(add, numwire) {
  const { swapBytes, transpose } = numwire;
  for (const Type of ARRAY_TYPES) {
    for (const columns of [2, 3, 4, 19])
      add(`transpose(${Type.name}, ${columns})`, () => transpose(anyOf(Type, SHORT * columns), columns));
  }
  for (const Type of [Uint16Array, Float32Array, Float64Array]) {
    for (const count of countsOf(Type.BYTES_PER_ELEMENT)) {
      const values = anyOf(Type, count);
      add(`swapBytes(${Type.name} of ${count})`, () => swapBytes(copyOf(values)));
      add(`swapBytes(allocate, ${Type.name} of ${count})`, () => swapBytes(residentCopy(numwire, values)));
    }
    add(`transpose(${Type.name}, 211, target)`, () =>
      transpose(anyOf(Type, 211 * 157), 211, new Type(211 * 157)),
    );
  }
  for (const name of ["shuffleBytes", "unshuffleBytes"]) {
    for (const size of [2, 3, 4, 8, 16])
      add(`${name}(${size})`, () => numwire[name](noise(SHORT * size), size));
    const floats = anyOf(Float32Array, longCount(4));
    add(`${name}(Float32Array, 4, target)`, () => numwire[name](floats, 4, bytesOf(copyOf(floats))));
  }
}

/** The functions on arrays. */
export function addArrayFunctions(add, { numwire }) {
  addFloats(add, numwire, Float32Array, Int32Array, "floatsToIntBits", "intBitsToFloats");
  addFloats(add, numwire, Float64Array, BigInt64Array, "doublesToLongBits", "longBitsToDoubles");
  for (const addKind of [addPackedBits, addPackedIntegers, addDeltas, addReordering]) addKind(add, numwire);
}
