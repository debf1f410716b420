export { allocate } from "./codec/allocate.js";
export { type BitOptions, decodeBitField, encodeBitField, packBits, unpackBits } from "./codec/bits.js";
export { type CastCodec, cast } from "./codec/cast.js";
export {
  bfloat16,
  bool,
  float16,
  float32,
  float64,
  int8,
  int16,
  int24,
  int32,
  int64,
  safeInt64,
  sortableFloat64,
  uint8,
  uint16,
  uint24,
  uint32,
  uint64,
} from "./codec/codecs.js";
export { dtype } from "./codec/dtype.js";
export { canonicalizeNaNs, mismatch } from "./codec/floats.js";
export { packIntegers, unpackIntegers } from "./codec/packed-integers.js";
export { type Columns, type ColumnValues, padding, type RecordCodec, record } from "./codec/record.js";
export {
  doublesToLongBits,
  floatsToIntBits,
  intBitsToFloats,
  longBitsToDoubles,
} from "./codec/reinterpret.js";
export { shuffleBytes, unshuffleBytes } from "./codec/shuffle.js";
export { type StridedCodec, strided } from "./codec/strided.js";
export { swapBytes } from "./codec/swap-bytes.js";
export { type TextCodec, text } from "./codec/text.js";
export type { Bytes, Codec, InPlaceCodec, Options, Values } from "./codec/types.js";
export { type VectorCodec, vector } from "./codec/vector.js";
export { getBackend, setBackend } from "./engine/backend.js";
