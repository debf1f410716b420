// How a hand-written loop gets at the bytes: through a typed array where order and alignment allow it,
// since that is quicker, and else through a DataView.

const TYPES = [
  ...["Int8", "Uint8", "Uint8Clamped", "Int16", "Uint16", "Int32", "Uint32"],
  ...["BigInt64", "BigUint64", "Float32", "Float64"],
];

const arrayOf = (type) => globalThis[`${type}Array`];

/** Source text that gets and sets the parts of a value, which lies `start` bytes into row `i`. */
export function wireAt({ stride, little = false }, start = 0) {
  const place = (offset, size = 1) => `i * ${stride / size} + ${(start + offset) / size}`;
  function element(type, offset) {
    const size = arrayOf(type).BYTES_PER_ELEMENT;
    const fits = (little || size === 1) && stride % size === 0 && (start + offset) % size === 0;
    return fits && `as${type}[${place(offset, size)}]`;
  }
  return {
    little,
    get: (type, offset = 0) => element(type, offset) || `view.get${type}(${place(offset)}, ${little})`,
    set: (type, value, offset = 0) =>
      element(type, offset)
        ? `${element(type, offset)} = ${value};`
        : `view.set${type}(${place(offset)}, ${value}, ${little});`,
  };
}

/** The views that such source text names, ready-made. */
export function viewsOf({ buffer, byteOffset, byteLength }) {
  const arrays = TYPES.map((type) => {
    const Type = arrayOf(type);
    return [`as${type}`, new Type(buffer, byteOffset, Math.floor(byteLength / Type.BYTES_PER_ELEMENT))];
  });
  return { view: new DataView(buffer, byteOffset, byteLength), ...Object.fromEntries(arrays) };
}
