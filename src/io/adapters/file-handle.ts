/** A `FileHandle` of node:fs/promises, whose `read` and `write` look like those of a synchronous source and sink. */
export const isFileHandle = (value: unknown): boolean =>
  "appendFile" in Object(value) && "fd" in Object(value);
