export type { Sink } from "../io/adapters/plain-sink.js";
export type { Source } from "../io/source-buffer.js";
export { BinaryReader } from "./binary-reader.js";
export { BinaryWriter } from "./binary-writer.js";
export { EndOfStreamException, FormatException } from "./exceptions.js";
export { BitConverter, Double } from "./floating-point.js";
