export { allocate } from "./arrays/allocate.js";
export type { BitOptions } from "./arrays/bit-order.js";
export { type DeltaOptions, deltaDecode, deltaEncode } from "./arrays/deltas.js";
export { canonicalizeNaNs, mismatch } from "./arrays/floats.js";
export { decodeBitField, encodeBitField, packBits, unpackBits } from "./arrays/packed-bits.js";
export { type PackingOptions, packIntegers, unpackIntegers } from "./arrays/packed-integers.js";
export {
  doublesToLongBits,
  floatsToIntBits,
  intBitsToFloats,
  longBitsToDoubles,
} from "./arrays/reinterpret.js";
export { shuffleBytes, unshuffleBytes } from "./arrays/shuffle.js";
export { swapBytes } from "./arrays/swap-bytes.js";
export { transpose } from "./arrays/transpose.js";
export { type BitsArray, type BitsOptions, bits } from "./codec/cast/bits.js";
export { type CastCodec, type CastOptions, cast, type UnknownCastCodec } from "./codec/cast/cast.js";
export {
  alaw,
  bfloat16,
  bool,
  float8e4m3,
  float8e5m2,
  float16,
  float32,
  float64,
  int8,
  int16,
  int24,
  int32,
  int64,
  mulaw,
  safeInt64,
  sortableFloat64,
  uint8,
  uint16,
  uint24,
  uint32,
  uint64,
} from "./codec/numbers/codecs.js";
export { type DtypeOptions, dtype } from "./codec/rows/dtype.js";
export type { CodecOf, Column, Description, UnknownCodec } from "./codec/rows/dtype-types.js";
export { overlay } from "./codec/rows/overlay.js";
export {
  type Columns,
  type ColumnValues,
  type Fields,
  type Padding,
  padding,
  type RecordCodec,
  type RecordOptions,
  record,
} from "./codec/rows/record.js";
export { type StridedCodec, strided } from "./codec/rows/strided.js";
export { type VectorCodec, vector } from "./codec/rows/vector.js";
export { type TextCodec, type TextOptions, text } from "./codec/text/text.js";
export type {
  AnyCodec,
  Bytes,
  Codec,
  CodecShape,
  DecodedOf,
  Decoder,
  Encoder,
  Endian,
  InPlaceCodec,
  IntegerArray,
  ManyOf,
  NaNMode,
  NaNOptions,
  OffsetOptions,
  OneOf,
  Options,
  OverAnyBuffer,
  RangeOptions,
  SettingsOf,
  TargetOf,
  TypedArray,
  ValueOf,
  Values,
} from "./codec/types.js";
export { type Backend, getBackend, setBackend } from "./engine/backend.js";
