export const closedError = (action: string): Error => new Error(`cannot ${action}: the stream is closed`);

/** An exception of the original that has no class here, and is known by its `name`. */
export const namedError = (name: string, message: string): Error =>
  Object.assign(new Error(message), { name });

/** The data ended inside a value. The message says how many bytes were wanted, were left, and where. */
export class EOFException extends Error {
  override readonly name = "EOFException";
}
