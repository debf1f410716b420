import * as numwire from "numwire";

/** The names of the codecs on offer. The first is the one for a file of unknown layout. */
export const TYPES = [
  ...["uint8", "int8", "uint16", "int16", "uint24", "int24", "uint32", "int32", "uint64", "int64"],
  ...["float16", "bfloat16", "float32", "float64", "float8e4m3", "float8e5m2", "mulaw", "alaw", "bool"],
];

export const sizeOf = (type) => numwire[type].size;

/** The floats that a transform gives: the smallest that hold every value of the type. */
export const floatsFor = (type) => (sizeOf(type) > 3 ? Float64Array : Float32Array);

/** The codec of one value. Throws for a `transform` that the type cannot take. */
export const valueCodec = ({ type, transform }) =>
  transform ? numwire.cast(numwire[type], floatsFor(type), transform) : numwire[type];

export const hasGaps = ({ type, stride }) => stride > sizeOf(type);

/** The codec of all the values that the settings choose. */
export function codecFor(settings) {
  const codec = valueCodec(settings).with({ endian: settings.endian });
  return hasGaps(settings) ? numwire.strided(codec, settings.stride) : codec;
}
