// Random reads of random bytes.

import fc from "fast-check";
import { int16 } from "numwire";
import { randomBytes } from "./bytes.ts";

const ARGUMENTS = {
  readArray: (count) => [int16, count],
  getArray: (count) => [int16, count],
  readFully: (count) => [new Uint8Array(count)],
  readChars: (count) => [count],
  readBytes: (count) => [count],
  skipBytes: (count) => [count],
  readNBytes: (count) => [count],
  skipNBytes: (count) => [count],
};
const methodsOf = (Class, pattern) =>
  Object.getOwnPropertyNames(Class.prototype).filter((name) => pattern.test(name));
export const callsOf = (Class, pattern) =>
  fc.array(fc.tuple(fc.constantFrom(...methodsOf(Class, pattern)), fc.nat(9)), { maxLength: 30 });
export const hostileBytes = fc.oneof(
  fc.uint8Array({ maxLength: 60 }),
  fc.nat().map((seed) => randomBytes(seed % 80, seed)),
);

/** Each call's value, or the message of its error, which must be a documented one. */
export async function outcomes(reader, calls, isDocumented) {
  const results = [];
  for (const [name, count] of calls) {
    try {
      results.push(await reader[name](...(ARGUMENTS[name]?.(count) ?? [])));
    } catch (error) {
      if (!isDocumented(error)) throw error;
      results.push(error.message);
    }
  }
  return results;
}
