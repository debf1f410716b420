export { EOFException } from "../io/errors.js";

/** Malformed modified UTF-8, or a string that takes more than 65,535 bytes of it. */
export class UTFDataFormatException extends Error {
  override readonly name = "UTFDataFormatException";
}

/** A relative `get` would pass the limit of a ByteBuffer. */
export class BufferUnderflowException extends Error {
  override readonly name = "BufferUnderflowException";
}

/** A relative `put` would pass the limit of a ByteBuffer. */
export class BufferOverflowException extends Error {
  override readonly name = "BufferOverflowException";
}
