export type { Sink } from "../io/adapters/plain-sink.js";
export type { Source } from "../io/read/source-buffer.js";
export { AsyncDataInputStream } from "./async-data-input-stream.js";
export { BufferedInputStream, BufferedOutputStream } from "./buffered-streams.js";
export { ByteArrayInputStream, ByteArrayOutputStream } from "./byte-array-streams.js";
export { ByteBuffer } from "./byte-buffer.js";
export { ByteOrder } from "./byte-order.js";
export { DataInputStream } from "./data-input-stream.js";
export { DataOutputStream } from "./data-output-stream.js";
export {
  BufferOverflowException,
  BufferUnderflowException,
  EOFException,
  UTFDataFormatException,
} from "./exceptions.js";
export { Double, Float } from "./floating-point.js";
export { decodeModifiedUtf8, encodeModifiedUtf8 } from "./modified-utf8.js";
export type {
  CharBuffer,
  DoubleBuffer,
  FloatBuffer,
  IntBuffer,
  LongBuffer,
  ShortBuffer,
} from "./view-buffer.js";
