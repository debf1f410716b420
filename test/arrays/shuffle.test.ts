import { allocate, shuffleBytes, unshuffleBytes } from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { atOffset, concat, expectSameBytes, randomBytes } from "../support/bytes.ts";

onEachBackend(() => {
  test.each([1, 2, 3, 4, 8, 12, 16, 300])(
    "values of %i bytes become planes and come back, touching nothing else",
    (size) => {
      for (const count of [0, 1, 33, 128, 1001, Math.ceil(140_000 / size)]) {
        const bytes = randomBytes(count * size);
        const planes = bytes.map((_, at) => bytes[(at % count) * size + Math.floor(at / count)]);
        for (const [move, from, to] of [
          [shuffleBytes, bytes, planes],
          [unshuffleBytes, planes, bytes],
        ]) {
          expectSameBytes(move(atOffset(from, 1), size), to);
          const guard = new Uint8Array(20).fill(0xa5);
          const target = atOffset(concat([from, guard]), 3, allocate);
          expect(move(atOffset(from, 1, allocate), size, target)).toBe(target);
          expectSameBytes(target, concat([to, guard]));
          const same = from.slice();
          expectSameBytes(move(same, size, same), to);
        }
      }
    },
  );
});

test("refuses a partial value, a short target and a bad size", () => {
  expect(() => shuffleBytes(new Uint8Array(5), 2)).toThrow("shuffleBytes: 5 bytes is not a multiple of 2");
  expect(() => unshuffleBytes(new Uint8Array(4), 2, new Uint8Array(3))).toThrow(
    "4 bytes do not fit a target of 3",
  );
  expect(() => shuffleBytes(new Uint8Array(4), 0)).toThrow(RangeError);
  expect(() => shuffleBytes(new Float32Array(4))).toThrow("a number as size");
});
