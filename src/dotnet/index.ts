export type { Sink } from "../io/adapters/plain-sink.js";
export type { Source } from "../io/read/source-buffer.js";
export { BinaryReader } from "./binary-reader.js";
export { BinaryWriter } from "./binary-writer.js";
export { BitConverter } from "./bit-converter.js";
export { Double } from "./double.js";
export { EndOfStreamException, FormatException } from "./exceptions.js";
export { MemoryStream } from "./memory-stream.js";
export { SeekOrigin, type Stream } from "./stream.js";
